/**
 * Keeps uncommitted annotations through a rewrite. One on a statement goes into the draft first, as
 * a line, and then moves with its statement. One on a data entry is carried over by its line.
 */
import type { ParsedFile } from "../../grammar/index.js";
import type { Change } from "../../engine/annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../../engine/annotate/rewrite.js";
import { estateOf, type Estate } from "../../engine/layout/estate.js";
import type { Program } from "../../engine/layout/program.js";
import { Refusal } from "../base/refusal.js";
import { carryOver } from "../drafts/carry-over.js";
import { UnsafeRewrite } from "./remarks.js";
import { counterpart, type DraftReader } from "./draft-reader.js";

/** The changes among a program's statements that can be written. With `all`, on its data too. */
export function annotationsToWrite(
  program: Program,
  changes: readonly Change[],
  all = false,
): Change[] {
  const { unit, file } = program;
  const header = unit.headers.find(({ text }) => text === "PROCEDURE");
  const first = (all ? unit.name : header)?.at.line ?? Infinity;
  const last = unit.afterProcedures?.line ?? Infinity;
  return changes.filter(
    (change) =>
      change.at.file === file.source.path &&
      change.at.line >= first &&
      change.at.line <= last &&
      !obstacleTo(change),
  );
}

/** The changes at their places in the new text. Throws if one would be lost. */
function carried(changes: readonly Change[], old: ParsedFile, file: ParsedFile): Change[] {
  const { source } = old;
  const own = changes.filter(({ at }) => at.file === source.path);
  const { kept, lost } = carryOver(own, estateOf([old]), estateOf([file]));
  const [first] = lost;
  if (!first) return changes.map((change) => (own.includes(change) ? kept.shift()! : change));
  const reason = `the uncommitted ${first.text} on ${first.subject} would be lost, since its line changes; unseed it first`;
  throw new UnsafeRewrite({ at: first.at, reason, source });
}

function checkIsOwn({ files }: Estate, { file, unit }: Program): void {
  const { path } = file.source;
  if (unit.name.at.file !== path) throw new Refusal("its text comes from a copybook");
  const copier = files.find(({ copybooks }) => copybooks.some((each) => each.path === path));
  if (copier) throw new Refusal(`${copier.source.path} copies this file, as a copybook`);
}

/**
 * The program with the annotations of `annotationsToWrite` in its text, ready to be rewritten.
 * `changesIn` gives the others at their places in a later version of its file.
 */
export function prepared(
  reader: DraftReader,
  { estate, changes }: { readonly estate: Estate; readonly changes: readonly Change[] },
  program: Program,
  movesData = false,
): { annotated: Program; changesIn: (file: ParsedFile) => Change[] } {
  checkIsOwn(estate, program);
  const { file: old } = program;
  const written = annotationsToWrite(program, changes, movesData);
  const others = changes.filter((change) => !written.includes(change));
  return {
    annotated: counterpart(program, reader.edited(old, lineEditsFor(old.source, written))),
    changesIn: (file) => carried(others, old, file),
  };
}
