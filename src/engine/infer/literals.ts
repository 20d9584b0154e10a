/** The rule for literals: which of them fit a year, and which are dates that will go stale. */
import type { Bindings } from "../solve/bindings.js";
import { atomsIn, holds, isAtom, isCentury, type PlacedAtom } from "../types/type.js";
import type { LiteralUse } from "./system.js";
import { segmentAt, typeOf } from "./operand.js";
import { isAllNines, isEmptyValue } from "../model/literals.js";

/** The longest date: CCYY-MM-DD. A longer operand is a record, in which each date stands alone. */
const LONGEST_DATE = 10;

/** The characters that a literal puts at positions of the operand, and where its own ones lie. */
export function laidOver({ literal, operand, how }: LiteralUse): {
  from: number;
  to: number;
  at: (offset: number, size: number) => string;
} {
  const isNumber = literal.category === "number";
  const [whole = "", fraction = ""] = isNumber
    ? literal.value.replace(/^[-+]/, "").split(".")
    : [literal.value];
  const text = whole + fraction;
  if (literal.all || literal.category === "figurative") {
    const pattern = literal.category === "figurative" ? "0" : text;
    return {
      from: 0,
      to: operand.size,
      at: (offset, size) => pattern.repeat(size + 1).substr(offset % pattern.length, size),
    };
  }
  const byPoint = operand.align === "number" && (isNumber || how === "move");
  const justified = how === "move" && operand.item?.entry.justified;
  const from = byPoint
    ? operand.size - operand.scale - whole.length
    : justified
      ? operand.size - text.length
      : 0;
  const at = (offset: number, size: number): string =>
    Array.from(
      { length: size },
      (_, index) => text[offset + index - from] ?? (byPoint ? "0" : " "),
    ).join("");
  return { from, to: from + text.length, at };
}

function fits(meeting: LiteralUse, placed: PlacedAtom, next: PlacedAtom | undefined): boolean {
  const { atom, offset, after } = placed;
  const { at } = laidOver(meeting);
  const text = at(offset, atom.size);
  if (text.trim() === "") return true;
  if (placed.digit !== undefined) return false;
  // It is judged together with its century.
  if (atom.kind === "year" && isCentury(after)) return true;
  if (meeting.operand.size > LONGEST_DATE) {
    const around = [at(offset, 4), at(offset - 2, 4)];
    if (around.some((digits) => digits === "0000" || digits === "9999")) return true;
  }
  if (atom.kind === "flag") return text === "0" || text === "1";
  if (atom.kind !== "century") return false;
  const isWhole = next?.atom.kind === "year" && next.offset === offset + 2;
  const digits = isWhole ? at(offset, 4) : text;
  // A marker such as '*' or 'N/A' in a field that has its century never goes stale.
  if (!/^\d+$/.test(digits)) return isWhole && !/^\d\d/.test(digits);
  const value = Number(digits);
  if (!isWhole) return (value >= 16 && value <= 29) || value === 99;
  return (value >= 1601 && value <= 2999) || value === 1 || value === 9999;
}

/** The first part of a year that the literal does not fit, if there is one. */
export function misfitOf(
  meeting: LiteralUse,
  bindings: Bindings,
  strict: boolean,
): PlacedAtom | undefined {
  const { literal, operand } = meeting;
  if (!strict && isEmptyValue(literal)) return undefined;
  const type = typeOf(operand, bindings);
  // Half of a year comes out blank.
  if (!holds(type, (segment) => segment.kind === "blank" || isAtom(segment))) return undefined;
  const atoms = atomsIn(type);
  const { from, to } = laidOver(meeting);
  if (strict) {
    const met = atoms.find(({ offset, atom }) => offset < to && offset + atom.size > from);
    return met ?? halfYearIn(meeting, bindings);
  }
  if (operand.size > 2 && isAllNines(literal, operand.size)) return undefined;
  return (
    atoms.find((placed, index) => !fits(meeting, placed, atoms[index + 1])) ??
    halfYearIn(meeting, bindings)
  );
}

/** A reference modification may take one digit of a year. */
function halfYearIn({ operand }: LiteralUse, bindings: Bindings): PlacedAtom | undefined {
  for (const offset of [0, operand.size - 1]) {
    const found = segmentAt(operand, offset, bindings);
    if (!found || !isAtom(found.segment)) continue;
    const start = offset - found.inset;
    if (start < 0 || start + found.segment.size > operand.size)
      return { atom: found.segment, offset };
  }
  return undefined;
}
