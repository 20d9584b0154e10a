/** Brings a branch up to the source as another branch has committed or reloaded it. */
import { applyEdits, seedEdit, seedsOn, type Edit } from "../../engine/annotate/edits.js";
import { Overlay, placeKey, type Change } from "../../engine/annotate/overlay.js";
import { statementsOf } from "../../engine/infer/walk.js";
import type { Session } from "../../engine/session.js";
import { sameBytes } from "../host/files.js";
import type { Entry } from "./entry.js";
import { versionsIn } from "./versions.js";

/** The files of which the cells know a later text than this session does. */
export function outdatedIn({ estate, drafts }: Session, entries: readonly Entry[]): string[] {
  const versions = versionsIn(entries);
  const known = new Map([
    ...[...estate.sources].map(([path, { bytes }]) => [path, bytes] as const),
    ...drafts.map(({ path, before }) => [path, before] as const),
  ]);
  return [...known.keys()].filter((path) => {
    const latest = versions.get(path)?.at(-1);
    return latest && !sameBytes(latest.bytes, known.get(path));
  });
}

/** What the source now says already is no change, and a seed takes the place of one that it has. */
function changesBeyondSource({ estate, changes }: Session): Change[] {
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

/** Branches share the changes made before they parted, and those must not be written twice. */
export function withoutCommitted(session: Session): Session {
  const rejected = session.rejected.filter(
    ({ file, item }) =>
      !session.rules.rejected.some((each) => each.file === file && each.item === item),
  );
  return { ...session, changes: changesBeyondSource(session), rejected };
}
