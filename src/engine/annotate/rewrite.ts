/** Turns changes of annotation into edits of whole comment lines. No line of code is touched. */
import { annotationLine, type LineEdit, type SourceFile } from "../../grammar/index.js";
import { CONTINUATION, type Change } from "./overlay.js";

/** From column 13 to column 72, less room for the mark of a continuation. */
const WIDTH = 56;

/** A type may be broken between its atoms. */
const ATOMS = /(?:AA\([^)]*\)|YYYY|YY|CC|WW(?:@-?\d+)?|[PBU]<|->|\S)(?:\(\d+\))?|\s+/gi;
const WORDS = /(?:'[^']*'|"[^"]*"|\S)+|\s+/g;

function piecesOf(text: string): string[] {
  const [, words = "", type = text, rest = ""] =
    /^((?:ASSUME|COERCE) .* (?:IS|TO) )(\S+)(.*)$/i.exec(text) ?? [];
  return [
    ...(words.match(WORDS) ?? []),
    ...(type.match(ATOMS) ?? []),
    ...(rest.match(WORDS) ?? []),
  ];
}

/** The lines that an annotation takes, each without its marker. */
export function wrap(text: string): string[] {
  if (text.length <= WIDTH) return [text];
  const lines = [""];
  for (const piece of piecesOf(text)) {
    if (lines.at(-1)!.trim() !== "" && lines.at(-1)!.length + piece.length > WIDTH) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line, index) => (index === 0 ? line : `${CONTINUATION} ${line}`));
}

/** Why a change cannot be written to its file, if it cannot. */
export function obstacleTo(change: Change): string | undefined {
  if (change.kind === "remove") return undefined;
  const isTooLong = wrap(change.text).some((line) => line.length > WIDTH + CONTINUATION.length + 1);
  return (
    change.unwritable ??
    (isTooLong ? "part of it is too long for a line that ends at column 72" : undefined)
  );
}

/** The edits for changes that are all in one file, in the order of their lines. */
export function lineEditsFor(source: SourceFile, changes: readonly Change[]): LineEdit[] {
  const edits = new Map<number, LineEdit>();
  const edit = (line: number, remove: number, insert: readonly string[]): void => {
    const before = edits.get(line) ?? { line, remove: 0, insert: [] };
    edits.set(line, {
      line,
      remove: Math.max(before.remove, remove),
      insert: [...before.insert, ...insert],
    });
  };
  for (const change of changes) {
    const { line } = change.at;
    if (change.kind === "add")
      edit(
        line,
        0,
        wrap(change.text).map((text) => annotationLine(source, line, text)),
      );
    else for (const each of change.lines) edit(each, 1, []);
  }
  return [...edits.values()].sort((one, other) => one.line - other.line);
}
