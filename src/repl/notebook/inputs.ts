/** Versions of files as a notebook records them: a hash of each, and the patches between. */
import { memoised } from "../../engine/base/memo.js";
import { sha256 } from "../../workspace/base/replacement.js";
import type { DataInput } from "../../workspace/files/data.js";
import { cellsIn, type Bytes, type Entry } from "./entry.js";
import { LINE_ENDS, lineEndOf, withLineEnd } from "./line-ends.js";
import type { Input, Patch, Revision } from "./notebook.js";
import { patched, patchesBetween } from "./patches.js";
import type { Version, Versions } from "./versions.js";

// Work is saved after every command, and the files seldom change from one to the next.
const knownHash = memoised(sha256);
const knownPatches = memoised((after: Uint8Array, before: Bytes) => patchesBetween(before, after));

const hashOf = (bytes: Bytes): string | null => (bytes ? knownHash(bytes) : null);

const patchesTo = (after: Bytes, before: Bytes): Patch[] =>
  after ? knownPatches(after, before) : patchesBetween(before, after);

const byPath = (one: { path: string }, other: { path: string }): number =>
  one.path < other.path ? -1 : 1;

export function inputsOf(versions: Versions): Input[] {
  const inputs = [...versions].map(([path, all]): Input => {
    const revisions = all.slice(1).map(({ bytes, cell, by }, index): Revision => ({
      cell,
      by,
      sha256: hashOf(bytes),
      patches: patchesTo(bytes, all[index]!.bytes),
    }));
    return { path, sha256: hashOf(all[0]!.bytes), ...(revisions.length > 0 && { revisions }) };
  });
  return inputs.sort(byPath);
}

/** Each data file's latest hash. One from a cell that has run overrides one from a held cell. */
export function dataOf(entries: readonly Entry[]): DataInput[] {
  const isHeld = ({ status }: { status: string }): number => Number(status === "held");
  const read = cellsIn(entries)
    .sort((one, other) => isHeld(other) - isHeld(one))
    .flatMap(({ data }) => data);
  return [...new Map(read.map((each) => [each.path, each])).values()].sort(byPath);
}

function contentsFrom({ sha256: first, revisions = [] }: Input, found: Bytes): Bytes[] | undefined {
  const wanted = [first, ...revisions.map((revision) => revision.sha256)];
  const place = wanted.lastIndexOf(hashOf(found));
  if (place < 0) return undefined;
  const contents: Bytes[] = [];
  contents[place] = found;
  try {
    for (let index = place - 1; index >= 0; index -= 1)
      contents[index] = patched(contents[index + 1], revisions[index]!.patches, true);
    for (let index = place + 1; index < wanted.length; index += 1)
      contents[index] = patched(contents[index - 1], revisions[index - 1]!.patches, false);
  } catch {
    return undefined;
  }
  const result = contents.map((bytes, index) => (wanted[index] === null ? undefined : bytes));
  return result.every((bytes, index) => hashOf(bytes) === wanted[index]) ? result : undefined;
}

/** An input's versions with the line ends of the file on disk, which a commit must find unchanged. */
function contentsAcrossLineEnds(input: Input, found: Uint8Array): Bytes[] | undefined {
  const contents = LINE_ENDS.map((end) => contentsFrom(input, withLineEnd(found, end)));
  return contents.find(Boolean)?.map((bytes) => withLineEnd(bytes, lineEndOf(found)));
}

/** All the versions of an input, from any one of them. Nothing, if the file is none of them. */
export function versionsOf(input: Input, found: Bytes): Version[] | undefined {
  const contents = contentsFrom(input, found) ?? (found && contentsAcrossLineEnds(input, found));
  return contents?.map((bytes, index) => {
    const { cell = 0, by = "outside" } = input.revisions?.[index - 1] ?? {};
    return { bytes, cell, by };
  });
}
