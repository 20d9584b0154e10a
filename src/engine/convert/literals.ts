/** Gives the years in a literal their centuries. */
import type { Literal } from "../../grammar/index.js";
import { laidOver } from "../infer/literals.js";
import type { Operand } from "../infer/operand.js";
import { Unsafe } from "./request.js";
import { spareDigits } from "./routines.js";
import type { Slot } from "./slots.js";

/** The full year that two digits stand for in a slot's window. */
export type YearOf = (slot: Slot, digits: number) => number;

export const isZero = ({ value }: Literal): boolean => /^(?:ZERO|[+-]?0+)$/.test(value);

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
  const isZeros = category === "figurative" && value === "ZERO";
  const repeats = isZeros || (all === true && /^\d$/.test(value));
  if (
    slots.length === 0 ||
    ((category === "figurative" || all) && !(repeats && operand.size === 2))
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
    ? (isZeros ? "0" : value).repeat(2)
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
