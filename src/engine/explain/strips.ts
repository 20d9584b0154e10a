/** Two types laid one over the other as COBOL aligns them, position by position. */
import { overlapOf, type Constraint } from "../infer/constraint.js";
import { followsCentury, positionIn, typeOf, type Operand } from "../infer/operand.js";
import type { Bindings } from "../solve/bindings.js";
import { lettersOf } from "../types/spell.js";
import { atomsIn } from "../types/type.js";

/** As many positions as fit on a line of 80, beside a name. */
const WIDEST = 22;

export interface Strip {
  readonly name: string;
  /** One for each column; a space where the operand has no position. */
  readonly letters: readonly string[];
  /** Whether it goes on past the columns shown. */
  readonly moreBefore: boolean;
  readonly moreAfter: boolean;
  /** How many of its positions have no partner. */
  readonly unpaired: number;
}

export interface Strips {
  readonly left: Strip;
  readonly right: Strip;
  /** The left operand's position in the first column. */
  readonly first: number;
  readonly marked?: number;
}

/** `focus` is a position of the left operand to keep in view and mark. */
export function stripsOf(constraint: Constraint, bindings: Bindings, focus?: number): Strips {
  const { left, right, shift } = constraint;
  const [start, end] = [Math.min(0, shift), Math.max(left.size, shift + right.size)];
  const { from, to } = overlapOf(constraint);
  const firstYear = (): number | undefined => {
    const [own] = atomsIn(typeOf(left, bindings));
    const [other] = atomsIn(typeOf(right, bindings));
    return own?.offset ?? (other && other.offset + shift);
  };
  const centre = focus ?? firstYear() ?? from;
  const first =
    centre + 8 - start <= WIDEST ? start : Math.max(Math.min(centre - 6, end - WIDEST), start);
  const last = Math.min(end, first + WIDEST);

  const strip = (operand: Operand, at: number): Strip => {
    const afterCentury = followsCentury(positionIn(operand, { offset: 0 }), bindings);
    const letters = lettersOf(typeOf(operand, bindings), first - at, last - at, afterCentury);
    return {
      name: operand.name,
      letters: [
        ...Array<string>(Math.min(Math.max(at - first, 0), last - first)).fill(" "),
        ...letters,
      ],
      moreBefore: at < first,
      moreAfter: at + operand.size > last,
      unpaired: operand.size - Math.max(to - from, 0),
    };
  };
  return {
    left: strip(left, 0),
    right: strip(right, shift),
    first,
    marked: focus === undefined ? undefined : focus - first,
  };
}
