/** Finds the programs under some paths, by their content, and reads them with their copybooks. */
import { posix } from "node:path";
import { estateOf, type Estate } from "../../engine/estate.js";
import type { Problem } from "../../engine/problem.js";
import { mapWithProgress } from "../../engine/progress.js";
import {
  decodeSource,
  holdsProgram,
  mayHoldProgram,
  parseProgram,
  type SourceFile,
} from "../../grammar/index.js";
import { notFound, Refusal } from "../refusal.js";
import { copyResolver } from "./copybooks.js";
import type { Files } from "./files.js";
import type { Settings } from "./settings.js";

export interface Loaded {
  readonly estate: Estate;
  /** Files that look like programs, or were named outright, and are not read. */
  readonly passedOver: readonly string[];
}

type Decoded = ReturnType<typeof decodeSource> | { problem: "unreadable"; message: string };

const PROGRAM_NAME = /\.(cbl|cob|cobol|sqb|pco|ccp)$/i;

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
      return kind === "folder" ? filesUnder(files, path, seen, problems) : [path];
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push({
      code: "syntax",
      at: { file: folder, line: 1, column: 1 },
      message: error.message,
    });
    return [];
  }
}

export function checkExists(files: Files, path: string): void {
  if (files.kindOf(path)) return;
  const folder = posix.dirname(path);
  const beside = files.kindOf(folder) === "folder" ? files.list(folder) : [];
  throw notFound(
    "file or folder",
    path,
    beside.map(({ name }) => posix.join(folder, name)),
  );
}

/** A file has one SourceFile however many paths lead to it, so that it is lexed and written once. */
function decoder(files: Files, settings: Settings): (path: string) => Decoded {
  const decoded = new Map<string, Decoded>();
  const byPath = new Map<string, Decoded>();
  const read = (path: string): Decoded => {
    try {
      return decodeSource(path, files.read(path) ?? new Uint8Array(), settings);
    } catch (error) {
      if (error instanceof Refusal) return { problem: "unreadable", message: error.message };
      throw error;
    }
  };
  return (path) => {
    if (byPath.has(path)) return byPath.get(path)!;
    const identity = files.identityOf(path);
    const found = decoded.get(identity) ?? read(path);
    decoded.set(identity, found);
    byPath.set(path, found);
    return found;
  };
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

export function load(files: Files, paths: readonly string[], settings: Settings): Loaded {
  for (const path of [...paths, ...settings.include]) checkExists(files, path);
  const problems: Problem[] = [];
  const folders = paths.filter((path) => files.kindOf(path) === "folder");
  const under = new Map(
    folders.map((folder) => [folder, filesUnder(files, folder, new Set(), problems)]),
  );
  const decode = decoder(files, settings);
  const named = new Set(paths);

  const programs = new Set<SourceFile>();
  const doubtful = new Set<SourceFile>();
  const members = new Set<SourceFile>();
  for (const path of new Set(paths.flatMap((each) => under.get(each) ?? [each]))) {
    const found = decode(path);
    const isExpected = named.has(path) || PROGRAM_NAME.test(path);
    if ("source" in found) {
      if (holdsProgram(found.source)) programs.add(found.source);
      else if (isExpected) doubtful.add(found.source);
      else if (posix.extname(path) === "") members.add(found.source);
    } else if (
      named.has(path) ||
      found.problem === "unreadable" ||
      (isExpected && found.problem !== "empty" && found.problem !== "binary")
    ) {
      const code = found.problem === "too-large" ? "limit" : "syntax";
      problems.push({ code, at: { file: path, line: 1, column: 1 }, message: found.message });
    }
  }

  const resolve = copyResolver(files, decode, settings.include, under);
  const parsed = mapWithProgress("reading", [...programs], (source) =>
    parseProgram(source, resolve),
  );
  const read = new Set(parsed.flatMap(({ copybooks }) => copybooks));
  for (const source of doubtful) {
    if (read.has(source) || !mayHoldProgram(source)) continue;
    const file = parseProgram(source, resolve);
    parsed.push(file);
    for (const each of [source, ...file.copybooks]) read.add(each);
  }
  if (parsed.length === 0 && paths.length > 0) throw nothingToLoad(paths, problems);

  const isUnread = (source: SourceFile): boolean => !read.has(source);
  const passedOver = [...doubtful, ...[...members].filter(isUnread).filter(mayHoldProgram)];
  return {
    estate: estateOf(parsed, problems),
    passedOver: passedOver.filter(isUnread).map(({ path }) => path),
  };
}
