/** Reads one file: expands COPY and REPLACE, refines the tokens, and parses the units. */
import { type CopyResolver, Expansion } from "../copy/expand.js";
import type { Omission } from "../copy/omissions.js";
import { ErrorLog } from "../parse/errors.js";
import { refine } from "../lex/refine.js";
import { locationOf } from "../token/token.js";
import { LimitReached } from "../base/limits.js";
import type { Program as Calculus } from "../tree/calculus.js";
import type { ReadError } from "../tree/location.js";
import type { LibraryStatement, Unit } from "../tree/program.js";
import type { SourceFile } from "../tree/source.js";
import { Cursor } from "./cursor.js";
import { UnitReader } from "./units.js";

export interface ParsedFile {
  readonly source: SourceFile;
  readonly units: readonly Unit[];
  readonly copybooks: readonly SourceFile[];
  readonly libraryStatements: readonly LibraryStatement[];
  readonly errors: readonly ReadError[];
  readonly omissions: readonly Omission[];
  /** For a COBOL2000 file. Its one unit has only the declarations. */
  readonly calculus?: Calculus;
}

/** The copybook that has this path, or else the program's own file. */
export const sourceNamed = (file: ParsedFile, path: string): SourceFile =>
  file.copybooks.find((each) => each.path === path) ?? file.source;

const DANGLING =
  "This annotation applies to nothing. Put it on a line of its own, directly above a data entry " +
  "or a statement.";

/** Reads a program with its copybooks. Whatever the text, it gives a tree and errors. */
export function parseProgram(source: SourceFile, resolve: CopyResolver): ParsedFile {
  const log = new ErrorLog();
  const expansion = new Expansion(source, resolve, log);
  let reader: UnitReader | undefined;
  try {
    const { tokens, gaps } = refine(expansion.run());
    const cursor = new Cursor(tokens, log, gaps);
    reader = new UnitReader(cursor, expansion.hasAssertions ? expansion.waiting : undefined);
    reader.read();
    for (const line of expansion.annotations) {
      if (!cursor.claimed.has(line))
        log.add({ code: "bad-annotation", at: line.at, message: DANGLING });
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    log.errors.push({ code: "limit", at: locationOf(error.at), message: error.message });
  }
  const units = reader?.units() ?? [];
  if (units.length === 0 && log.errors.length === 0) {
    log.syntax({ file: source.path, line: 1, column: 1 }, "Expected PROGRAM-ID, but found none.");
  }
  const copybooks = [...new Set([...expansion.copybooks, ...(reader?.implicit ?? [])])];
  const omissions = expansion.omissions.list([source, ...expansion.copybooks]);
  const { libraryStatements } = expansion;
  return { source, units, copybooks, libraryStatements, errors: log.errors, omissions };
}
