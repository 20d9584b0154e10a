/** From files to an analysis, by the settings, with everything in memory. */
import { analyse, type Analysis } from "../../engine/analysis/analysis.js";
import { inferTypes, type AnalysisOptions } from "../../engine/query/estate.js";
import type { Change } from "../../engine/annotate/overlay.js";
import type { Estate } from "../../engine/layout/estate.js";
import type { Files } from "../files/files.js";
import type { Settings } from "../settings/settings.js";

export const optionsOf = ({ strict, unknown, conformance, today }: Settings): AnalysisOptions => ({
  strict,
  unknown,
  conformance,
  thisYear: Number(today.slice(0, 4)),
});

export async function analyseEstate(
  files: Files,
  estate: Estate,
  settings: Settings,
): Promise<Analysis> {
  const options = optionsOf(settings);
  if (!settings.acceptSuggestions) return analyse(estate, [], options);
  const { acceptAll } = await import("../../engine/seed/accept.js");
  const { readRules } = await import("../settings/rules-file.js");
  const rules = await readRules(files, settings.seedingRules, estate.sources.keys());
  // A function of its own, so that nothing holds the first inference while the second is made.
  const accepted = (): readonly Change[] => acceptAll(inferTypes(estate, [], options), rules);
  return analyse(estate, accepted(), options);
}
