/** Handles on a program's data. Where an operand lies in the solver's storage stays behind query. */
import type { Literal } from "../../grammar/index.js";
import { BUFFER_SIZE, holdsPlainText } from "../infer/buffers.js";
import { slice, type Operand as SolverOperand, type Seed } from "../infer/operand.js";
import type { Item } from "../layout/item.js";
import type { Spot } from "../types/type.js";
import { withRanges } from "./internal.js";

export type { Seed };

/** Data as one statement sees it. Only query makes these. */
export type Operand = Pick<SolverOperand, "name" | "size" | "align" | "scale" | "item">;

/** One position of an operand, most often the start of a year. */
export interface Subject {
  readonly operand: Operand;
  readonly spot: Spot;
  /** The step as of which its type is meant: for a clash, the one before it. Absent for the last. */
  readonly lastStep?: number;
}

/** One side of a comparison. Only an item or a literal has more to tell than its kind. */
export type Value =
  | { readonly kind: "data"; readonly operand: Operand }
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "formula" | "unplaced" | "none" };

export const sliceOf = (operand: Operand, from: number, to: number): Operand =>
  slice(withRanges(operand), from, to);

/** Whether an operand is long text with no fields, here or in the program that it comes from. */
export const isLongText = (operand: Operand): boolean => holdsPlainText(withRanges(operand));

/** Whether an item is longer than any date, and so may take data of several layouts in turn. */
export const mayBeBuffer = ({ size }: Item): boolean => size >= BUFFER_SIZE;

/** For an operand that is nothing but a given type, the seed that gives it. */
export const seedOf = (operand: Operand): Seed | undefined =>
  withRanges(operand).ranges[0]?.area.seed;

/** For the far side of a call, the parameter in the called program. */
export function parameterOf(operand: Operand): Item | undefined {
  const link = withRanges(operand).ranges[0]?.area.link;
  return link?.kind === "callee" ? link.operand.item : undefined;
}
