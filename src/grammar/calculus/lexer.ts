import moo from "moo";
import { wordSet } from "../token/words.js";
import { expandTabs } from "../source/lines.js";
import type { AnnotationLine, Extent } from "../tree/location.js";
import type { SourceFile } from "../tree/source.js";

export interface Token {
  /** A keyword or a mark is its own type. */
  readonly type: string;
  /** In upper case. */
  readonly text: string;
  readonly at: Extent;
  readonly startsLine: boolean;
  /** The `*>TS2K` lines since the token before. */
  readonly annotations: readonly AnnotationLine[];
}

const KEYWORDS = wordSet(
  "ELEM GROUP MOVE TO COMPUTE IF ELSE ENDIF PERFORM UNTIL IN ASSUME IS COERCE BY",
);
const RESIZES = wordSet("PADL PADR TAKEL TAKER");

/** One part of a word that may be a type. Upper case has made Α of α, and Ε of ε. */
export const TYPE_LETTER = /WW|YYYY|N|\?|Ε|[AΑ-Δ]\d*/g;
const TYPE_WORD = new RegExp(`^(?:${TYPE_LETTER.source})+$`);

const lexer = moo.compile({
  space: { match: /\s+/u, lineBreaks: true },
  comment: /\*.*/u,
  plus: /\+(?:[Ww][Nn]|[Yy][Nn]|[Nn][NnWwYy])/u,
  less: /<(?:[Ww]{2}|[Yy]{2}|[Nn]{2})/u,
  digits: /[0-9]+/u,
  word: /[\p{L}?][\p{L}0-9?_-]*/u,
  mark: /[():,=]/u,
  stray: { match: /[^]/u, lineBreaks: true },
});

function typeOf(type: string, text: string): string {
  if (type === "mark") return text;
  if (type !== "word") return type;
  if (text === "END-IF") return "ENDIF";
  if (KEYWORDS.has(text)) return text;
  return RESIZES.has(text) ? "resize" : TYPE_WORD.test(text) ? "letters" : "name";
}

/** The last token has the type `end`. */
export function tokensOf({ path: file, lines }: SourceFile): Token[] {
  const tokens: Token[] = [];
  let annotations: AnnotationLine[] = [];
  const startsLine = (line: number): boolean => tokens.at(-1)?.at.line !== line;
  for (const { type = "", text: written, line, col: column } of lexer.reset(
    lines.map(expandTabs).join("\n"),
  )) {
    const at = { file, line, column, endLine: line, endColumn: column + written.length };
    const [, annotation] = /^\*>?\s*TS2K\b(.*)/i.exec(written) ?? [];
    if (annotation !== undefined && startsLine(line))
      annotations.push({ text: annotation.trim(), at });
    if (type === "space" || type === "comment") continue;
    const text = written.toUpperCase();
    tokens.push({ type: typeOf(type, text), text, at, startsLine: startsLine(line), annotations });
    annotations = [];
  }
  const at = tokens.at(-1)?.at ?? { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return [...tokens, { type: "end", text: "", at, startsLine: false, annotations }];
}
