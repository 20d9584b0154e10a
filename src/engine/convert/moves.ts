/** MOVE, STRING and ACCEPT: the sender is given the form that its receiver has after conversion. */
import { linesInPlaceOf, printExpression, replacement } from "../../grammar/index.js";
import type * as Tree from "../../grammar/index.js";
import { writtenAs } from "../model/written.js";
import { alignmentOf, type Alignment } from "../query/expressions.js";
import { widenedLiteral } from "./literals.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import { grownIn, lackPartners, yearsIn, type YearField } from "./year-fields.js";

function sentBy(rewrite: Rewrite, from: Tree.Expression, aligned: Alignment): string | undefined {
  const [{ context }, { left, right, shift }] = [rewrite, aligned];
  const use = rewrite.useOf(from, left);
  if (!use) return undefined;
  const partners = yearsIn(context, right);
  const grown = partners.filter(({ isWide }) => isWide);
  if (lackPartners(context, grown, left, -shift))
    throw new Unsafe(
      `${left.name} is moved to ${right.name}, and has no year of two or four digits for it`,
    );
  const wantsWide = ({ offset, isWide }: YearField): boolean => {
    const partner = partners.find((each) => each.offset === offset - shift);
    const isSent = offset >= shift && offset - shift < right.size;
    return partner ? partner.isWide : isSent ? use.coercion === "widen" : isWide;
  };
  const [first] = use.years;
  if (!first) return undefined;
  const own = !use.isNumber && !first.isWide && wantsWide(first) ? use.whole() : undefined;
  // A MOVE between numbers that are stored as digits drops a leading century by itself.
  const isNumeric = use.isNumber && right.align === "number" && !right.item?.form.encoding;
  const truncates = isNumeric && first.offset === shift;
  const isDone = use.years.length === 1 && first.isWide && first.atom.kind === "year" && truncates;
  return own ?? (isDone ? use.text : rewrite.adapt(use, wantsWide));
}

/** What to move to a receiver in the place of `from`. Nothing, if that will do as it is. */
export function sent(
  rewrite: Rewrite,
  from: Tree.Expression,
  to: Tree.Reference,
): string | undefined {
  const receiver = rewrite.valueOf(to, true);
  if (receiver.kind !== "data") return rewrite.grows(from) ? rewrite.asBefore(from) : undefined;
  const literal = rewrite.literalOf(from);
  if (literal)
    return widenedLiteral(rewrite.context, literal, receiver.operand, rewrite.grownIn(to));
  const value = rewrite.valueOf(from);
  if (value.kind !== "data" && rewrite.grows(to))
    throw new Unsafe(`what is moved to ${to.name} is not known to be a date`);
  const aligned = alignmentOf(rewrite.context.types, "move", value, receiver);
  return aligned && sentBy(rewrite, from, aligned);
}

/** One MOVE as lines of its own, with whatever must come before it. */
export function moveLines(
  parent: Rewrite,
  from: Tree.Expression,
  to: Tree.Reference,
): Tree.NewLine[] {
  const rewrite = parent.fork();
  rewrite.replace(from, sent(rewrite, from, to));
  return rewrite.statement(`MOVE ${rewrite.print(from)} TO ${rewrite.print(to)}`, from, to);
}

/** A MOVE whose receivers need different things becomes one MOVE for each. */
export function convertMove(rewrite: Rewrite, move: Tree.Move, column: number): Tree.TextEdit[] {
  const { copies } = rewrite.written!;
  const needs = copies.map(({ value, item }) => {
    const trial = rewrite.fork();
    const text = sent(trial, value, item);
    return move.corresponding && text === trial.print(value) ? undefined : text;
  });
  const plain = rewrite.fork().print(move.from);
  if (move.corresponding && needs.every((text) => text === undefined)) return [];
  if (!move.corresponding && new Set(needs.map((text) => text ?? plain)).size === 1) {
    rewrite.replace(move.from, sent(rewrite, move.from, move.to[0]!));
    return [];
  }
  const lines = copies.flatMap(({ value, item }) => moveLines(rewrite, value, item));
  return [linesInPlaceOf(move.at, move.end, column, lines)];
}

export function convertString(rewrite: Rewrite, { into }: Tree.StringStatement): void {
  const operation = rewrite.written!.operations.find((each) => each.kind === "concatenate");
  const moves = rewrite.types.alignmentsOf(operation!);
  const filled = [...moves.values()].flatMap(({ right }) => grownIn(rewrite.context, right));
  if (filled.length < rewrite.grownIn(into).length)
    throw new Unsafe(`not every year of ${into.name} is filled from an item`);
  for (const [part, aligned] of moves)
    rewrite.replace(writtenAs(part), sentBy(rewrite, writtenAs(part), aligned));
}

const FULL_FORMS: Readonly<Record<string, string>> = { DATE: "YYYYMMDD", DAY: "YYYYDDD" };

export function convertAccept(
  rewrite: Rewrite,
  { into, from = "", end }: Tree.Accept,
): Tree.TextEdit[] {
  if (!into || !rewrite.grows(into) || from.includes("YYYY")) return [];
  const form = FULL_FORMS[from];
  if (form) return [replacement(end, end, `${from} ${form}`)];
  rewrite.remark(`${printExpression(into)} is now read with four digits in each year`);
  return [];
}
