/** Every version of every file that a session has read, so that its notebook replays after a commit. */
import { diffArrays } from "diff";
import { applySplices } from "../../grammar/index.js";
import { sameBytes, sha256 } from "../host/files.js";
import type { Input, Patch, Revision } from "./notebook.js";

type Bytes = Uint8Array | undefined;

interface Version {
  readonly bytes: Bytes;
  readonly cell: number;
  readonly by: Revision["by"];
}

const RECORD_LENGTH = 80;

export const hashOf = (bytes: Bytes): string | null => (bytes ? sha256(bytes) : null);

/** Lines in any encoding, or fixed-length records where there are no line ends. */
function piecesOf(bytes: Bytes): string[] {
  const text = Buffer.from(bytes ?? []).toString("latin1");
  const end = ["\n", "\x15", "\x25"].find(
    (each) => text.split(each).length > text.length / (4 * RECORD_LENGTH),
  );
  return (
    (end
      ? text.split(new RegExp(`(?<=${end})`))
      : text.match(new RegExp(`[^]{1,${RECORD_LENGTH}}`, "g"))) ?? []
  );
}

function patchesBetween(before: Bytes, after: Bytes): Patch[] {
  const patches: Patch[] = [];
  let at = 0;
  for (const { value, added, removed } of diffArrays(piecesOf(before), piecesOf(after))) {
    const bytes = Buffer.from(value.join(""), "latin1");
    if (added || removed)
      patches.push({
        at,
        old: removed ? bytes.toString("base64") : "",
        new: added ? bytes.toString("base64") : "",
      });
    if (!added) at += bytes.length;
  }
  return patches;
}

function patched(bytes: Bytes, patches: readonly Patch[], backwards: boolean): Uint8Array {
  let growth = 0;
  const splices = patches.map((patch) => {
    const [old, fresh] = [Buffer.from(patch.old, "base64"), Buffer.from(patch.new, "base64")];
    const offset = patch.at + (backwards ? growth : 0);
    growth += fresh.length - old.length;
    return backwards
      ? { offset, length: fresh.length, insert: old }
      : { offset, length: old.length, insert: fresh };
  });
  return applySplices(bytes ?? new Uint8Array(), splices);
}

/** All the versions of an input, from any one of them. Nothing, if the file is none of them. */
export function versionsOf(
  { sha256: first, revisions = [] }: Input,
  found: Bytes,
): Bytes[] | undefined {
  const hashes = [first, ...revisions.map((revision) => revision.sha256)];
  const place = hashes.lastIndexOf(hashOf(found));
  if (place < 0) return undefined;
  const versions: Bytes[] = [];
  versions[place] = found;
  try {
    for (let index = place - 1; index >= 0; index -= 1)
      versions[index] = patched(versions[index + 1], revisions[index]!.patches, true);
    for (let index = place + 1; index < hashes.length; index += 1)
      versions[index] = patched(versions[index - 1], revisions[index - 1]!.patches, false);
  } catch {
    return undefined;
  }
  const result = versions.map((bytes, index) => (hashes[index] === null ? undefined : bytes));
  return result.every((bytes, index) => hashOf(bytes) === hashes[index]) ? result : undefined;
}

export class Inputs {
  /** The SHA-256 of each data file, as it was last read. */
  readonly data = new Map<string, string>();
  private readonly versions = new Map<string, Version[]>();

  note(path: string, bytes: Bytes, cell: number, isOwnWork: boolean): void {
    const known = this.versions.get(path) ?? [];
    if (known.length > 0 && sameBytes(known.at(-1)!.bytes, bytes)) return;
    this.versions.set(path, [...known, { bytes, cell, by: isOwnWork ? "notebook" : "outside" }]);
  }

  latest(): [string, Bytes][] {
    return [...this.versions].map(([path, versions]) => [path, versions.at(-1)!.bytes]);
  }

  record(): Input[] {
    return [...this.versions]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([path, [first, ...later]]) => {
        const revisions = later.map(({ bytes, cell, by }, index): Revision => {
          const before = later[index - 1] ?? first!;
          return { cell, by, sha256: hashOf(bytes), patches: patchesBetween(before.bytes, bytes) };
        });
        return {
          path,
          sha256: hashOf(first!.bytes),
          ...(revisions.length > 0 ? { revisions } : {}),
        };
      });
  }
}
