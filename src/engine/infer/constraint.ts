import type { Site } from "../model/site.js";
import type { Equation } from "../solve/solver.js";
import { partOf, rowOf, sliceRanges, type Operand, type Range } from "./operand.js";

/** Why two operands must have one type. Its wording is in explain/wording.ts. */
export type Rule =
  | "seed"
  | "suggestion"
  | "redefines"
  | "file-record"
  | "move"
  | "compare"
  | "string"
  | "unstring"
  | "argument"
  | "coerce"
  | "pointer"
  | "sort"
  | "arithmetic"
  | "call"
  | "caller"
  | "shared"
  | "window"
  | "literal"
  | "editing"
  | "declaration"
  | "operand";

export interface Constraint {
  readonly rule: Rule;
  /** In COBOL2000, the number of the rule in the AnnoDomini paper. */
  readonly published?: number;
  readonly site: Site;
  /** The sender, or the first operand compared. */
  readonly left: Operand;
  readonly right: Operand;
  /** The position of `left` that the first of `right` lies under; negative if it starts before. */
  readonly shift: number;
  /** It binds what is unknown and gives way to all else. */
  readonly yielding?: boolean;
  /** If it fails, it is dropped and that is no error. */
  readonly tentative?: boolean;
}

/** One step of an explanation. */
export interface Hop {
  /** One from a program that was solved elsewhere has only its rule and its site. */
  readonly constraint: Pick<Constraint, "rule" | "site"> & Partial<Constraint>;
  /** How many steps are left out just before it. */
  readonly omitted?: number;
}

export interface Pair {
  readonly left: Range;
  readonly right: Range;
  /** Where the pair starts in the left operand. */
  readonly start: number;
}

/** The positions of the left operand that have a partner. */
export function overlapOf({ left, right, shift }: Constraint): { from: number; to: number } {
  return { from: Math.max(shift, 0), to: Math.min(left.size, shift + right.size) };
}

export function pairsOf(constraint: Constraint): Pair[] {
  const { left, right, shift } = constraint;
  const { from, to } = overlapOf(constraint);
  if (left.ranges.length === 1 && right.ranges.length === 1 && from < to) {
    const own = partOf(left.ranges[0]!, from, to - from);
    return [{ left: own, right: partOf(right.ranges[0]!, from - shift, own.size), start: from }];
  }
  const pairs: Pair[] = [];
  let start = from;
  for (const own of sliceRanges(left.ranges, from, to)) {
    let offset = 0;
    for (const other of sliceRanges(right.ranges, start - shift, start - shift + own.size)) {
      pairs.push({ left: partOf(own, offset, other.size), right: other, start });
      offset += other.size;
      start += other.size;
    }
  }
  return pairs;
}

export function equationOf({ left, right }: Pair): Equation {
  return {
    left: rowOf(left),
    leftOffset: left.offset,
    right: rowOf(right),
    rightOffset: right.offset,
    size: left.size,
  };
}

const wholeDigits = ({ size, scale }: Operand): number => size - scale;

/** Numbers meet on their decimal points. */
export const pointShift = (left: Operand, right: Operand): number =>
  wholeDigits(left) - wholeDigits(right);

/** How COBOL lays a sender over a receiver: by decimal point, to the left, or JUSTIFIED. */
export function moveShift(from: Operand, to: Operand): number {
  if (to.align === "number" && from.align !== "group") return pointShift(from, to);
  return to.item?.entry.justified && to.size === to.item.form.positions ? from.size - to.size : 0;
}

export function compareShift(left: Operand, right: Operand): number {
  return left.align === "number" && right.align === "number" ? pointShift(left, right) : 0;
}
