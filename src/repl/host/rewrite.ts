import {
  applySplices,
  decodeSource,
  splicesFor,
  type LineEdit,
  type ReadOptions,
  type SourceFile,
} from "../../grammar/index.js";
import { Refusal } from "../refusal.js";
import type { Replacement } from "./files.js";

export interface Rewrite extends Replacement {
  readonly linesBefore: readonly string[];
  readonly linesAfter: readonly string[];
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
): Rewrite {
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
