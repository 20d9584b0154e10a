import type { Problem } from "../engine/base/problem.js";
import type { Progress } from "../engine/base/progress.js";
import { SEVERITIES } from "../engine/findings/finding.js";
import { Refusal } from "../workspace/base/refusal.js";
import { checkEstate, type Limits } from "../workspace/check/check.js";
import type { CheckPlan, Checked } from "../workspace/check/jobs.js";
import { mergedReport, withProblem } from "../workspace/check/merge.js";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import { problemWith, surveying } from "../workspace/load/survey.js";
import type { Report } from "../workspace/report/report.js";
import type { FailOn } from "../workspace/settings/settings.js";
import { rendererOf } from "../reports/formats.js";
import { usesColour } from "../reports/text/doc.js";
import { countText } from "../reports/text/progress.js";
import { baselineText } from "../reports/text/wording.js";
import { interruptibly, letSignalsIn } from "./interrupt.js";
import { settingsFrom, type Options } from "./options.js";
import { printChunks, printPassedOver, warn, type Status } from "./output.js";
import { ProgressDisplay } from "./progress.js";

function statusOf({ findings }: Report, failOn: FailOn): Status {
  const failing = failOn === "never" ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
  return findings.some(({ severity }) => failing.includes(severity)) ? 1 : 0;
}

type CheckRequest = Pick<CheckPlan, "settings" | "options">;

interface Watched extends Checked {
  /** The error that marks a partial report, in every format. */
  readonly interruption?: Problem;
}

async function surveyAndCheck(
  files: Files,
  paths: readonly string[],
  request: CheckRequest,
  limits: Required<Limits>,
): Promise<Checked> {
  const steps = surveying(files, paths, request.settings.include);
  while (!limits.interruption.aborted) {
    const step = steps.next();
    if (step.done) return checkEstate({ ...request, root: files.root, survey: step.value }, limits);
    limits.onProgress({ stage: "listing", done: step.value, total: 0 });
    await letSignalsIn();
  }
  return { report: mergedReport(request.settings, [], [], []), passedOver: [] };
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

/** The long part of `check`, with its progress shown, and stopped by Ctrl-C. */
function checkWatched(
  files: Files,
  paths: readonly string[],
  request: CheckRequest,
  limits: Pick<Limits, "jobs" | "seconds">,
): Promise<Watched> {
  const display = new ProgressDisplay(process.stderr);
  const onProgress = (progress: Progress): void => display.update(progress);
  display.begin();
  return interruptibly(async (interruption): Promise<Watched> => {
    // A large report takes a moment to put together.
    interruption.addEventListener("abort", () =>
      display.remark("stopping, to report what is done"),
    );
    const all = { ...limits, onProgress, interruption };
    const checked = await surveyAndCheck(files, paths, request, all);
    if (!interruption.aborted) return checked;
    return {
      ...checked,
      report: { ...checked.report, partial: true },
      interruption: interruptionAt(display.latest, checked, paths[0]!),
    };
  }).finally(() => display.end());
}

export async function check(
  files: Files,
  paths: readonly string[],
  given: Options & { items?: boolean; updateBaseline?: boolean },
): Promise<Status> {
  const { settings, format, baseline, failOn, jobs, timeLimit } = await settingsFrom(files, given);
  const { items, updateBaseline = false } = given;
  if (baseline === "") throw new Refusal("--baseline needs the name of a file");
  if (updateBaseline && !baseline)
    throw new Refusal("name the baseline to update, as with --baseline yearglass-baseline.json");
  const sift = baseline
    ? (await import("./baseline.js")).baselineFilter(files, tidy(baseline), updateBaseline)
    : undefined;
  const { needs, render } = await rendererOf(format);
  const options = { ...needs, items };
  const limits = { jobs, seconds: timeLimit };
  const watched = await checkWatched(files, paths.map(tidy), { settings, options }, limits);
  const { report: whole, passedOver, interruption } = watched;
  printPassedOver(passedOver);
  const sifted = sift?.(whole) ?? whole;
  // A signal that came as the baseline was written is answered here.
  await letSignalsIn();
  // It is added last, so that no baseline can suppress it.
  const report = interruption ? withProblem(sifted, interruption) : sifted;
  if (interruption) warn(interruption.message);
  // Other formats go to a file or a program, and whoever reads the log should see this too.
  if (report.baseline && format !== "text") warn(baselineText(report.baseline));
  const status = statusOf(report, failOn);
  await printChunks(render(report, { root: files.root, colour: usesColour(process.stdout) }));
  return status;
}
