/** Gives the years in a literal their centuries. */
import type { Literal } from "../../grammar/index.js";
import { siteOf } from "../model/site.js";
import type { Operand } from "../query/operand.js";
import { placementOf } from "../query/uses.js";
import { yearIn } from "../types/window.js";
import { emptiesDate, isZero } from "./bounds.js";
import type { Context } from "./context.js";
import { Unsafe } from "./request.js";
import { spanFor, spareDigits } from "./routines.js";
import type { YearField } from "./year-fields.js";

function centuryFor(context: Context, field: YearField, text: string, index: number): string {
  const { date, atom, within } = field;
  const year = text.slice(index, index + 2);
  const start = Math.max(index - date.before + spareDigits(date), 0);
  const whole = text.slice(start, index + 2 + date.after);
  const isMarker = whole.length > 2 && /^(?:0+|9+)$/.test(whole.replace(/[-/. ]/g, ""));
  if (isMarker || (/^(\D)\1$/.test(year) && !within)) return year;
  if (within || atom.kind === "custom" || !/^\d\d$/.test(year)) {
    throw new Unsafe(
      `the century of the year in the literal '${text.slice(0, 20)}' cannot be told`,
    );
  }
  return String(yearIn(spanFor(context, field).first, Number(year))).slice(0, 2);
}

/** The literal to put for one that meets `operand`, once these of its years are wide. Nothing, if it can stay. */
export function widenedLiteral(
  context: Context,
  literal: Literal,
  operand: Operand,
  years: readonly YearField[],
): string | undefined {
  const { category, value, all } = literal;
  const isZeros = category === "figurative" && value === "ZERO";
  const repeats = isZeros || (all === true && /^\d$/.test(value));
  const isYear = operand.size === 2;
  if (years.length === 0 || ((category === "figurative" || all) && !(repeats && isYear)))
    return undefined;
  if (isYear && isZero(literal) && emptiesDate(context.types, operand, literal)) return undefined;
  const isNumber = operand.align === "number" && category !== "text";
  const site = siteOf(literal);
  const { from, at } = placementOf({ literal, operand, how: "move", site });
  const written = repeats
    ? (isZeros ? "0" : value).repeat(2)
    : isNumber
      ? at(0, operand.size)
      : value;
  const origin = repeats || isNumber ? 0 : from;

  let text = written;
  for (const field of years.toReversed()) {
    const index = field.offset - origin;
    if (index < 0 || index + 2 > written.length) continue;
    text = text.slice(0, index) + centuryFor(context, field, written, index) + text.slice(index);
  }
  if (text === written || (isNumber && Number(text) === 0)) return undefined;
  if (isNumber) return text.replace(/^0+/, "");
  return category === "number" ? text : `'${text.replaceAll("'", "''")}'`;
}
