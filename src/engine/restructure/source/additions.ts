/** What extraction and the CICS rewrites add to a program: new names, and new data entries. */
import {
  linesAfter,
  linesBefore,
  Listing,
  type Location,
  type NewLine,
  type SourceFile,
  type TextEdit,
} from "../../../grammar/index.js";
import { namesIn, newName } from "../../layout/names.js";
import { endOfSection } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";

export type Namer = (stem: string, suffix?: string) => string;

/** Gives names that the program does not have. */
export function namerFor(program: Program): Namer {
  const taken = namesIn(program);
  return (stem, suffix = "") => newName(taken, ["", stem, suffix]);
}

export const outermost = (program: Program): Program =>
  program.outer ? outermost(program.outer) : program;

/** Entries that go before a header of the file's own text, and before the comments that head it. */
function entriesBefore(
  source: SourceFile,
  header: Location,
  column: number,
  lines: readonly NewLine[],
): TextEdit {
  const listing = Listing.of(source);
  const last = listing.wordBefore(header);
  const between = last
    ? source.lines
        .slice(last.endLine, header.line - 1)
        .map((_, at) => listing.kindOf(last.endLine + at + 1))
    : [];
  const isHeaded =
    between.includes("comment") && between.every((kind) => /comment|blank/.test(kind));
  return last && isHeaded
    ? linesAfter(last, column, lines)
    : linesBefore(header, column, lines, header.column);
}

/** Where the entries for one section go: before which header, and in which column. */
export type Placer = (section: string, next: Location | undefined) => [Location, number];

/** Puts entries at the end of sections of the data division, given in their order. */
export function dataEdits(
  program: Program,
  entries: Readonly<Record<string, readonly NewLine[]>>,
  place: Placer,
): TextEdit[] {
  const wanted = Object.entries(entries).filter(([, lines]) => lines.length > 0);
  return wanted.map(([section, lines], index) => {
    const { next, missing } = endOfSection(program, section, index > 0);
    return entriesBefore(program.file.source, ...place(section, next), [...missing, ...lines]);
  });
}
