/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, with SIZE ERROR and CORRESPONDING. */
import {
  indented,
  linesAfter,
  linesInPlaceOf,
  printExpression,
  replacement,
  type NewLine,
  type TextEdit,
} from "../../grammar/index.js";
import type * as Tree from "../../grammar/index.js";
import { nameOf, partsOf, withParts } from "../model/place.js";
import { writtenAs } from "../model/written.js";
import { addsCenturyAt, addsFixedCenturyAt } from "../query/pivots.js";
import {
  datedUsesOf,
  leavesOf,
  narrowFormula,
  storedThroughWork,
  widenFormula,
} from "./formulas.js";
import { sent } from "./moves.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import type { Terminators } from "./terminators.js";

/** A hand-coded window adds its own century, and needs the two digits that it always had. */
const suppliesCentury = (rewrite: Rewrite, value: Tree.Expression): boolean =>
  rewrite.typeSum(value).addsCentury || addsCenturyAt(rewrite.context.types, rewrite.node);

/** Converts the operands, and gives the statements that must follow. */
function convertSums(rewrite: Rewrite, sums: Tree.Assignment[], refills = false): string[] {
  const isWide = sums.some(({ item, value }) => {
    const isHazard = rewrite.typeSum(value).hazards.length > 0 && !suppliesCentury(rewrite, value);
    const isCoerced = datedUsesOf(rewrite, value).some(({ coercion }) => coercion === "widen");
    return isHazard || isCoerced || rewrite.grows(item);
  });
  const receivers = sums.map(({ item }) => rewrite.useOf(item));
  return sums.flatMap(({ item, value }, index) => {
    const [receiver, isGrown] = [receivers[index], rewrite.grows(item)];
    if (rewrite.valueOf(value).kind !== "formula" && leavesOf(value)[0] === value) {
      rewrite.replace(value, sent(rewrite, value, item));
      return [];
    }
    if (!isWide || (!isGrown && datedUsesOf(rewrite, value).length === 0)) {
      narrowFormula(rewrite, value);
      return [];
    }
    const result = !suppliesCentury(rewrite, value) && widenFormula(rewrite, value, receiver);
    if (result === "wide" && receiver) {
      if (refills) rewrite.adapt(receiver, () => true);
      return storedThroughWork(rewrite, item, receiver);
    }
    if (isGrown || !result || leavesOf(value).includes(item))
      throw new Unsafe(`what is put in ${item.name} would not be a whole year`);
    return [];
  });
}

/** `1900 + YY` becomes a MOVE of the year in its window. Nothing, for any other sum. */
function fixedCenturyLines(rewrite: Rewrite, statement: Tree.Arithmetic): NewLine[] | undefined {
  const { sums } = rewrite.written!;
  const isPlain = sums.length === 1 && statement.handlers.length === 0 && !statement.terminator;
  if (!isPlain || !addsFixedCenturyAt(rewrite.context.types, statement)) return undefined;
  const { item, value } = sums[0]!;
  const { step, isShifted } = rewrite.typeSum(value);
  const year = datedUsesOf(rewrite, value)[0]?.expression;
  const isBare = value.kind === "binary" && leavesOf(value).length === 2 && !isShifted;
  if (!year || !isBare || step % 100 !== 0 || year === item) return undefined;
  rewrite.replace(year, rewrite.inForm(year, true));
  rewrite.context.mended.add(statement);
  return rewrite.statement(`MOVE ${rewrite.print(year)} TO ${rewrite.print(item)}`, item);
}

/** A year is read before the statement and stored after it, which must be in the same entry of its table. */
function checkSubscriptsStay({ written }: Rewrite): void {
  const receivers = written!.operations.flatMap((each) => (each.kind === "compute" ? each.to : []));
  const names = receivers.map(nameOf);
  const subscripts = receivers.flatMap(partsOf).flatMap(withParts);
  const moved = subscripts.find((each) => names.includes(nameOf(each)));
  if (moved)
    throw new Unsafe(
      `the sum changes its own subscript, ${printExpression(writtenAs(moved))}: give that a statement of its own`,
    );
}

