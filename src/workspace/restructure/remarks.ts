/** A remark on a line, kept with its file's text so that the line can be found in another version. */
import type { Obstacle } from "../../engine/model/control/read.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { SourceFile } from "../../grammar/index.js";

export interface Remark extends Obstacle {
  /** The version of the program's file that the line is counted in. */
  readonly source: SourceFile;
}

/** Thrown when a rewrite would be unsafe, so that the program is left as it is. */
export class UnsafeRewrite extends Error {
  constructor(readonly remark: Remark) {
    super(remark.reason);
  }
}

const wordsOf = (line: string): string => line.trim().replace(/\s+/g, " ");

const numbersByText = (lines: readonly string[]): Map<string, number[]> =>
  groupedBy(
    lines.map((_, index) => index + 1),
    (line) => wordsOf(lines[line - 1]!),
  );

/** Paragraphs move, so a diff would not do. A line that is gone goes by the nearest above it. */
function lineIn(to: readonly string[], from: readonly string[], line: number): number {
  const [old, fresh] = [numbersByText(from), numbersByText(to)];
  for (let at = Math.min(line, from.length); at >= 1; at -= 1) {
    const text = wordsOf(from[at - 1]!);
    const [before, after] = [old.get(text)!, fresh.get(text) ?? []];
    if (text !== "" && before.length === after.length) return after[before.indexOf(at)]!;
  }
  return 1;
}

/** The remark, with its line counted in another version of the file. */
export function placedIn(target: SourceFile, { at, reason, source }: Remark): Obstacle {
  if (source === target || at.file !== target.path) return { at, reason };
  return { at: { ...at, line: lineIn(target.lines, source.lines, at.line) }, reason };
}
