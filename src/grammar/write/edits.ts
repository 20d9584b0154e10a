/** Changes to program text, as plain data. `lineEditsOf` lays them out in the file's own format. */
import type { Extent, Location } from "../tree/location.js";

/** A line to be written. Its leading spaces indent it from the column that the edit gives. */
export type NewLine = string | { readonly comment: string } | { readonly annotation: string };

export interface TextEdit {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** One past the last character that it replaces. */
  readonly endLine: number;
  readonly endColumn: number;
  /** What takes the place of that text, within its line. */
  readonly text: string;
  /** Lines of their own that follow `text`, from `indent` on. */
  readonly lines: readonly NewLine[];
  readonly indent: number;
  /** Where the rest of the line goes after them. By default a period stays with the last of them. */
  readonly restAt?: number;
}

export function replacement(at: Extent, end: Extent, text: string): TextEdit {
  const { file, line, column } = at;
  const { endLine, endColumn } = end;
  return { file, line, column, endLine, endColumn, text, lines: [], indent: column };
}

/** Whole lines in the place of some text. */
export function linesInPlaceOf(
  at: Extent,
  end: Extent,
  indent: number,
  lines: readonly NewLine[],
): TextEdit {
  return { ...replacement(at, end, ""), indent, lines };
}

/** Lines before a word, which then starts a line at `restAt`. */
export function linesBefore(
  { file, line, column }: Location,
  indent: number,
  lines: readonly NewLine[],
  restAt = indent,
): TextEdit {
  return { file, line, column, endLine: line, endColumn: column, text: "", lines, indent, restAt };
}

export function linesAfter(
  { file, endLine, endColumn }: Extent,
  indent: number,
  lines: readonly NewLine[],
): TextEdit {
  return { file, line: endLine, column: endColumn, endLine, endColumn, text: "", lines, indent };
}

export const indented = (lines: readonly NewLine[], by = 4): NewLine[] =>
  lines.map((line) => (typeof line === "string" ? " ".repeat(by) + line : line));
