import { analyse, type Analysis } from "../../engine/analysis.js";
import { SEVERITIES } from "../../engine/findings/collect.js";
import { acceptAll } from "../../engine/seed/accept.js";
import { yearOf } from "../../engine/session.js";
import type { Files } from "../host/files.js";
import { load } from "../host/load.js";
import { tidy } from "../host/paths.js";
import { readRules } from "../host/rules-file.js";
import type { FailOn, Settings } from "../host/settings.js";
import { Refusal } from "../refusal.js";
import { rendererOf } from "../reports/formats.js";
import { reportOf, type Report } from "../reports/report.js";
import { baselineText } from "../reports/wording.js";
import { settingsFrom, type Given } from "./options.js";
import { print, printChunks, usesColour, type Status } from "./output.js";

export async function analysePaths(
  files: Files,
  paths: readonly string[],
  settings: Settings,
): Promise<Analysis> {
  const { estate, passedOver } = load(files, paths.map(tidy), settings);
  print(
    passedOver.map((path) => [
      `yearglass: ${path} holds no program and is copied by none, so it is passed over`,
    ]),
    process.stderr,
  );
  const options = {
    strict: settings.strict,
    unknown: settings.unknown,
    thisYear: yearOf(settings.today),
  };
  const analysis = analyse(estate, [], options);
  if (!settings.acceptSuggestions) return analysis;
  const rules = await readRules(files, settings.seedingRules, estate.sources.keys());
  return analyse(estate, acceptAll(analysis, rules), options);
}

function statusOf({ findings }: Report, failOn: FailOn): Status {
  const failing = failOn === "never" ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
  return findings.some(({ severity }) => failing.includes(severity)) ? 1 : 0;
}

export async function check(
  files: Files,
  paths: readonly string[],
  given: Given & { items?: boolean; updateBaseline?: boolean },
): Promise<Status> {
  const { settings, format, baseline, failOn } = await settingsFrom(files, given);
  const { items, updateBaseline = false } = given;
  if (baseline === "") throw new Refusal("--baseline needs the name of a file");
  if (updateBaseline && !baseline)
    throw new Refusal("name the baseline to update, as with --baseline yearglass-baseline.json");
  const sift = baseline
    ? (await import("./baseline.js")).baselineFilter(files, tidy(baseline), updateBaseline)
    : undefined;
  const { needs, render } = await rendererOf(format);
  const whole = await reportOf(await analysePaths(files, paths, settings), { ...needs, items });
  const report = sift?.(whole) ?? whole;
  // Other formats go to a file or a program, and whoever reads the log should see this too.
  if (report.baseline && format !== "text")
    print([[`yearglass: ${baselineText(report.baseline)}`]], process.stderr);
  const status = statusOf(report, failOn);
  // A reader that goes away ends the process, and the status must be right even then.
  process.exitCode = status;
  await printChunks(render(report, { root: files.root, colour: usesColour(process.stdout) }));
  return status;
}
