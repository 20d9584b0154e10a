/** The bytes in which two versions of a file differ. */
import { diffArrays } from "diff";
import { applySplices } from "../../grammar/index.js";
import type { Bytes } from "./entry.js";
import type { Patch } from "./notebook.js";

const RECORD_LENGTH = 80;

/** Lines in any encoding, or fixed-length records where there are no line ends. */
function piecesOf(bytes: Bytes): string[] {
  const text = Buffer.from(bytes ?? []).toString("latin1");
  if (text === "") return [];
  const end = ["\n", "\x15", "\x25"].find(
    (each) => text.split(each).length > text.length / (4 * RECORD_LENGTH),
  );
  return (
    (end
      ? text.split(new RegExp(`(?<=${end})`))
      : text.match(new RegExp(`[^]{1,${RECORD_LENGTH}}`, "g"))) ?? []
  );
}

export function patchesBetween(before: Bytes, after: Bytes): Patch[] {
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

export function patched(bytes: Bytes, patches: readonly Patch[], backwards: boolean): Uint8Array {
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
