/** A statement's text apart from how it is laid out. Stored baselines depend on every rule here. */
import type { Site } from "../../engine/model/site.js";
import { codeOfLine, type SourceFile } from "../../grammar/index.js";

/** A comment to the end of the line, a literal that may be continued, a word, or a sign. */
const PIECES = /\*>.*|'[^']*'?|"[^"]*"?|[\p{L}\p{N}_-]+(?:[.,]\d+)*|[<>]=|<>|\*\*|[^\s,;]/gu;

function piecesOf(source: SourceFile, line: number): string[] {
  const text = codeOfLine(source, line);
  // A line of code may start with the same signs, but then they are not in column 7.
  if (/^[*/]/.test(text) && text[0] === source.lines[line - 1]?.[6] && source.format !== "free")
    return [];
  return (text.match(PIECES) ?? [])
    .filter((piece) => !piece.startsWith("*>"))
    .map((piece) => (/^['"]/.test(piece) ? piece : piece.toUpperCase()));
}

/** Sequence numbers, comments, spacing, line breaks, case and a closing period make no difference. */
export function statementAt(source: SourceFile, { at, endLine }: Site): string {
  const count = Math.max(endLine - at.line, 0) + 1;
  const pieces = Array.from({ length: count }, (_, index) => piecesOf(source, at.line + index));
  return pieces.flat().join(" ").replace(/ \.$/, "");
}
