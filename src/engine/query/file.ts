/** One file of an estate that is too large to hold, typed from what the worklist tells of the rest. */
import type { Estate } from "../layout/estate.js";
import { solutionsOf, systemsOf, type AnalysisOptions } from "../link/inference.js";
import { interfaceOf } from "../link/interface.js";
import { recordedSummary } from "../link/recording.js";
import { RunCache } from "../link/run-cache.js";
import { SolvedProgram } from "../link/solve-program.js";
import { EMPTY_INPUT, type FileSummary, type Input, type Recorded } from "../link/summary.js";
import { typesOfInference, type EstateTypes } from "./estate.js";

/** `inputs` has one for each of the file's programs, or none if nothing is known yet. */
export function inferFileTypes(
  estate: Estate,
  options: AnalysisOptions,
  inputs: readonly Input<Recorded>[],
): { readonly types: EstateTypes; readonly summary: FileSummary } {
  const programs = systemsOf(estate, [], options.strict).map(
    (system, index) => new SolvedProgram(system, inputs[index] ?? EMPTY_INPUT, new RunCache()),
  );
  return {
    types: typesOfInference({ estate, changes: [], options, ...solutionsOf(programs) }),
    summary: programs.map(({ system, summary, input }) => ({
      interface: interfaceOf(system),
      summary: recordedSummary(summary, input),
    })),
  };
}
