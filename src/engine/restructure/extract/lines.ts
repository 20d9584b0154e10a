/** Finds the lines that belong to a paragraph or an entry, and writes new ones like them. */
import {
  COLUMN_A,
  lineEditsOf,
  linesBefore,
  Listing,
  sourceNamed,
  type Location,
  type NewLine,
  type SourceFile,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Paragraph, Procedure, Section } from "../../model/control/procedure.js";
import { Refusal } from "../source/rewrite.js";

/** The lines of a section's header or of a paragraph. `top` is the first of the comments above. */
export interface Block {
  readonly source: SourceFile;
  readonly top: number;
  readonly header: number;
  /** One past its last line. */
  readonly end: number;
}

/** The line of a file on which a word stands, or the COPY statement that it came through. */
const lineIn = (source: SourceFile, at: Location | undefined): number | undefined =>
  at && (at.file === source.path ? at.line : lineIn(source, at.origin?.at));

export const linesOf = ({ lines }: SourceFile, from: number, end: number): string[] =>
  lines.slice(from - 1, end - 1);

/** A file's name without its folder and extension. */
export const stemOf = (path: string): string =>
  path.replace(/^.*[/\\]|\.[^.]*$/g, "").toUpperCase();

/** The column of area A. */
export function marginOf({ unit, file }: Program): number {
  const header = unit.headers.at(-1)?.at;
  const isFree = file.source.format === "free" || (header?.column ?? COLUMN_A) < COLUMN_A;
  return isFree ? (header?.column ?? 1) : COLUMN_A;
}

/** New lines from area A on, in the format and the letter case of the program. */
export function formatted(program: Program, lines: readonly NewLine[]): string[] {
  const { source } = program.file;
  const end = { file: source.path, line: source.lines.length + 1, column: 1 };
  // A comment takes its column from the code after it, so the last is given some.
  const edits = lineEditsOf(source, [linesBefore(end, marginOf(program), [...lines, "."])]);
  return edits.flatMap(({ insert }) => insert).slice(0, -1);
}

/** A paragraph with no name has no block: its statements are in that of its section's header. */
export type BlockOf = (owner: Section | Paragraph) => Block | undefined;

/** Cuts a procedure division into blocks, each when it is asked for, since a cut may be refused. */
export function blocksOf({ program: { file, unit }, sections, paragraphs }: Procedure): BlockOf {
  const owners = sections
    .flatMap((section) => [section, ...paragraphs.filter((each) => each.section === section)])
    .filter(({ written }) => written?.name);
  return (owner) => {
    const name = owner.written?.name;
    if (!name) return undefined;
    const next = owners[owners.indexOf(owner) + 1]?.written!.name;
    const source = sourceNamed(file, name.at.file);
    const listing = Listing.of(source);
    for (const { at, text } of next?.at.file === name.at.file ? [name, next] : [name]) {
      if (at.origin?.kind === "replace" || !listing.startsLine(at))
        throw new Refusal(at, `${text} does not start its line`);
    }
    const following = lineIn(source, next?.at ?? unit.afterProcedures);
    const end = following === undefined ? listing.end.line : listing.topOf(following);
    return { source, top: listing.topOf(name.at.line), header: name.at.line, end };
  };
}
