/** Drafts: new text for files, held in memory until it is written. */
import {
  applySplices,
  decodeSource,
  splicesFor,
  type LineEdit,
  type ReadOptions,
  type SourceFile,
} from "../../grammar/index.js";
import type { Change } from "../../engine/annotate/overlay.js";
import { Refusal } from "../base/refusal.js";
import type { Files } from "../files/files.js";
import { Sandbox } from "../files/sandbox.js";

/** A file's new text, which the estate holds already and the disk does not yet. */
export interface DraftFile {
  readonly path: string;
  /** What is on disk. Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  readonly linesBefore: readonly string[];
  readonly after: Uint8Array;
  readonly linesAfter: readonly string[];
}

/** The new text of a conversion or a restructuring. */
export interface Drafted {
  readonly drafts: readonly DraftFile[];
  /** The uncommitted annotations that are not in the drafts, at their new places. */
  readonly changes: readonly Change[];
  /** New programs that are to be loaded with the rest. */
  readonly added?: readonly string[];
}

function edited(lines: readonly string[], edits: readonly LineEdit[]): string[] {
  const parts: (readonly string[])[] = [];
  let done = 0;
  for (const { line, remove, insert } of edits) {
    parts.push(lines.slice(done, line - 1), insert);
    done = line - 1 + remove;
  }
  return [...parts, lines.slice(done)].flat();
}

/** A source with edits made, read back to be sure that it holds those lines and no others. */
export function rewriteOf(
  source: SourceFile,
  edits: readonly LineEdit[],
  options: ReadOptions,
): DraftFile {
  const { path, bytes: before, lines: linesBefore } = source;
  let after: Uint8Array;
  try {
    after = applySplices(before, splicesFor(source, edits));
  } catch (error) {
    throw new Refusal(`cannot write ${path}: ${(error as Error).message}`);
  }
  const linesAfter = edited(linesBefore, edits);
  const back = decodeSource(path, after, options);
  const joined = (lines: readonly string[]): string =>
    lines.map((line) => line.trimEnd()).join("\n");
  if (
    !("source" in back) ||
    back.source.format !== source.format ||
    joined(back.source.lines) !== joined(linesAfter)
  ) {
    throw new Refusal(
      `${path} would not read back as it should, so nothing was written; try --encoding or --source-format`,
    );
  }
  return { path, before, after, linesBefore, linesAfter };
}

/** Later drafts laid over earlier ones, so that each still starts from what is on disk. */
export function stacked(earlier: readonly DraftFile[], later: readonly DraftFile[]): DraftFile[] {
  const drafts = new Map(earlier.map((draft) => [draft.path, draft]));
  for (const draft of later) {
    const { before, linesBefore } = drafts.get(draft.path) ?? draft;
    drafts.set(draft.path, { ...draft, before, linesBefore });
  }
  return [...drafts.values()].sort((one, other) => (one.path < other.path ? -1 : 1));
}

/** The files as they would be with the drafts written. */
export function withDrafts(files: Files, drafts: readonly DraftFile[]): Files {
  if (drafts.length === 0) return files;
  const sandbox = new Sandbox(files);
  for (const { path, after } of drafts) sandbox.hold(path, after);
  return sandbox;
}
