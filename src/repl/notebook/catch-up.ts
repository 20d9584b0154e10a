/** Brings a branch up to the source as another branch has committed or reloaded it. */
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Session } from "../session/session.js";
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
