/** Lists the files under some paths, and settles which are programs. It reads none of them. */
import { posix } from "node:path";
import type { Problem } from "../../../engine/problem.js";
import { notFound, Refusal } from "../../refusal.js";
import type { Files } from "../files/files.js";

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
 * at its top; a `member` has no header and no extension.
 */
export type Sort = "program" | "doubtful" | "member" | "other";

const PROGRAM_NAME = /\.(cbl|cob|cobol|sqb|pco|ccp)$/i;

export const problemWith = (file: string, code: Problem["code"], message: string): Problem => ({
  code,
  at: { file, line: 1, column: 1 },
  message,
});

function filesUnder(
  files: Files,
  folder: string,
  seen: Set<string>,
  problems: Problem[],
): string[] {
  const identity = files.identityOf(folder);
  if (seen.has(identity)) return [];
  seen.add(identity);
  try {
    return files.list(folder).flatMap(({ name, kind }) => {
      if (name.startsWith(".") || name === "node_modules") return [];
      const path = posix.join(folder, name);
      if (kind === "special" && !PROGRAM_NAME.test(name)) return [];
      return kind === "folder" ? filesUnder(files, path, seen, problems) : [path];
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(problemWith(folder, "syntax", error.message));
    return [];
  }
}

export function checkExists(files: Files, path: string): void {
  if (files.kindOf(path)) return;
  const folder = posix.dirname(path);
  const beside = files.kindOf(folder) === "folder" ? files.list(folder) : [];
  // The refusal to read a special file says what it is.
  if (beside.some(({ name, kind }) => kind === "special" && name === posix.basename(path)))
    files.read(path);
  throw notFound(
    "file or folder",
    path,
    beside.map(({ name }) => posix.join(folder, name)),
  );
}

export function surveyOf(
  files: Files,
  paths: readonly string[],
  include: readonly string[],
): Survey {
  for (const path of [...paths, ...include]) checkExists(files, path);
  const problems: Problem[] = [];
  const folders = paths.filter((path) => files.kindOf(path) === "folder");
  const under = new Map(
    folders.map((folder) => [folder, filesUnder(files, folder, new Set(), problems)]),
  );
  const named = new Set(paths);
  const found = new Map<string, string>();
  const expected = new Map<string, "named" | "by-name">();
  for (const path of paths.flatMap((each) => under.get(each) ?? [each])) {
    const identity = files.identityOf(path);
    const first = found.get(identity) ?? path;
    found.set(identity, first);
    if (named.has(path)) expected.set(first, "named");
    else if (PROGRAM_NAME.test(path) && !expected.has(first)) expected.set(first, "by-name");
  }
  return { paths, under, files: found, expected, problems };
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

export interface Sorted {
  readonly path: string;
  readonly sort: Sort;
  readonly problem?: Problem;
}

export interface Admitted<Each> {
  readonly programs: readonly Each[];
  /** Files that look like programs, or were named outright, and are not read. */
  readonly passedOver: readonly string[];
  readonly problems: readonly Problem[];
}

/** The programs, and then the doubtful files that may be programs and that no other copies. */
export function admit<Each extends Sorted>(
  survey: Survey,
  all: readonly Each[],
  mayHoldProgram: (each: Each) => boolean,
  copybooksOf: (each: Each) => readonly string[],
): Admitted<Each> {
  const ofSort = (wanted: Sort): Each[] => all.filter(({ sort }) => sort === wanted);
  const programs = ofSort("program");
  const read = new Set(programs.flatMap(copybooksOf));
  const isUnread = ({ path }: Each): boolean => !read.has(path);
  for (const each of ofSort("doubtful")) {
    if (!isUnread(each) || !mayHoldProgram(each)) continue;
    programs.push(each);
    for (const path of [each.path, ...copybooksOf(each)]) read.add(path);
  }
  const problems = [...survey.problems, ...all.flatMap(({ problem }) => problem ?? [])];
  if (programs.length === 0 && survey.paths.length > 0) throw nothingToLoad(survey.paths, problems);
  const passedOver = [
    ...ofSort("doubtful").filter(isUnread),
    ...ofSort("member").filter(isUnread).filter(mayHoldProgram),
  ];
  return { programs, passedOver: passedOver.map(({ path }) => path), problems };
}
