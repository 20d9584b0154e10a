/** The types and findings of a workspace. */
import { isDeepStrictEqual } from "node:util";
import { analyse, type Analysis } from "../../engine/analysis/analysis.js";
import type { Change } from "../../engine/annotate/overlay.js";
import { analyseEstate } from "../load/analyse.js";
import { yearOf, type Host, type Workspace } from "../workspace.js";

const analyses = new WeakMap<readonly Change[], Analysis>();

/** Types and findings are derived, and so are no part of the state. */
export function analysisOf(workspace: Workspace): Analysis {
  const { estate, changes, strict, unknown, conformance, today } = workspace;
  const options = { strict, unknown, conformance, thisYear: yearOf(today) };
  const known = analyses.get(changes);
  if (known?.estate === estate && isDeepStrictEqual(known.options, options)) return known;
  const analysis = analyse(estate, changes, options);
  analyses.set(changes, analysis);
  return analysis;
}

/** Gives a workspace that has just been opened the suggested seeds, if the settings accept them. */
export async function withSuggestions(
  { files, settings }: Host,
  workspace: Workspace,
): Promise<Workspace> {
  const analysis = await analyseEstate(files, workspace.estate, settings);
  analyses.set(analysis.changes, analysis);
  return { ...workspace, changes: analysis.changes };
}
