/** Declares the flags, and other new entries, at the end of working storage. */
import {
  linesAfter,
  linesBefore,
  Listing,
  Unwritable,
  type Block,
  type Location,
  type NewLine,
  type Place,
  type SourceFile,
  type TextEdit,
} from "../../../grammar/index.js";
import type { NamedItem } from "./naming.js";
import { inOwnText, type Outline } from "./outline.js";

const AFTER_WORKING_STORAGE = /^(?:LOCAL-STORAGE|LINKAGE|COMMUNICATION|REPORT|SCREEN|PROCEDURE)$/;
const NAME_WIDTH = 30;

/** Entries that go before a header of the file's own text, and before the comments that head it. */
export function entriesBefore(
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

/** The new entries, and the place that they go before. */
export function storageFor(
  { program, listing, areas }: Outline,
  items: readonly NamedItem[],
): { readonly place: Place; readonly blocks: Block[] } {
  const { headers } = program.unit;
  const storage = headers.findIndex(({ text }) => text === "WORKING-STORAGE");
  const next = headers.find(({ text }, at) => at > storage && AFTER_WORKING_STORAGE.test(text));
  if (!next)
    throw new Unwritable("the program has no PROCEDURE DIVISION header to put flags before");
  const header = inOwnText(next.at);
  const place = listing.startOf(header);
  const column = listing.areasAt(place.line)?.a ?? Math.min(header.column, areas.a);
  const line = (text: string, indent = 0): Block => ({
    kind: "code",
    column: column + indent,
    parts: [text],
  });
  const entries = items.flatMap(({ name, noneName, flagNames }) => [
    line(
      `01  ${name.padEnd(NAME_WIDTH + 4)} PIC ${"9".repeat(String(flagNames.length).length)} VALUE 0.`,
    ),
    ...[noneName, ...flagNames].map((each, value) =>
      line(`88  ${each.padEnd(NAME_WIDTH)} VALUE ${value}.`, 4),
    ),
  ]);
  const blocks = [
    ...(headers.some(({ text }) => text === "DATA") ? [] : [line("DATA DIVISION.")]),
    ...(storage >= 0 ? [] : [line("WORKING-STORAGE SECTION.")]),
    ...entries,
  ];
  return { place, blocks };
}
