/** Every version of every file that the cells have met, so that they can run again after a commit. */
import { posix } from "node:path";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Files } from "../../workspace/files/files.js";
import { bytesOnDisk } from "../../workspace/workspace.js";
import type { Session } from "../session/session.js";
import { cellsIn, type Bytes, type CellEntry, type Entry } from "./entry.js";
import { isSameText } from "./line-ends.js";
import type { Revision } from "./notebook.js";

export interface Version {
  readonly bytes: Bytes;
  /** The number of the cell that wrote it, or first read it. */
  readonly cell: number;
  readonly by: Revision["by"];
}

/** By path, oldest first. */
export type Versions = ReadonlyMap<string, readonly Version[]>;

/** Devices and pipes count as missing: reading one might never end. */
export const contentOf = (files: Files, path: string): Bytes =>
  files.kindOf(path) === "file" ? files.read(path) : undefined;

function wasMissing(path: string, { listed }: CellEntry): boolean {
  for (let inner = path; posix.dirname(inner) !== inner; inner = posix.dirname(inner)) {
    const name = posix.basename(inner);
    if (name !== ".." && listed.get(posix.dirname(inner))?.has(name) === false) return true;
  }
  return false;
}

export function versionsIn(entries: readonly Entry[]): Versions {
  const versions = new Map<string, Version[]>();
  const note = (path: string, version: Version): void => {
    const known = versions.get(path) ?? [];
    if (known.length === 0 || !sameBytes(known.at(-1)!.bytes, version.bytes))
      versions.set(path, [...known, version]);
  };
  const folderReaders: CellEntry[] = [];
  for (const [index, entry] of cellsIn(entries).entries()) {
    const cell = index + 1;
    for (const [path, bytes] of entry.read) {
      // A file that has been made since a folder was loaded must not be there for that load.
      if (!versions.has(path) && folderReaders.some((earlier) => wasMissing(path, earlier)))
        note(path, { bytes: undefined, cell, by: "outside" });
      note(path, { bytes, cell, by: "outside" });
    }
    for (const { path, after } of entry.wrote) note(path, { bytes: after, cell, by: "notebook" });
    if (entry.listed.size > 0) folderReaders.push(entry);
  }
  return versions;
}

/** The files that are not yet as the cells left them, as after opening a notebook with a commit. */
export function unwrittenIn(entries: readonly Entry[], files: Files): string[] {
  return [...versionsIn(entries)].flatMap(([path, versions]) => {
    const { bytes, by } = versions.at(-1)!;
    return by === "notebook" && !isSameText(bytes, contentOf(files, path)) ? [path] : [];
  });
}

/** Whether a cell's write is on disk. False only if the files show that it stayed in memory. */
export function hasReachedDisk(versions: Versions, cell: number, files: Files): boolean {
  return [...versions].some(([path, all]) => {
    const written = all.findIndex((each) => each.cell === cell && each.by === "notebook");
    if (written < 0) return false;
    const found = contentOf(files, path);
    const place = all.findLastIndex(({ bytes }) => isSameText(bytes, found));
    return place < 0 || place >= written;
  });
}

/** The files of which the cells know a later text than this session does. */
export function outdatedIn(session: Session, entries: readonly Entry[]): string[] {
  const versions = versionsIn(entries);
  const known = bytesOnDisk(session);
  return [...known.keys()].filter((path) => {
    const latest = versions.get(path)?.at(-1);
    return latest && !sameBytes(latest.bytes, known.get(path));
  });
}
