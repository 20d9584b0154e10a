import type { SourceFile } from "../tree/source.js";
import { classifyLine, formatSetBy, OPTION_CARD } from "./lines.js";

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
    if (line.kind === "blank" || (line.kind === "comment" && /^[*/]/.test(line.text))) continue;
    if (inLibraryStatement || LIBRARY_STATEMENT.test(line.text)) {
      inLibraryStatement = !/\.\s*(?:\*>.*)?$/.test(line.text);
    } else if (!LISTING_CONTROL.test(line.text)) {
      if (OTHER_LANGUAGE.test(raw.slice(0, 256)) || ++strays > STRAY_LINES) return false;
    }
  }
  return false;
}
