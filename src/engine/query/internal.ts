/** The solver's state behind query's handles. Only the files of this folder may import this one. */
import { positionIn, type Operand as SolverOperand, type Position } from "../infer/operand.js";
import type { Subject as TracedSubject } from "../trace/chains.js";
import type { Operand, Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";

/** The key under which a `ProgramTypes` keeps its solution. */
export const SOLUTION = Symbol("solution");
/** The key under which an `EstateTypes` keeps its inference. */
export const INFERENCE = Symbol("inference");

/** A handle is the solver's own operand under a narrower type, so handing one out costs nothing. */
export const withRanges = (operand: Operand): SolverOperand => operand as SolverOperand;

export const positionOf = ({ operand, spot }: Subject): Position | undefined =>
  positionIn(withRanges(operand), spot);

export const inTrace = (types: ProgramTypes, subject: Subject): TracedSubject => ({
  ...subject,
  operand: withRanges(subject.operand),
  solution: types[SOLUTION],
});
