/** Checks an estate in one piece, leaving out the programs that crash or pass the time limit. */
import type { Problem } from "../../engine/base/problem.js";
import { problemWith } from "../load/survey.js";
import { limitProblem } from "../threads/failure.js";
import { Refusal } from "../base/refusal.js";
import { checkApart, type CheckedApart } from "./apart.js";
import type { Scheduling } from "./file-jobs.js";
import type { CheckPlan, Checked, Workers } from "./jobs.js";
import { mergedReport, withProblem } from "./merge.js";

/** Suggestions, conformance and the timeline weigh all programs against each other. */
export const needsWhole = ({ settings, options }: CheckPlan): boolean =>
  settings.acceptSuggestions || !!settings.conformance || !!options.timeline || !!options.layouts;

/** The report of the files apart, where they could not be analysed together. It says what it lacks. */
function lacking({ survey }: CheckPlan, { report, passedOver }: Checked, failure: string): Checked {
  const message =
    `The programs could not be analysed together: ${failure}. They were checked one by one, ` +
    "without suggested seeds, and so findings may be missing.";
  const file = report.programs[0]?.file ?? survey.paths[0]!;
  return { report: withProblem(report, problemWith(file, "limit", message)), passedOver };
}

/**
 * A failure that names a program costs that program. Any other has the files tried apart, once, to
 * find those at fault. Each turn of the loop leaves out at least one more file, so it ends.
 */
export async function checkWhole(
  brief: CheckPlan,
  workers: Workers,
  scheduling: Scheduling,
): Promise<Checked> {
  let failures: readonly Problem[] = [];
  let apart: CheckedApart | undefined;
  for (;;) {
    const without = failures.map(({ at }) => at.file);
    const result = await workers.whole(without);
    if ("refusal" in result) throw new Refusal(result.refusal);
    if ("report" in result) {
      if (failures.length === 0) return result;
      return { ...result, report: mergedReport(brief.settings, [result.report], [], failures) };
    }
    if (scheduling.interruption?.aborted)
      return { report: mergedReport(brief.settings, [], [], failures), passedOver: [] };
    const { file, failure } = result;
    if (file !== undefined && !without.includes(file)) {
      failures = [...failures, limitProblem(file, failure)];
      continue;
    }
    if (apart) return lacking(brief, apart, failure);
    apart = await checkApart(brief, workers, scheduling, failures);
    if (!needsWhole(brief) || scheduling.interruption?.aborted) return apart;
    if (apart.failures.length === failures.length) return lacking(brief, apart, failure);
    ({ failures } = apart);
  }
}
