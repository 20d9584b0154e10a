/** What a command gives back: lines of styled text that do not depend on the terminal's width. */
import { withRunsCut } from "../../grammar/base/cut.js";
import { counted, figure } from "../../workspace/base/figures.js";

export { counted, figure };

export type Style =
  "error" | "warning" | "note" | "dim" | "bold" | "year" | "command" | "added" | "removed";

export interface Styled {
  readonly text: string;
  readonly style: Style;
}

export type Span = string | Styled;
export type Line = readonly Span[];
export type Doc = readonly Line[];

const styled =
  (style: Style) =>
  (text: string): Styled => ({ text, style });
export const dim = styled("dim");
export const bold = styled("bold");
export const year = styled("year");
export const command = styled("command");

export const BLANK: Line = [];

const textOf = (span: Span): string => (typeof span === "string" ? span : span.text);
const widthOf = (line: Line): number =>
  line.reduce((width, span) => width + [...textOf(span)].length, 0);

/** C0 and C1 controls, line and paragraph separators, and all that sets the direction of text. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Source text stays text: nothing in it may move the cursor or turn the line around. */
export function harmless(text: string): string {
  return text.replace(CONTROLS, (character) => (character === "\t" ? " " : "\ufffd"));
}

/** Text as a reader gets it: harmless, and with no word or run of spaces that fills pages. */
export const displayed = (text: string): string => harmless(withRunsCut(text));

/** JSON loses nothing: the controls that `JSON.stringify` lets through are written as escapes. */
export function harmlessJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(CONTROLS, (character) =>
    character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function plainText(doc: Doc): string {
  return doc.map((line) => `${displayed(line.map(textOf).join("")).trimEnd()}\n`).join("");
}

const COLOURS: Readonly<Record<Style, string>> = {
  error: "1;31",
  warning: "1;33",
  note: "36",
  dim: "2",
  bold: "1",
  year: "35",
  command: "36",
  added: "32",
  removed: "31",
};

function colouredLine(line: Line): string {
  return line
    .map((span) =>
      typeof span === "string"
        ? displayed(span)
        : `\x1b[${COLOURS[span.style]}m${displayed(span.text)}\x1b[0m`,
    )
    .join("");
}

export const colouredText = (doc: Doc): string =>
  doc.map((line) => `${colouredLine(line)}\n`).join("");

export const indent = (doc: Doc, by = 2): Doc =>
  doc.map((line) => (line.length > 0 ? [" ".repeat(by), ...line] : line));

/** Parts with one blank line between them. Empty parts leave no gap. */
export const apart = (parts: readonly Doc[]): Doc =>
  parts
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index === 0 ? part : [BLANK, ...part]));

export const spaced = (...parts: readonly Doc[]): Doc => apart(parts);

/** A cell wider than this pushes the rest of its own row along, and not every row. */
const WIDEST_COLUMN = 48;

/** Rows of cells in columns. `right` names the columns that are aligned to the right. */
export function table(
  rows: readonly (readonly (Span | Line)[])[],
  right: readonly number[] = [],
): Doc {
  const cells = rows.map((row) =>
    row.map((cell): Line => (Array.isArray(cell) ? cell : [cell as Span])),
  );
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      if (widthOf(cell) <= WIDEST_COLUMN)
        widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
    });
  }
  return cells.map((row) =>
    row.flatMap((cell, column): Line => {
      const gap = " ".repeat(Math.max((widths[column] ?? 0) - widthOf(cell), 0));
      const isLast = row.slice(column + 1).every((later) => widthOf(later) === 0);
      if (right.includes(column)) return [gap, ...cell, isLast ? "" : "  "];
      return isLast ? cell : [...cell, `${gap}  `];
    }),
  );
}

/** Prose is broken at a fixed width, so that a notebook is the same from any terminal. */
export function wrap(text: string, width = 78): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

export const prose = (text: string, width?: number): Doc => wrap(text, width).map((line) => [line]);

/** The first lines of a long list, and how to see the rest. */
export function atMost(lines: Doc, most: number, howToSeeAll: string): Doc {
  if (lines.length <= most + 1) return lines;
  return [...lines.slice(0, most), ...andMore(lines.length - most, howToSeeAll)];
}

export function andMore(count: number, howToSeeAll: string): Doc {
  if (count === 0) return [];
  return [[dim(`… and ${figure(count)} more: `), command(howToSeeAll)]];
}

/** What to type next, in backquotes. They are shown, so that it stands out without colour too. */
export const hint = (text: string): Doc => [
  text.split("`").map((part, index) => (index % 2 === 1 ? command(`\`${part}\``) : dim(part))),
];

export const usesColour = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
