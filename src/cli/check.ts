import { SEVERITIES } from "../engine/findings/finding.js";
import { Refusal } from "../workspace/base/refusal.js";
import { withProblem } from "../workspace/check/merge.js";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import type { Report } from "../workspace/report/report.js";
import type { FailOn } from "../workspace/settings/settings.js";
import { rendererOf } from "../reports/formats.js";
import { usesColour } from "../reports/text/doc.js";
import { baselineText } from "../reports/text/wording.js";
import { letSignalsIn } from "./interrupt.js";
import { settingsFrom, type Options } from "./options.js";
import { printChunks, printPassedOver, warn, type Status } from "./output.js";
import { checkWatched } from "./watched-check.js";

function statusOf({ findings }: Report, failOn: FailOn): Status {
  const failing = failOn === "never" ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
  return findings.some(({ severity }) => failing.includes(severity)) ? 1 : 0;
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
  const {
    report: whole,
    passedOver,
    interruption,
  } = await checkWatched(
    files,
    paths.map(tidy),
    { settings, options },
    { jobs, seconds: timeLimit },
  );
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
