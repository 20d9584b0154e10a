/** Tells what kind of line a source line is, by its format and its indicator area. */
import { COMMON_VERBS } from "../token/words.js";
import type { SourceFormat } from "../tree/source.js";

/** Offsets in a fixed-format line, from 0. */
export const INDICATOR = 6;
export const AREA_A = 7;
export const AREA_B = 11;
export const MARGIN = 72;

/** As a location counts it, from 1. */
export const COLUMN_A = AREA_A + 1;

const TAB_STOP = 8;

export interface Line {
  readonly kind:
    | "blank"
    | "comment"
    | "annotation"
    | "directive"
    | "code"
    | "continuation"
    | "debugging"
    | "unknown-indicator";
  /** Its program text, or its comment or directive from the mark on. It starts with no space. */
  readonly text: string;
  /** How many columns stand before `text`. */
  readonly offset: number;
}

const BLANK: Line = { kind: "blank", text: "", offset: 0 };

export const ANNOTATION_MARK = /^\*>?TS2K/i;
const DIRECTIVE = /^(?:>>|\$\s*(?:SET|IF|ELSE|ELIF|END|DISPLAY|REGION)\b)/i;
const FORMAT_DIRECTIVE =
  /^(?:>>\s*SOURCE\s+(?:FORMAT\s+)?(?:IS\s+)?|(?:>>|\$)\s*SET\b.*?SOURCE-?FORMAT[\s("']*)(\w+)/i;

/** IBM's option cards, which may start in the sequence area, and Fujitsu's. */
export const OPTION_CARD = /^(?:\d.{5})?\s*(?:CBL|PROCESS|@OPTIONS)\s+(?!SECTION\b)[A-Z]/i;

export function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  return line
    .split("\t")
    .reduce((left, right) => left + " ".repeat(TAB_STOP - (left.length % TAB_STOP)) + right);
}

/** Columns count a tab as the spaces that it stands for. This counts it as one character, from 0. */
export function offsetOfColumn(line: string, column: number): number {
  if (!line.includes("\t")) return Math.min(column - 1, line.length);
  let offset = 0;
  while (offset < line.length && expandTabs(line.slice(0, offset)).length < column - 1) offset += 1;
  return offset;
}

/** The offset of the first character from `from` on that is no space, or the line's length. */
export function skipSpaces(line: string, from: number): number {
  let offset = from;
  while (offset < line.length && line.charCodeAt(offset) <= 32) offset++;
  return offset;
}

function commentLine(text: string, offset: number): Line {
  return { kind: ANNOTATION_MARK.test(text) ? "annotation" : "comment", text, offset };
}

/** The line from `from` to `to`, as `kind` unless it starts with a floating indicator. */
function textLine(kind: Line["kind"], line: string, from: number, to: number): Line {
  const offset = skipSpaces(line, from);
  if (offset >= to || offset >= line.length) return BLANK;
  const text = line.slice(offset, to);
  const first = text[0];
  if (first === "*" && (text[1] === ">" || ANNOTATION_MARK.test(text))) {
    return commentLine(text, offset);
  }
  if ((first === ">" || first === "$") && DIRECTIVE.test(text)) {
    if (/^>>D(?:\s|$)/i.test(text)) {
      const start = skipSpaces(line, offset + 3);
      return { kind: "debugging", text: line.slice(start, to), offset: start };
    }
    return { kind: "directive", text, offset };
  }
  return { kind, text, offset };
}

/** Code that starts a column too soon, whose first letter must not pass for an indicator. */
const STARTS_IN_INDICATOR =
  /^.{6}(?:ACCEPT|ADD|ALTER|CALL|CANCEL|CLOSE|COMPUTE|CONTINUE|COPY|DATA|DELETE|DISPLAY|DIVIDE)\b/i;

/** An entry or a statement after a `$` in column 7, which must not be dropped as a directive. */
const STATEMENT_AFTER_MARK = new RegExp(
  `^.{7}\\s*(?:\\d\\d?|COPY|EXEC|EVALUATE|WHEN|${[...COMMON_VERBS].join("|")})\\s`,
  "i",
);

/** The kind of a line that has a letter in column 7. */
function letteredKind(line: string): "debugging" | "comment" | "unknown-indicator" {
  if (STARTS_IN_INDICATOR.test(line)) return "unknown-indicator";
  if (/^.{6}D/i.test(line)) return "debugging";
  // A, B and C mark optional lines, as in the COBOL 85 validation suite.
  return /^\d{6}[ABC]/.test(line) ? "comment" : "unknown-indicator";
}

function fixedLine(line: string, margin: number): Line {
  const start = skipSpaces(line, 0);
  if (start <= INDICATOR && "*>$".includes(line[start] ?? " ")) {
    // These are taken at their word even where they start in the sequence area.
    const floating = textLine("code", line, start, margin);
    if (floating.kind !== "code") return floating;
  }
  switch (line[INDICATOR] ?? " ") {
    case " ":
    case "\f":
    case "\xa0":
      return textLine("code", line, AREA_A, margin);
    case "-":
      return textLine("continuation", line, AREA_A, margin);
    case "$":
      return textLine(
        STATEMENT_AFTER_MARK.test(line) ? "unknown-indicator" : "directive",
        line,
        INDICATOR,
        margin,
      );
    case "*":
    case "/":
      return commentLine(line.slice(INDICATOR, margin), INDICATOR);
    default: {
      const kind = letteredKind(line);
      return textLine(kind, line, kind === "debugging" ? AREA_A : INDICATOR, margin);
    }
  }
}

export function classifyLine(raw: string, format: SourceFormat): Line {
  const line = expandTabs(raw);
  if (format !== "free") return fixedLine(line, format === "fixed" ? MARGIN : line.length);
  return line[0] === "*" ? commentLine(line, 0) : textLine("code", line, 0, line.length);
}

/** The format that a line switches to, if it is a directive that does. */
export function formatSetBy(line: Line): SourceFormat | undefined {
  if (line.kind !== "directive") return undefined;
  const name = FORMAT_DIRECTIVE.exec(line.text)?.[1]?.toLowerCase();
  return name === "fixed" || name === "free" || name === "variable" ? name : undefined;
}

/** The quote that is open at the end of some program text, and where its `*>` comment starts. */
export function endOfText(text: string, opened = ""): { quote: string; commentAt: number } {
  let quote = opened;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (quote !== "") quote = character === quote ? "" : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === "*" && text[index + 1] === ">") return { quote, commentAt: index };
  }
  return { quote, commentAt: text.length };
}
