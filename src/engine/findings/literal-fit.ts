/** The rule for literals: which of them fit a year, and which are dates that will go stale. */
import { isAllNines, isEmptyValue } from "../model/literals.js";
import type { Operand } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { placementOf, type LiteralUse } from "../query/uses.js";
import { atomsIn, holds, isAtom, isCentury, type PlacedAtom } from "../types/type.js";

/** The longest date: CCYY-MM-DD. A longer operand is a record, in which each date stands alone. */
const LONGEST_DATE = 10;

function fits(use: LiteralUse, placed: PlacedAtom, next: PlacedAtom | undefined): boolean {
  const { atom, offset, after } = placed;
  const { at } = placementOf(use);
  const text = at(offset, atom.size);
  if (text.trim() === "") return true;
  if (placed.digit !== undefined) return false;
  // Year digits are judged together with their century.
  if (atom.kind === "year" && isCentury(after)) return true;
  if (use.operand.size > LONGEST_DATE) {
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
export function misfitOf(types: ProgramTypes, use: LiteralUse): PlacedAtom | undefined {
  const { literal, operand } = use;
  if (!types.strict && isEmptyValue(literal)) return undefined;
  const type = types.typeOf(operand);
  // Half of a year comes out blank.
  if (!holds(type, (segment) => segment.kind === "blank" || isAtom(segment))) return undefined;
  const atoms = atomsIn(type);
  const { from, to } = placementOf(use);
  if (types.strict) {
    const met = atoms.find(({ offset, atom }) => offset < to && offset + atom.size > from);
    return met ?? halfYearIn(types, operand);
  }
  if (operand.size > 2 && isAllNines(literal, operand.size)) return undefined;
  return (
    atoms.find((placed, index) => !fits(use, placed, atoms[index + 1])) ??
    halfYearIn(types, operand)
  );
}

/** A reference modification may take one digit of a year. */
function halfYearIn(types: ProgramTypes, operand: Operand): PlacedAtom | undefined {
  for (const offset of [0, operand.size - 1]) {
    const found = types.segmentAt(operand, offset);
    if (!found || !isAtom(found.segment)) continue;
    const start = offset - found.inset;
    if (start < 0 || start + found.segment.size > operand.size)
      return { atom: found.segment, offset };
  }
  return undefined;
}
