/** Reads all the programs under some paths into one estate. */
import { estateOf, type Estate } from "../../../engine/estate.js";
import { mapWithProgress } from "../../../engine/progress.js";
import { mayHoldProgram, type ParsedFile } from "../../../grammar/index.js";
import type { Files } from "../files/files.js";
import { Reader } from "./reader.js";
import type { Settings } from "../settings/settings.js";
import { admit, surveyOf, type Survey } from "./survey.js";

export interface Loaded {
  readonly estate: Estate;
  /** Files that look like programs, or were named outright, and are not read. */
  readonly passedOver: readonly string[];
}

export function loadSurveyed(files: Files, survey: Survey, settings: Settings): Loaded {
  const reader = new Reader(files, survey, settings);
  const all = mapWithProgress("reading", [...survey.files.values()], (path) => {
    const sorted = reader.sort(path);
    let file: ParsedFile | undefined;
    const parsed = (): ParsedFile => (file ??= reader.parse(sorted.source!));
    if (sorted.sort === "program") parsed();
    return { ...sorted, parsed };
  });
  const { programs, passedOver, problems } = admit(
    survey,
    all,
    ({ source }) => mayHoldProgram(source!),
    ({ parsed }) => parsed().copybooks.map(({ path }) => path),
  );
  const parsed = programs.map((each) => each.parsed());
  return { estate: estateOf(parsed, problems), passedOver };
}

export function load(files: Files, paths: readonly string[], settings: Settings): Loaded {
  return loadSurveyed(files, surveyOf(files, paths, settings.include), settings);
}
