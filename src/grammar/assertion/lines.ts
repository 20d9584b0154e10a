/** Finds the `*@` lines of a file. To all but `verify` they are comments. */
import { getOrInsert } from "../base/get-or-insert.js";
import { seemsToRunOn } from "../source/format.js";
import { classifyLine, expandTabs, INDICATOR, skipSpaces } from "../source/lines.js";
import { formatAt } from "../source/quote.js";
import type { AnnotationLine } from "../tree/location.js";
import type { SourceFile } from "../tree/source.js";

/** `*@author` and a row of signs are plain comments. */
const MARK = /^\*>?@(?=\s+\S|(?:REQUIRE|ASSERT|INVARIANT|DEFINE)\b)/i;

function lineOf(source: SourceFile, raw: string, line: number): AnnotationLine[] {
  const format = formatAt(source, line);
  const whole = expandTabs(raw);
  // A comment may pass the margin, and an assertion that was cut there would mean something else.
  const runsOn = format === "fixed" && seemsToRunOn(" ".repeat(INDICATOR + 2) + whole.slice(8));
  const { kind, text, offset } = classifyLine(whole, runsOn ? "variable" : format);
  const mark = kind === "comment" && MARK.exec(text);
  if (!mark) return [];
  const start = skipSpaces(text, mark[0].length);
  const at = { file: source.path, line, column: offset + start + 1 };
  return [{ text: text.slice(start).trimEnd(), at, isAssertion: true }];
}

const known = new WeakMap<SourceFile, readonly AnnotationLine[]>();

export const assertionLinesOf = (source: SourceFile): readonly AnnotationLine[] =>
  getOrInsert(known, source, ({ lines }) =>
    lines.flatMap((raw, index) => (raw.includes("@") ? lineOf(source, raw, index + 1) : [])),
  );
