/** Takes out of a session's uncommitted changes those that the source has gained by now. */
import { statementsOf } from "../../grammar/index.js";
import type { Session } from "./session.js";
import { applyEdits, seedEdit, seedsOn, type Edit } from "../../engine/annotate/edits.js";
import { Overlay, placeKey, type Change } from "../../engine/annotate/overlay.js";

/** What the source now says already is no change, and a seed takes the place of one that it has. */
function changesBeyondSource({ estate, changes }: Session): Change[] {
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

/** Another branch, or someone else, may have committed the same, and it must not be written twice. */
export function withoutCommitted(session: Session): Session {
  const rejected = session.rejected.filter(
    ({ file, item }) =>
      !session.rules.rejected.some((each) => each.file === file && each.item === item),
  );
  return { ...session, changes: changesBeyondSource(session), rejected };
}
