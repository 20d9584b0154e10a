/** Reads all the programs under some paths into one estate. */
import type { Program } from "../../engine/layout/program.js";
import { Refusal } from "../base/refusal.js";
import { estateOf, type Estate } from "../../engine/layout/estate.js";
import type { Problem } from "../../engine/base/problem.js";
import { mapWithProgress } from "../../engine/base/progress.js";
import { mayHoldProgram, type ParsedFile, type SourceFile } from "../../grammar/index.js";
import type { Files } from "../files/files.js";
import { Reader } from "./reader.js";
import type { Settings } from "../settings/settings.js";
import { admit, surveyOf, type Classified, type Survey } from "./survey.js";

export interface Loaded {
  readonly estate: Estate;
  /** Files that look like programs, or were named outright, and are not read. */
  readonly passedOver: readonly string[];
}

interface Scanned extends Classified {
  readonly source?: SourceFile;
  readonly parsed: () => ParsedFile;
}

/** `without` are the paths of programs to leave out. They may still be read as copybooks. */
export function loadSurveyed(
  files: Files,
  survey: Survey,
  settings: Settings,
  without: readonly string[] = [],
): Loaded {
  const reader = new Reader(files, survey, settings);
  const scan = (path: string): Scanned => {
    const sorted: Omit<Scanned, "parsed"> = without.includes(path)
      ? { path, sort: "left-out" }
      : reader.sort(path);
    let file: ParsedFile | undefined;
    return { ...sorted, parsed: () => (file ??= reader.parse(sorted.source!)) };
  };
  const all = mapWithProgress("scanning", [...survey.files.values()], scan, (path) => path);
  // Each is laid out here, where the time is charged to it. The estate below finds that done.
  mapWithProgress(
    "reading",
    all.filter(({ sort }) => sort === "program"),
    ({ parsed }) => estateOf([parsed()]),
    ({ path }) => path,
  );
  const { programs, passedOver, problems } = admit(
    survey,
    all,
    ({ source }) => mayHoldProgram(source!),
    ({ parsed }) => parsed().copybooks.map(({ path }) => path),
  );
  const parsed = programs.map((each) => each.parsed());
  return { estate: estateOf(parsed, problems), passedOver };
}

/** The files of `leftOut` are not read, and count as unreadable for the reasons that it gives. */
export function load(
  files: Files,
  paths: readonly string[],
  settings: Settings,
  leftOut: readonly Problem[] = [],
): Loaded {
  const survey = surveyOf(files, paths, settings.include);
  const problems = [...survey.problems, ...leftOut];
  const without = leftOut.map(({ at }) => at.file);
  return loadSurveyed(files, { ...survey, problems }, settings, without);
}

/** Refuses a job that has no meaning for COBOL2000, and gives the programs otherwise. */
export function onlyCobol(programs: readonly Program[], job: string): readonly Program[] {
  const path = programs.find(({ file }) => file.calculus)?.file.source.path;
  if (path === undefined) return programs;
  throw new Refusal(`${job} is for COBOL alone, and ${path} is in COBOL2000`);
}
