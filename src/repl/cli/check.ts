import { analyse, type Analysis } from "../../engine/analysis.js";
import { acceptAll } from "../../engine/seed/accept.js";
import { yearOf } from "../../engine/session.js";
import type { Files } from "../host/files.js";
import { load } from "../host/load.js";
import { tidy } from "../host/paths.js";
import { readRules } from "../host/rules-file.js";
import type { Settings } from "../host/settings.js";
import { rendererOf } from "../reports/formats.js";
import { reportOf } from "../reports/report.js";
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

export async function check(
  files: Files,
  paths: readonly string[],
  given: Given & { items?: boolean },
): Promise<Status> {
  const { settings, format } = await settingsFrom(files, given);
  const analysis = await analysePaths(files, paths, settings);
  const { needs, render } = await rendererOf(format);
  const report = await reportOf(analysis, { ...needs, items: given.items });
  const status = report.findings.some(({ severity }) => severity === "error") ? 1 : 0;
  // A reader that goes away ends the process, and the status must be right even then.
  process.exitCode = status;
  await printChunks(render(report, { root: files.root, colour: usesColour(process.stdout) }));
  return status;
}