export function convertArithmetic(
  rewrite: Rewrite,
  statement: Tree.Arithmetic,
  terminators: Terminators,
  column: number,
): TextEdit[] {
  const { remainder, handlers, at, end } = statement;
  const windowed = fixedCenturyLines(rewrite, statement);
  if (windowed) return [linesInPlaceOf(at, end, column, windowed)];
  const { sums } = rewrite.written!;
  const onError = handlers.find(({ negated }) => !negated);
  const otherwise = handlers.find(({ negated }) => negated);
  const storesAnyway = onError !== undefined && sums.length > 1;
  const stores = convertSums(rewrite, sums, storesAnyway);
  const isChanged = remainder && (rewrite.steps.size > 0 || rewrite.grows(remainder));
  if (isChanged && rewrite.useOf(remainder)?.years.length)
    throw new Unsafe("the remainder holds a year");
  if (stores.length === 0) return [];
  checkSubscriptsStay(rewrite);
  if (handlers.length === 0) return [terminators.after(statement, column, stores)];
  return [
    ...(storesAnyway ? [linesAfter(onError.end, column + 8, stores)] : []),
    otherwise
      ? linesAfter(otherwise.end, column + 8, stores)
      : terminators.afterBody(onError!, column + 4, unlessTooBig(stores)),
  ];
}

const unlessTooBig = (stores: readonly string[]): NewLine[] =>
  stores.length > 0 ? ["NOT ON SIZE ERROR", ...indented(stores)] : [];

/** A sum `X + A` or `X - A` for X, as lines of its own. `onError` is what to do if it does not fit. */
export function stepLines(parent: Rewrite, sum: Tree.Assignment, onError?: string): NewLine[] {
  const rewrite = parent.fork();
  const stores = convertSums(rewrite, [sum]);
  const { operator, right: amount } = sum.value as Tree.Binary;
  const [verb, word] = operator === "+" ? ["ADD", "TO"] : ["SUBTRACT", "FROM"];
  const text = `${verb} ${rewrite.print(amount)} ${word} ${rewrite.print(sum.item)}`;
  const head = rewrite.statement(sum.rounded ? `${text} ROUNDED` : text, amount, sum.item);
  if (!onError) return [...head, ...stores];
  const phrases = [`ON SIZE ERROR ${onError}`, ...unlessTooBig(stores)];
  return [...head, ...indented(phrases), `END-${verb}`];
}

/** SIZE ERROR is tested once, after all the pairs, so each of them sets a flag. */
export function convertCorresponding(
  rewrite: Rewrite,
  statement: Tree.Statement,
  terminators: Terminators,
  column: number,
): TextEdit[] {
  const [{ handlers, terminator, at, end }, { sums }] = [statement, rewrite.written!];
  if (!sums.some(({ value }) => datedUsesOf(rewrite, value).length > 0)) return [];
  const [first, second] = handlers;
  const flag = first && rewrite.context.generated.field("", ["", "SIZE-ERROR-FLAG", ""], "X");
  const lines = sums.flatMap((sum) => stepLines(rewrite, sum, flag && `MOVE 'Y' TO ${flag}`));
  if (!first) return [linesInPlaceOf(at, terminator ?? end, column, lines)];
  const closing = terminator
    ? replacement(terminator, terminator, "END-IF")
    : terminators.afterBody(second ?? first, column, ["END-IF"]);
  terminators.close(statement);
  const otherwise = second && linesInPlaceOf(second.at, second.end, column, ["ELSE"]);
  return [
    linesInPlaceOf(at, end, column, [`MOVE 'N' TO ${flag}`, ...lines]),
    linesInPlaceOf(first.at, first.end, column, [`IF ${flag} = '${first.negated ? "N" : "Y"}'`]),
    ...(otherwise ? [terminators.afterBody(first, column, []), otherwise] : []),
    closing,
  ];
}
