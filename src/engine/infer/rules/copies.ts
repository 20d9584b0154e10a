/** Copies, INITIALIZE and arithmetic. */
import type { Compute, Copy, Initialize } from "../../model/operation.js";
import { partsOf, type Rvalue } from "../../model/place.js";
import type { Generator } from "../generator.js";
import { formulaOf, operandsIn, type Value } from "../value.js";
import { bytesOf, mention, receiverOf, valueOf, valueOfItem } from "./expressions.js";

/** An item that is laid over another has its type. Where a pointer takes the address, that is lost. */
function checkAddress(generator: Generator, of: Rvalue, targets: readonly Rvalue[]): void {
  const pointee = bytesOf(generator, of);
  for (const target of targets) {
    if (target.kind === "address-of")
      generator.move(pointee, bytesOf(generator, target.of), "pointer");
    else generator.untracked(operandsIn(pointee), "address");
  }
}

export function checkCopy(generator: Generator, { how, from, to }: Copy): void {
  // The values of a level 88 meet its item where they are declared.
  if (how === "condition") return mention(generator, to.flatMap(partsOf));
  if (how === "set" && from.kind === "address-of") return checkAddress(generator, from.of, to);
  const { site, system, evaluated } = generator;
  const value = valueOf(generator, from);
  for (const target of to) {
    if (target.kind === "temporary") {
      evaluated.set(target, value);
      continue;
    }
    const receiver = receiverOf(generator, target);
    const isIndex = how === "set" && receiver.kind !== "data";
    if (!isIndex) generator.move(value, receiver, how === "sort" ? "sort" : "move");
    else if (operandsIn(value).length > 0)
      system.sums.push({ site, formula: formulaOf(value), use: "subscript" });
  }
}

/** Its literals fit any type. An item after BY is moved to each field of the category. */
export function checkInitialize(generator: Generator, { items, replacing }: Initialize): void {
  const groups = items.filter((each) => operandsIn(receiverOf(generator, each))[0]?.item);
  for (const { by, fields } of replacing) {
    const from = valueOf(generator, by);
    if (from.kind === "literal") continue;
    for (const { item, group } of fields)
      if (groups.includes(group!)) generator.move(from, valueOfItem(generator, item));
  }
}

export function checkCompute(generator: Generator, { value, to, remainder }: Compute): void {
  const result = valueOf(generator, value);
  generator.move(result, receiverOf(generator, to));
  if (remainder && result.kind === "formula" && result.formula.kind === "operation") {
    const rest: Value = { kind: "formula", formula: { ...result.formula, operator: "mod" } };
    generator.move(rest, receiverOf(generator, remainder));
  }
}
