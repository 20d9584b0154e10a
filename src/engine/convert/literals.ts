/** Gives the years in a literal their centuries. */
import type { Literal } from "../../grammar/index.js";
import { laidOver } from "../infer/literals.js";
import type { Operand } from "../infer/operand.js";
import { LONGEST_DATE } from "./growth.js";
import { Unsafe } from "./request.js";
import { spareDigits } from "./routines.js";
import type { Slot } from "./slots.js";

/** The full year that two digits stand for in a slot's window. */
export type YearOf = (slot: Slot, digits: number) => number;

/** ZERO, put in the year of a longer date, is one part of making that date empty. */
function isYearAlone({ size, item }: Operand, { category }: Literal): boolean {
  const around = item?.parent?.size ?? Infinity;
  return size === 2 && (category !== "figurative" || around > LONGEST_DATE || around === 2);
}

function centuryFor(slot: Slot, text: string, index: number, yearOf: YearOf): string {
  const { date, atom, within } = slot;
  const year = text.slice(index, index + 2);
  const whole = text.slice(
    Math.max(index - date.before + spareDigits(date), 0),
    index + 2 + date.after,
  );
  const isMarker = whole.length > 2 && /^(?:0+|9+)$/.test(whole.replace(/[-/. ]/g, ""));
  if (isMarker || (/^(\D)\1$/.test(year) && !within)) return year;
  if (within || atom.kind === "custom" || !/^\d\d$/.test(year)) {
    throw new Unsafe(
      `the century of the year in the literal '${text.slice(0, 20)}' cannot be told`,
    );
  }
  return String(yearOf(slot, Number(year))).slice(0, 2);
}

/** The literal to put for one that meets `operand`, once these of its years are wide. Nothing, if it can stay. */
export function widenedLiteral(
  literal: Literal,
  operand: Operand,
  slots: readonly Slot[],
  yearOf: YearOf,
): string | undefined {
  const { category, value, all } = literal;
  const isZero = category === "figurative" && value === "ZERO";
  const repeats = isZero || (all === true && /^\d$/.test(value));
  if (
    slots.length === 0 ||
    ((category === "figurative" || all) && !(repeats && isYearAlone(operand, literal)))
  )
    return undefined;
  const isNumber = operand.align === "number" && category !== "text";
  const { from, at } = laidOver({
    literal,
    operand,
    how: "move",
    site: { at: literal.at, endLine: 0 },
  });
  const written = repeats
    ? (isZero ? "0" : value).repeat(2)
    : isNumber
      ? at(0, operand.size)
      : value;
  const origin = repeats || isNumber ? 0 : from;

  let text = written;
  for (const slot of slots.toReversed()) {
    const index = slot.offset - origin;
    if (index < 0 || index + 2 > written.length) continue;
    text = text.slice(0, index) + centuryFor(slot, written, index, yearOf) + text.slice(index);
  }
  if (text === written || (isNumber && Number(text) === 0)) return undefined;
  if (isNumber) return text.replace(/^0+/, "");
  return category === "number" ? text : `'${text.replaceAll("'", "''")}'`;
}
