/**
 * Keeps uncommitted annotations through a rewrite. One on a statement goes into the draft first, as
 * a line, and then moves with its statement. One on a data entry is carried over by its line.
 */
import type { ParsedFile } from "../../grammar/index.js";
import type { Change } from "../../engine/annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../../engine/annotate/rewrite.js";
import { estateOf } from "../../engine/layout/estate.js";
import type { Program } from "../../engine/layout/program.js";
import { carryOver } from "../drafts/carry-over.js";
import { UnsafeRewrite } from "./remarks.js";
import { counterpart, type DraftReader } from "./reread.js";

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

export function withAnnotations(
  reader: DraftReader,
  program: Program,
  moving: readonly Change[],
): Program {
  const { file } = program;
  return counterpart(program, reader.edited(file, lineEditsFor(file.source, moving)));
}

/** The changes at their places in the new text. It throws if one would be lost. */
export function carried(changes: readonly Change[], old: ParsedFile, file: ParsedFile): Change[] {
  const { source } = old;
  const own = changes.filter(({ at }) => at.file === source.path);
  const { kept, lost } = carryOver(own, estateOf([old]), estateOf([file]));
  const [first] = lost;
  if (!first) return changes.map((change) => (own.includes(change) ? kept.shift()! : change));
  const reason = `the uncommitted ${first.text} on ${first.subject} would be lost, since its line changes; unseed it first`;
  throw new UnsafeRewrite({ at: first.at, reason, source });
}
