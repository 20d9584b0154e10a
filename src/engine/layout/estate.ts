import type { ParsedFile, SourceFile } from "../../grammar/index.js";
import { programsOf, type Program } from "./program.js";
import { memoised } from "../base/memo.js";
import type { Problem } from "../base/problem.js";

/** Everything that is loaded: read, parsed and laid out, but not yet typed. */
export interface Estate {
  readonly files: readonly ParsedFile[];
  readonly programs: readonly Program[];
  /** Programs and copybooks, by path. */
  readonly sources: ReadonlyMap<string, SourceFile>;
  /** The files that could not be read at all. */
  readonly unreadable: readonly Problem[];
}

const laidOut = memoised(programsOf);

export function estateOf(
  files: readonly ParsedFile[],
  unreadable: readonly Problem[] = [],
): Estate {
  const programs = files.flatMap((file) => laidOut(file));
  const sources = new Map(
    files
      .flatMap(({ source, copybooks }) => [source, ...copybooks])
      .map((source) => [source.path, source]),
  );
  // Frozen here and no deeper, which keeps immer from walking the syntax trees.
  return Object.freeze({ files, programs, sources, unreadable });
}
