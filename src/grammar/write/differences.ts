/** The edits that turn a file into new lines, many of which are its own. */
import { firstPassing } from "../base/halving.js";
import type { LineEdit } from "../tree/source.js";

export interface NewText {
  readonly text: string;
  /** The line of the file that it is, byte for byte. */
  readonly line?: number;
}

/** The indexes of as many old lines as can stay where they are: a longest rising subsequence. */
function staying(lines: readonly NewText[]): number[] {
  const tails: number[] = [];
  const previous = new Map<number, number | undefined>();
  lines.forEach(({ line }, index) => {
    if (line === undefined) return;
    const low = firstPassing(0, tails.length, (at) => lines[tails[at]!]!.line! >= line);
    previous.set(index, tails[low - 1]);
    tails[low] = index;
  });
  const indexes: number[] = [];
  // Each index leads to a lower one.
  for (let index = tails.at(-1); index !== undefined; index = previous.get(index))
    indexes.push(index);
  return indexes.reverse();
}

export function differences(old: readonly string[], lines: readonly NewText[]): LineEdit[] {
  const edits: LineEdit[] = [];
  let [line, from] = [1, 0];
  for (const index of [...staying(lines), lines.length]) {
    const next = lines[index]?.line ?? old.length + 1;
    const insert = lines.slice(from, index).map(({ text }) => text);
    const remove = next - line;
    const isSame =
      remove === insert.length && insert.every((text, at) => text === old[line - 1 + at]);
    if (!isSame) edits.push({ line, remove, insert });
    [line, from] = [next + 1, index + 1];
  }
  return edits;
}
