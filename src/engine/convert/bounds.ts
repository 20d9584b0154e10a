/** Constants that look like years or dates, and may be meant as the lowest, the highest or none. */
import type { Literal } from "../../grammar/index.js";
import { isEmptyValue } from "../model/literals.js";
import { seedOf, type Operand } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { constraintsOf } from "../query/steps.js";
import { isSameData } from "../query/storage.js";
import { literalUsesOf } from "../query/uses.js";
import { LONGEST_DATE } from "./growth.js";
import { Unsafe, type Remark } from "./request.js";

/** The last day of 1999, in each order, which many programs took for a day that never comes. */
const NEVER = /^(?:991231|9936[56]|123199|311299)$/;
/** The moves that empty a date field by field stand within so many lines of each other. */
const NEARBY_LINES = 3;

export const isZero = ({ value }: Literal): boolean => /^(?:ZERO|[+-]?0+)$/.test(value);

/** The digits of a literal that an ASSUME makes a year or a date. */
function assumedDigits(operand: Operand): string {
  const { kind, text = "" } = seedOf(operand) ?? {};
  return (kind === "assume" && /^ASSUME\s+['"]?(\d+)['"]?\s.*WW/i.exec(text)?.[1]) || "";
}

export function neverDates(types: ProgramTypes): Remark[] {
  return constraintsOf(types).flatMap(({ site, left, right }) =>
    [left, right]
      .map(assumedDigits)
      .filter((digits) => NEVER.test(digits))
      .map((digits) => ({
        at: site.at,
        text: `${digits} is taken for a real date; if it means "never", make it all nines`,
      })),
  );
}

/** Whether a zero that is put in a year is one part of making a longer date empty. */
export function emptiesDate(types: ProgramTypes, { item }: Operand, zero: Literal): boolean {
  const literalUses = literalUsesOf(types);
  const own = literalUses.find(({ literal, operand }) => literal === zero && operand.item === item);
  if (!own || own.how === "compare" || !item?.parent || item.parent.size > LONGEST_DATE)
    return false;
  return literalUses.some(
    ({ literal, operand, how }) =>
      how === own.how &&
      operand.item !== item &&
      operand.item?.parent === item.parent &&
      isEmptyValue(literal) &&
      (how === "value" || Math.abs(literal.at.line - zero.at.line) <= NEARBY_LINES),
  );
}

/** The greatest year so far starts at 00, and the least at 99. In a window, neither is at an end. */
export function checkRunningBound(types: ProgramTypes, bound: Operand, other: Operand): void {
  if (bound.size !== 2) return;
  const moves = constraintsOf(types).filter(
    ({ rule, right }) => rule === "move" && isSameData(right, bound),
  );
  if (!moves.some(({ left }) => isSameData(left, other))) return;
  const startsLow = literalUsesOf(types).some(
    ({ how, literal, operand }) =>
      how !== "compare" && isSameData(operand, bound) && isZero(literal),
  );
  if (!startsLow && !moves.some(({ left }) => assumedDigits(left) === "99")) return;
  const [digits, end] = startsLow ? ["00", "lowest"] : ["99", "highest"];
  throw new Unsafe(
    `${bound.name} starts at ${digits}, which is no longer the ${end} year: start it from the first ${other.name}`,
  );
}

/** Takes the ends of a THRU as they are written after conversion. */
export function checkRange(from: string, through: string): void {
  const [low, high] = [from, through].map((text) => Number(text.replace(/^['"]|['"]$/g, "")));
  if (low! > high!) throw new Unsafe(`the range would be ${from} THRU ${through}, which is empty`);
}
