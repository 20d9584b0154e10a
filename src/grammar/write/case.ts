/** New text is written in the letter case of its file, and with its kind of quote. */
import { getOrInsert } from "../base/get-or-insert.js";
import { classifyLine } from "../source/lines.js";
import { codeOfLine } from "../source/quote.js";
import type { SourceFile } from "../tree/source.js";

const cases = new WeakMap<SourceFile, boolean>();

function isInLowerCase(source: SourceFile): boolean {
  const code = source.lines
    .slice(0, 200)
    .map((line) => classifyLine(line, source.format))
    .filter(({ kind }) => kind === "code");
  const count = (words: RegExp): number => code.filter(({ text }) => words.test(text)).length;
  return (
    count(/\b(?:division|section|pic|move|if)\b/) > count(/\b(?:DIVISION|SECTION|PIC|MOVE|IF)\b/)
  );
}

const lowerOutsideQuotes = (text: string): string =>
  text.replace(/'[^']*'|"[^"]*"|[^'"]+/g, (part) =>
    /^['"]/.test(part) ? part : part.toLowerCase(),
  );

export const inCaseOf = (source: SourceFile, text: string): string =>
  getOrInsert(cases, source, isInLowerCase) ? lowerOutsideQuotes(text) : text;

/** The quote that more of the file's lines have. */
export function usualQuoteOf(source: SourceFile): string {
  const code = source.lines
    .map((_, at) => codeOfLine(source, at + 1))
    .filter((text) => text[0] !== "*");
  const count = (quote: string): number => code.filter((text) => text.includes(quote)).length;
  return count('"') > count("'") ? '"' : "'";
}
