/** Tells a file that holds a program from a copybook, JCL or other text. */
import { scan } from "./scan.js";
import { kindAt } from "../token/token.js";
import { COMMON_VERBS } from "../token/words.js";
import type { SourceFile } from "../tree/source.js";
import { classifyLine, formatSetBy, OPTION_CARD } from "../source/lines.js";
import { codeOfLine } from "../source/quote.js";

const UNIT_HEADER =
  /^(?:(?:IDENTIFICATION|ID)(?:\s+DIVISION\b|\s*$)|(?:PROGRAM|CLASS|FUNCTION|INTERFACE)-ID\b)/i;
const LIBRARY_STATEMENT = /^(?:COPY|REPLACE)(?:\s|$)/i;
const LISTING_CONTROL = /^(?:EJECT|SKIP[123]|TITLE)\b/i;

/** How JCL, scripts, markup, C, Java and compiler listings give themselves away. */
const OTHER_LANGUAGE =
  /^\s*(?:\/\/|\/\*|#[!# a-z]|<[!?a-z]|```|~~~|@echo\b|(?:package|import)\s.*;)|\bPage\s+\d+\s*$|<<-?\s*['"]?\w+/i;

/** Lines of unknown text before the header. A few are a damaged program, which must be reported. */
const STRAY_LINES = 3;

/** Whether a file holds a program, class or function, going by what comes before its header. */
export function holdsProgram(source: SourceFile): boolean {
  let format = source.format;
  let strays = 0;
  let inLibraryStatement = false;
  for (const raw of source.lines) {
    const line = classifyLine(raw, format);
    format = formatSetBy(line) ?? format;
    if (line.kind === "code" && UNIT_HEADER.test(line.text)) return true;
    if (line.kind === "unknown-indicator" && UNIT_HEADER.test(raw.trim())) return true;
    if (line.kind === "directive" || line.kind === "annotation" || OPTION_CARD.test(raw)) continue;
    if (/^(?:\/\/\S|#!|```|<[a-z]+>)/i.test(raw)) return false;
    if (line.kind === "blank" || line.text[0] === "*") continue;
    if (line.kind === "comment" && line.text[0] === "/") continue;
    if (inLibraryStatement || LIBRARY_STATEMENT.test(line.text)) {
      inLibraryStatement = !/\.\s*(?:\*>.*)?$/.test(line.text);
    } else if (!LISTING_CONTROL.test(line.text)) {
      if (OTHER_LANGUAGE.test(raw.slice(0, 256)) || ++strays > STRAY_LINES) return false;
    }
  }
  return false;
}

const PROGRAM_PART = /^(?:PROGRAM-ID\b|PROCEDURE\s+DIVISION\b)/i;

/**
 * Whether a file with no header at its top is a program all the same, unless one copies it: it has
 * a header further down, or is statements that need nothing declared.
 */
export function mayHoldProgram(source: SourceFile): boolean {
  if (source.lines.some((_, index) => PROGRAM_PART.test(codeOfLine(source, index + 1))))
    return true;
  const words = scan(source);
  return COMMON_VERBS.has(kindAt(words, 0)) && words.every(({ kind }) => kind !== "name");
}
