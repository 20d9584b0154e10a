/** The long part of `check`, with its progress shown, and stopped by Ctrl-C. */
import type { Problem } from "../engine/base/problem.js";
import type { Progress } from "../engine/base/progress.js";
import { checkEstate, type Limits } from "../workspace/check/check.js";
import type { Brief, Checked } from "../workspace/check/jobs.js";
import { mergedReport } from "../workspace/check/merge.js";
import type { Files } from "../workspace/files/files.js";
import { problemWith, surveying } from "../workspace/load/survey.js";
import { countText } from "../reports/text/progress.js";
import { interruptibly, letSignalsIn } from "./interrupt.js";
import { ProgressDisplay } from "./progress.js";

type Asked = Pick<Brief, "settings" | "options">;

export interface Watched extends Checked {
  /** The error that marks a partial report, in every format. */
  readonly interruption?: Problem;
}

async function surveyAndCheck(
  files: Files,
  paths: readonly string[],
  asked: Asked,
  limits: Required<Limits>,
): Promise<Checked> {
  const steps = surveying(files, paths, asked.settings.include);
  while (!limits.interruption.aborted) {
    const step = steps.next();
    if (step.done) return checkEstate({ ...asked, root: files.root, survey: step.value }, limits);
    limits.onProgress({ stage: "listing", done: step.value, total: 0 });
    await letSignalsIn();
  }
  return { report: mergedReport(asked.settings, [], [], []), passedOver: [] };
}

function interruptionAt(
  progress: Progress | undefined,
  { report }: Checked,
  path: string,
): Problem {
  const place = progress ? ` (${countText(progress)})` : "";
  const holds =
    report.programs.length > 0
      ? "It has only the programs that were finished, and may lack years that pass between them."
      : "No program had been through every stage.";
  const message = `The check was interrupted${place}, so the report is partial. ${holds}`;
  return problemWith(progress?.file ?? path, "limit", message);
}

export function checkWatched(
  files: Files,
  paths: readonly string[],
  asked: Asked,
  limits: Pick<Limits, "jobs" | "seconds">,
): Promise<Watched> {
  const display = new ProgressDisplay(process.stderr);
  const onProgress = (progress: Progress): void => display.hear(progress);
  display.begin();
  return interruptibly(async (interruption): Promise<Watched> => {
    // A large report takes a moment to put together.
    interruption.addEventListener("abort", () =>
      display.remark("stopping, to report what is done"),
    );
    const all = { ...limits, onProgress, interruption };
    const checked = await surveyAndCheck(files, paths, asked, all);
    if (!interruption.aborted) return checked;
    return {
      ...checked,
      report: { ...checked.report, partial: true },
      interruption: interruptionAt(display.latest, checked, paths[0]!),
    };
  }).finally(() => display.end());
}
