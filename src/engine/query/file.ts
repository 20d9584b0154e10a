/** One file of an estate that is too large to hold, typed from what the worklist tells of the rest. */
import type { Estate } from "../layout/estate.js";
import { inferFile, type AnalysisOptions } from "../link/inference.js";
import type { FileSummary, Input, Recorded } from "../link/summary.js";
import { typesOfInference, type EstateTypes } from "./estate.js";

/** `inputs` has one for each of the file's programs, or none if nothing is known yet. */
export function inferFileTypes(
  file: Estate,
  options: AnalysisOptions,
  inputs: readonly Input<Recorded>[],
): { readonly types: EstateTypes; readonly summary: FileSummary } {
  const { inference, summary } = inferFile(file, options, inputs);
  return { types: typesOfInference(inference), summary };
}
