/** Turns edits of text into edits of whole lines, in the format and the letter case of the file. */
import { getOrInsert } from "../base/get-or-insert.js";
import { AREA_A } from "../source/lines.js";
import { lineAt } from "../source/quote.js";
import type { Location } from "../tree/location.js";
import type { LineEdit, SourceFile } from "../tree/source.js";
import { inCaseOf } from "./case.js";
import type { NewLine, TextEdit } from "./edits.js";
import { Frame, type Row, Unwritable } from "./frame.js";

export { Unwritable };

/** New statements are indented no further, so that they have room. */
const DEEPEST_COLUMN = 40;

/** The column for lines that go beside a statement: its own, unless it is far along its line. */
export function freeColumnOf(source: SourceFile, { line, column }: Location): number {
  const { first } = new Frame(source, line);
  return column === first ? column : Math.min(column, first + 4, Math.max(first, DEEPEST_COLUMN));
}

/** An edit that spans lines puts its text on the first, and takes the old text off the others. */
function byLine(source: SourceFile, edit: TextEdit): TextEdit[] {
  if (edit.line === edit.endLine) return [edit];
  const last = new Frame(source, edit.endLine);
  const takesPeriod = last.line.slice(edit.endColumn - 1, last.end - 1).trim() === ".";
  const final = edit.lines.at(-1);
  const ended = !takesPeriod
    ? edit
    : typeof final === "string"
      ? { ...edit, lines: edit.lines.with(-1, `${final}.`) }
      : { ...edit, text: `${edit.text}.` };
  const parts = [{ ...ended, endLine: edit.line, endColumn: Infinity }];
  for (let line = edit.line + 1; line <= edit.endLine; line++) {
    const { isCode, first } = new Frame(source, line);
    const endColumn = line === edit.endLine && !takesPeriod ? edit.endColumn : Infinity;
    if (isCode)
      parts.push({ ...edit, line, column: first, endLine: line, endColumn, text: "", lines: [] });
  }
  return parts;
}

type Draft = { column: number; text: string; isOld?: boolean } | Exclude<NewLine, string>;

function draftsOf(
  frame: Frame,
  edits: readonly TextEdit[],
  spell: (text: string) => string,
): Draft[] {
  let open = { column: frame.first, text: "", isOld: false };
  const drafts: Draft[] = [open];
  let [done, restAt] = [frame.first, undefined as number | undefined];
  const append = (text: string): void => {
    if (text.trim() === "" && (restAt !== undefined || open.text === "")) return;
    const staysOn = restAt === 0 && /^\s*\.(?:\s|$)/.test(text);
    if (restAt !== undefined && !staysOn)
      drafts.push((open = { column: restAt || frame.first, text: "", isOld: true }));
    open.text += restAt !== undefined || open.text === "" ? text.trimStart() : text;
    open.isOld ||= !staysOn;
    restAt = undefined;
  };
  for (const edit of edits) {
    if (edit.column < done && edit.column > frame.first)
      throw new Unwritable("two changes overlap");
    append(frame.line.slice(done - 1, Math.min(edit.column, frame.end) - 1));
    append(spell(edit.text));
    for (const line of edit.lines) {
      if (typeof line !== "string") drafts.push(line);
      else
        drafts.push(
          (open = {
            column: edit.indent + line.search(/\S/),
            text: spell(line.trim()),
            isOld: false,
          }),
        );
      restAt = edit.restAt ?? 0;
    }
    done = Math.max(done, edit.endColumn);
  }
  append(frame.line.slice(done - 1, frame.end - 1));
  return drafts.filter((draft) => !("text" in draft) || draft.text !== "");
}

/** A literal that is continued depends on the column that it starts in. */
function isContinued(source: SourceFile, line: number): boolean {
  const kindOf = (number: number): string => lineAt(source, number).kind;
  let next = line + 1;
  while (next <= source.lines.length && /blank|comment|annotation/.test(kindOf(next))) next++;
  return kindOf(line) === "continuation" || kindOf(next) === "continuation";
}

function rewritten(
  source: SourceFile,
  number: number,
  edits: readonly TextEdit[],
  isErased: (line: number) => boolean,
): string[] {
  const frame = new Frame(source, number);
  const drafts = draftsOf(frame, edits, (text) => inCaseOf(source, text));
  const rows = drafts.filter((draft) => "text" in draft);
  const own =
    rows.find(({ isOld }) => isOld) ??
    (edits.some((edit) => edit.endColumn > edit.column) ? rows[0] : undefined);
  const old = frame.line.slice(frame.first - 1, frame.end - 1);
  const isSame = own?.column === frame.first && own.text.trimEnd() === old;
  const goesWhole = rows.length === 0 || isErased(number + 1);
  if (!isSame && !goesWhole && isContinued(source, number)) {
    throw new Unwritable("the line is part of a continued literal");
  }
  return drafts.flatMap((draft, index): string[] => {
    const { column = AREA_A + 1 } = drafts.slice(index).find((each) => "text" in each) ?? {};
    if ("comment" in draft) return [frame.commentLine(` ${draft.comment}`.trimEnd(), column)];
    if ("annotation" in draft) return [frame.commentLine(`TS2K ${draft.annotation}`, column)];
    if (draft === own && isSame) return [source.lines[number - 1] ?? ""];
    const wrapped: Row[] = frame.wrap({ column: draft.column, text: draft.text.trimEnd() });
    return wrapped.flatMap((row, place) =>
      draft === own && place === 0 ? frame.refilled(row) : frame.fresh(row),
    );
  });
}

/** Edits at one place are made in the order given. Throws Unwritable. */
export function lineEditsOf(source: SourceFile, edits: readonly TextEdit[]): LineEdit[] {
  const lines = new Map<number, TextEdit[]>();
  const isInsertion = (edit: TextEdit): number => Number(edit.column === edit.endColumn);
  const parts = edits.flatMap((edit) => byLine(source, edit));
  for (const part of parts.toSorted(
    (a, b) => a.line - b.line || a.column - b.column || isInsertion(b) - isInsertion(a),
  )) {
    getOrInsert(lines, part.line, () => []).push(part);
  }
  const isErased = (line: number): boolean =>
    lines
      .get(line)
      ?.some(
        ({ text, lines: added, endColumn }) =>
          endColumn === Infinity && text === "" && added.length === 0,
      ) === true;
  return [...lines].map(([line, own]) => ({
    line,
    remove: line > source.lines.length ? 0 : 1,
    insert: rewritten(source, line, own, isErased),
  }));
}
