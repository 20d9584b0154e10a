/** MOVE, and the other statements that set items: ACCEPT, INITIALIZE and SET. */
import type { Accept, Expression, Initialize, Move, SetStatement } from "../../../grammar/index.js";
import { FILLER, withDescendants, type Item } from "../../layout/item.js";
import { pairUp } from "../../model/corresponding.js";
import { nonyearFor } from "../operand.js";
import type { Generator } from "../generator.js";
import { data, NONE, operandsIn, operation, type Value } from "../value.js";
import { bytesOf, formulaOf, mention, receiverOf, valueOf, valueOfItem } from "./expressions.js";

/** What ACCEPT gives, by the words after FROM. */
export const SYSTEM_DATES: Readonly<Record<string, string>> = {
  DATE: "YYMMDD",
  DAY: "YYDDD",
  "DATE YYYYMMDD": "YYYYMMDD",
  "DAY YYYYDDD": "YYYYDDD",
  "CENTURY-DATE": "YYYYMMDD",
  "CENTURY-DAY": "YYYYDDD",
};

const CATEGORIES: Readonly<Record<string, Item["form"]["category"]>> = {
  NUMERIC: "number",
  "NUMERIC-EDITED": "edited-number",
  "ALPHANUMERIC-EDITED": "edited-text",
};

/** The items of two groups that CORRESPONDING pairs. */
export function corresponding(
  generator: Generator,
  from: Expression,
  to: Expression,
): [Value, Value][] {
  const [sender, receiver] = [valueOf(generator, from), receiverOf(generator, to)].map((value) =>
    value.kind === "data" ? value.operand.item : undefined,
  );
  if (!sender || !receiver) return [];
  return pairUp(sender, receiver).map(([one, other]) => [
    valueOfItem(generator, one, `${one.name} OF ${sender.name}`),
    valueOfItem(generator, other, `${other.name} OF ${receiver.name}`),
  ]);
}

export function checkMove(generator: Generator, move: Move): void {
  if (move.corresponding) {
    const pairs = move.to.flatMap((to) => corresponding(generator, move.from, to));
    for (const [from, to] of pairs) generator.move(from, to);
    return;
  }
  const from = valueOf(generator, move.from);
  for (const to of move.to) generator.move(from, receiverOf(generator, to));
}

export function checkAccept(generator: Generator, { into, from = "" }: Accept): void {
  const to = into ? receiverOf(generator, into) : NONE;
  const picture = SYSTEM_DATES[from];
  const name = `ACCEPT FROM ${from}`;
  if (picture) generator.move(data(generator.certain(name, picture, "number")), to);
  if (to.kind === "data" && (from === "TIME" || from === "DAY-OF-WEEK")) {
    const { site, system } = generator;
    const left = nonyearFor(to.operand, { kind: "certain", at: site.at, text: name });
    system.defaults.push({
      rule: "move",
      site,
      left,
      right: to.operand,
      shift: 0,
      yielding: true,
    });
  }
}

/** Its literals fit any type. An item after BY is moved to each field of the category. */
export function checkInitialize(generator: Generator, { items, replacing }: Initialize): void {
  const groups = items.flatMap((item) => operandsIn(receiverOf(generator, item)));
  for (const { category, by } of replacing) {
    const from = valueOf(generator, by);
    if (from.kind === "literal") continue;
    for (const field of groups.flatMap(({ item }) => (item ? withDescendants(item) : []))) {
      const isSet =
        field.name !== FILLER && field.form.category === (CATEGORIES[category] ?? "text");
      if (isSet) generator.move(from, valueOfItem(generator, field));
    }
  }
}

export function checkSet(generator: Generator, { targets, action, value }: SetStatement): void {
  if (!value) return mention(generator, ...targets);
  if (value.kind === "address-of") {
    const pointee = bytesOf(generator, value.of);
    for (const target of targets) {
      if (target.kind === "address-of")
        generator.move(pointee, bytesOf(generator, target.of), "pointer");
      else generator.untracked(operandsIn(pointee), "address");
    }
    return;
  }
  const from = valueOf(generator, value);
  for (const target of targets) {
    const to = receiverOf(generator, target);
    if (action === "to" && to.kind === "data") {
      generator.move(from, to);
    } else if (action === "to") {
      const { site, system } = generator;
      if (operandsIn(from).length > 0)
        system.sums.push({ site, formula: formulaOf(from), use: "subscript" });
    } else {
      const operator = action === "up" ? "+" : "-";
      generator.move(operation(operator, formulaOf(to), formulaOf(from)), to);
    }
  }
}
