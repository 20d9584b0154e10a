/** Lists the files under some paths, and settles which are programs. It reads none of them. */
import { posix } from "node:path";
import type { Problem } from "../../engine/base/problem.js";
import { report } from "../../engine/base/progress.js";
import { Refusal } from "../base/refusal.js";
import { checkExists, type Files } from "../files/files.js";

export interface Survey {
  readonly paths: readonly string[];
  /** The files under each of the paths that is a folder. */
  readonly under: ReadonlyMap<string, readonly string[]>;
  /** Each file once, by its identity, with the first path that leads to it. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that a path names outright, or whose names say that they are programs. */
  readonly expected: ReadonlyMap<string, "named" | "by-name">;
  readonly problems: readonly Problem[];
}

/**
 * What a file's content says of it. A `doubtful` one was expected to be a program and has no header
 * at its top; a `member` has no header and no extension. One that is `left-out` has failed,
 * or was not reached, and so may be anything.
 */
export type FileClass = "program" | "doubtful" | "member" | "other" | "left-out";

const PROGRAM_NAME = /\.(cbl|cob|cobol|sqb|pco|ccp)$/i;

export const problemWith = (file: string, code: Problem["code"], message: string): Problem => ({
  code,
  at: { file, line: 1, column: 1 },
  message,
});

/** The survey may be long on a slow drive, so it pauses after each folder and after this many files. */
const FILES_PER_STEP = 200;

interface Walk {
  readonly seen: Set<string>;
  readonly found: string[];
  readonly problems: Problem[];
}

/** A folder is entered once, however many links lead to it, so the walk ends. */
function* walking(files: Files, folder: string, walk: Walk): Generator<number> {
  const { seen, found, problems } = walk;
  const identity = files.identityOf(folder);
  if (seen.has(identity)) return;
  seen.add(identity);
  try {
    for (const { name, kind } of files.list(folder)) {
      if (name.startsWith(".") || name === "node_modules") continue;
      const path = posix.join(folder, name);
      if (kind === "folder") yield* walking(files, path, walk);
      else if (kind === "file" || PROGRAM_NAME.test(name)) found.push(path);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(problemWith(folder, "syntax", error.message));
  }
  yield found.length;
}

/** Makes a survey in steps. After each it gives the number of files found so far. */
export function* surveying(
  files: Files,
  paths: readonly string[],
  include: readonly string[],
): Generator<number, Survey> {
  for (const path of [...paths, ...include]) checkExists(files, path);
  const problems: Problem[] = [];
  const folders = paths.filter((path) => files.kindOf(path) === "folder");
  const under = new Map(folders.map((folder): [string, string[]] => [folder, []]));
  for (const [folder, found] of under)
    yield* walking(files, folder, { seen: new Set(), found, problems });
  const named = new Set(paths);
  const found = new Map<string, string>();
  const expected = new Map<string, "named" | "by-name">();
  const all = paths.flatMap((each) => under.get(each) ?? [each]);
  for (const [index, path] of all.entries()) {
    if (index % FILES_PER_STEP === 0) yield all.length;
    const identity = files.identityOf(path);
    const first = found.get(identity) ?? path;
    found.set(identity, first);
    if (named.has(path)) expected.set(first, "named");
    else if (PROGRAM_NAME.test(path) && !expected.has(first)) expected.set(first, "by-name");
  }
  return { paths, under, files: found, expected, problems };
}

export function surveyOf(
  files: Files,
  paths: readonly string[],
  include: readonly string[],
): Survey {
  const steps = surveying(files, paths, include);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    report("listing", step.value, 0);
  }
}

/** A guess from the names alone, for counting progress before the files are read. */
export function likelyPrograms({ files, expected }: Survey): string[] {
  return expected.size > 0 ? [...expected.keys()] : [...files.values()];
}

function nothingToLoad(paths: readonly string[], [first]: readonly Problem[]): Refusal {
  if (!first) {
    return new Refusal(
      `there is no COBOL program in ${paths.join(", ")}: a program has a PROGRAM-ID, ` +
        "and a copybook is read through one that copies it",
    );
  }
  const { at, message } = first;
  return new Refusal(message.includes(at.file) ? message : `${at.file}: ${message}`);
}

export interface Classified {
  readonly path: string;
  readonly sort: FileClass;
  readonly problem?: Problem;
}

export interface Admitted<Each> {
  readonly programs: readonly Each[];
  /** Files that look like programs, or were named outright, and are not read. */
  readonly passedOver: readonly string[];
  readonly problems: readonly Problem[];
}

/** The programs, and then the doubtful files that may be programs and that no other copies. */
export function admit<Each extends Classified>(
  survey: Survey,
  all: readonly Each[],
  mayHoldProgram: (each: Each) => boolean,
  copybooksOf: (each: Each) => readonly string[],
): Admitted<Each> {
  const ofSort = (wanted: FileClass): Each[] => all.filter(({ sort }) => sort === wanted);
  const programs = ofSort("program");
  const read = new Set(programs.flatMap(copybooksOf));
  const isUnread = ({ path }: Each): boolean => !read.has(path);
  for (const each of ofSort("doubtful")) {
    if (!isUnread(each) || !mayHoldProgram(each)) continue;
    programs.push(each);
    for (const path of [each.path, ...copybooksOf(each)]) read.add(path);
  }
  const problems = [...survey.problems, ...all.flatMap(({ problem }) => problem ?? [])];
  const isEmpty = programs.length === 0 && ofSort("left-out").length === 0;
  if (isEmpty && survey.paths.length > 0) throw nothingToLoad(survey.paths, problems);
  const passedOver = [
    ...ofSort("doubtful").filter(isUnread),
    ...ofSort("member").filter(isUnread).filter(mayHoldProgram),
  ];
  return { programs, passedOver: passedOver.map(({ path }) => path), problems };
}
