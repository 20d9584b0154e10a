/**
 * The way in to engine/query, which is all that the rest of yearglass may ask of the solver.
 * `inferTypes` gives the types of an estate, and those give a `ProgramTypes` for each program.
 */
import type { Change } from "../annotate/overlay.js";
import { once } from "../base/memo.js";
import type { Problem } from "../base/problem.js";
import type { Estate } from "../layout/estate.js";
import type { Program } from "../layout/program.js";
import { infer, type AnalysisOptions, type Inference } from "../link/inference.js";
import { INFERENCE } from "./internal.js";
import { typesOfSolution, type ProgramTypes } from "./program.js";

export type { AnalysisOptions };

export interface EstateTypes {
  readonly [INFERENCE]: Inference;
  readonly estate: Estate;
  readonly changes: readonly Change[];
  readonly options: AnalysisOptions;
  /** The names, clauses and annotations that could not be made sense of. */
  readonly problems: readonly Problem[];
  /** The types that the user looks at and steps through, with all callers taken together. */
  readonly typesOf: (program: Program) => ProgramTypes;
  /** Each program, once for each set of dates that is passed to it. Findings come from these. */
  readonly contexts: () => readonly ProgramTypes[];
}

export function typesOfInference(inference: Inference): EstateTypes {
  const { estate, changes, options } = inference;
  return {
    [INFERENCE]: inference,
    estate,
    changes,
    options,
    problems: inference.systems.flatMap(({ problems }) => problems),
    typesOf: (program) => typesOfSolution(inference.solutionOf(program)),
    contexts: once(() => inference.solutions().map(typesOfSolution)),
  };
}

export const inferTypes = (
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
): EstateTypes => typesOfInference(infer(estate, changes, options));
