import { endOfText, type Line, MARGIN } from "../source/lines.js";
import { lexemesOf } from "./lexer.js";
import { makeToken, type Token } from "../token/token.js";

export interface NumberedLine extends Line {
  readonly number: number;
}

/** The part of the joined text that one line gives. */
interface Segment {
  readonly start: number;
  readonly line: number;
  /** The column of its first character. */
  readonly column: number;
}

function join(lines: readonly NumberedLine[]): { text: string; segments: Segment[] } {
  const parts: string[] = [];
  const segments: Segment[] = [];
  let [length, quote, closedAtMargin] = [0, "", ""];
  for (const line of lines) {
    const opener = /^["']/.exec(line.text)?.[0];
    // A doubled quote may be split: one half in column 72, the other after the opening quote.
    const resumes = quote ? opener === quote : opener === closedAtMargin && line.text[1] === opener;
    const skipped = resumes ? 1 : 0;
    const rest = line.text.slice(skipped);
    const apart = !resumes && !quote && opener && /["']$/.test(parts.at(-1) ?? "") ? " " : "";
    const end = endOfText(rest, quote);
    quote = end.quote;
    const part = quote
      ? rest.padEnd(MARGIN - line.offset - skipped)
      : rest.slice(0, end.commentAt).trimEnd();
    const column = line.offset + skipped + 1;
    closedAtMargin = !quote && column + part.length - 1 === MARGIN ? part.slice(-1) : "";
    segments.push({ start: length + apart.length, line: line.number, column });
    parts.push(apart + part);
    length += apart.length + part.length;
  }
  return { text: parts.join(""), segments };
}

/** The tokens of a line and the continuation lines that follow it. */
export function continuedTokens(file: string, lines: readonly NumberedLine[]): Token[] {
  const { text, segments } = join(lines);
  let current = 0;
  const placeOf = (offset: number): readonly [line: number, column: number] => {
    while ((segments[current + 1]?.start ?? Infinity) <= offset) current++;
    const { start, line, column } = segments[current] as Segment;
    return [line, column + offset - start];
  };
  return lexemesOf(text).map((lexeme, index) => {
    const [line, column] = placeOf(lexeme.offset);
    const [endLine, lastColumn] = placeOf(lexeme.offset + lexeme.raw.length - 1);
    const first = index === 0 && lines[0]?.kind !== "continuation";
    return makeToken(lexeme, file, line, column, endLine, lastColumn + 1, first);
  });
}
