/** Takes uncommitted annotations from one text of the sources to another. */
import { diffArrays } from "diff";
import { getOrInsert, statementsOf } from "../../grammar/index.js";
import { applyEdits, seedEdit, seedsOn, type Edit } from "../../engine/annotate/edits.js";
import { Overlay, placeKey, type Change } from "../../engine/annotate/overlay.js";
import type { Estate } from "../../engine/layout/estate.js";

/** For each line of an old text that is still there, its number in the new one. */
function lineMap(before: readonly string[], after: readonly string[]): Map<number, number> {
  const lines = new Map<number, number>();
  let [from, to] = [1, 1];
  for (const { added, removed, count } of diffArrays([...before], [...after])) {
    for (let done = 0; done < count && !added && !removed; done += 1)
      lines.set(from + done, to + done);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return lines;
}

/** Moves uncommitted changes to where their lines stand now. Those whose lines are gone are lost. */
export function carryOver(
  changes: readonly Change[],
  before: Estate,
  after: Estate,
): { kept: Change[]; lost: Change[] } {
  const maps = new Map<string, Map<number, number>>();
  const result = { kept: [] as Change[], lost: [] as Change[] };
  for (const change of changes) {
    const { file } = change.at;
    const moved = getOrInsert(maps, file, () =>
      lineMap(before.sources.get(file)?.lines ?? [], after.sources.get(file)?.lines ?? []),
    );
    const old = change.kind === "add" ? [change.at.line] : change.lines;
    const lines = old.flatMap((line) => moved.get(line) ?? []);
    const at = { ...change.at, line: lines[0] ?? 0 };
    if (lines.length < old.length) result.lost.push(change);
    else result.kept.push(change.kind === "add" ? { ...change, at } : { ...change, at, lines });
  }
  return result;
}

/** Leaves out the annotations that the source has gained. A seed takes the place of one that it has. */
export function changesBeyondSource(changes: readonly Change[], estate: Estate): Change[] {
  if (changes.length === 0) return [];
  const removals = changes.filter(({ kind }) => kind === "remove");
  const source = new Overlay(removals);
  const items = new Map(
    estate.programs.flatMap(({ items }) => items).map((item) => [placeKey(item.entry.at), item]),
  );
  const statements = new Map(
    estate.programs
      .flatMap(({ unit }) => statementsOf(unit))
      .map((each) => [placeKey(each.at), each]),
  );
  const edits = changes.flatMap((change): Edit[] => {
    if (change.kind === "remove") return [];
    const item = items.get(placeKey(change.at));
    const node = item?.entry ?? statements.get(placeKey(change.at));
    if (node && source.on(node).some(({ text }) => text === change.text)) return [];
    const isSeed =
      item && seedsOn(item, new Overlay([change])).some(({ lines }) => lines.length === 0);
    return [isSeed ? seedEdit(item, change.text, source) : { drop: [], add: [change] }];
  });
  return applyEdits(removals, edits);
}
