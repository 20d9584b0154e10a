/** Puts new text into the lines of a COBOL2000 file. Comments, and the layout of all else, are kept. */
import { byPlace, offsetOfColumn, type Node } from "../../grammar/index.js";

export interface Replacement {
  readonly node: Node;
  readonly text: string;
}

/** A bracket that is taken out may have been all that parted two words. */
const apart = (left: string, right: string): string =>
  /[\p{L}\d?_-]$/u.test(left) && /^[\p{L}\d?_-]/u.test(right) ? `${left} ${right}` : left + right;

/** `dropped` are the numbers of whole lines to take out. */
export function replaced(
  old: readonly string[],
  replacements: readonly Replacement[],
  dropped: readonly number[],
): string[] {
  // A line may become several or none, and the others keep their numbers until the end.
  const lines: (string | undefined)[] = [...old];
  for (const { node, text } of replacements.toSorted((one, other) =>
    byPlace(other.node.at, one.node.at),
  )) {
    const [first, last] = [node.at.line - 1, node.end.line - 1];
    const comments = old.slice(first, last).flatMap((line) => /\*.*/.exec(line)?.[0] ?? []);
    const parts = [
      lines[first]!.slice(0, offsetOfColumn(old[first]!, node.at.column)),
      ...comments.map((each) => `${each}\n`),
      text,
    ];
    const joined = [
      ...parts,
      lines[last]!.slice(offsetOfColumn(old[last]!, node.end.endColumn)),
    ].reduce(apart);
    lines.fill(undefined, first, last + 1)[first] = joined;
  }
  for (const line of dropped) lines[line - 1] = undefined;
  return lines.flatMap((line) => line?.split("\n") ?? []);
}
