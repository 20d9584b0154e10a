/** Gives the text of source lines, to show or to copy. What a program means is in its tree. */
import { getOrInsert } from "../base/get-or-insert.js";
import type { Node } from "../tree/location.js";
import type { SourceFile, SourceFormat } from "../tree/source.js";
import { classifyLine, expandTabs, formatSetBy, INDICATOR, type Line } from "./lines.js";

const formats = new WeakMap<SourceFile, readonly SourceFormat[]>();

/** The format in force at each line. */
function formatsOf(source: SourceFile): SourceFormat[] {
  let format = source.format;
  const after = source.lines.map(
    (text) => (format = formatSetBy(classifyLine(text, format)) ?? format),
  );
  return [source.format, ...after];
}

export const formatAt = (source: SourceFile, line: number): SourceFormat =>
  getOrInsert(formats, source, formatsOf)[line - 1] ?? source.format;

export const lineAt = (source: SourceFile, line: number): Line =>
  classifyLine(source.lines[line - 1] ?? "", formatAt(source, line));

/** A line's program text or comment, without its sequence and identification areas. */
export function codeOfLine(source: SourceFile, line: number): string {
  return lineAt(source, line).text.trim();
}

/** The lines of a statement as written, without comment lines or what stands before and after it. */
export function writtenLines(source: SourceFile, { at, end }: Node): string[] {
  return source.lines.slice(at.line - 1, end.endLine).flatMap((raw, index) => {
    const line = at.line + index;
    const { kind, text, offset } = lineAt(source, line);
    if (kind === "blank" || kind === "comment" || kind === "annotation") return [];
    const from = index === 0 ? at.column - 1 : offset;
    const to = line === end.endLine ? end.endColumn - 1 : offset + text.trimEnd().length;
    return expandTabs(raw).slice(from, to);
  });
}

/** The comment line that holds an annotation, to be put above `line`. */
export function annotationLine(source: SourceFile, line: number, text: string): string {
  if (formatAt(source, line) !== "free") return `${" ".repeat(INDICATOR)}*TS2K ${text}`;
  const comment = `*>TS2K ${text}`;
  const indent = /^[ \t]*/.exec(source.lines[line - 1] ?? "")?.[0] ?? "";
  // A fixed-length record has no room for a deep indent.
  const fits = expandTabs(indent).length + comment.length <= (source.recordLength ?? Infinity);
  return fits ? indent + comment : comment;
}
