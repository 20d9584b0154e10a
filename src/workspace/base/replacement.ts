/** A file's new bytes, and those that it must still have. Undefined stands for no file. */
import { createHash } from "node:crypto";
import { Refusal } from "./refusal.js";

export interface Replacement {
  readonly path: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

export const sha256 = (bytes: Uint8Array): string =>
  createHash("sha256").update(bytes).digest("hex");

export function sameBytes(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one && other ? Buffer.compare(one, other) === 0 : one === other;
}

export const changedSinceLoading = (path: string): Refusal =>
  new Refusal(
    `${path} has changed since it was loaded, so nothing was written; type reload, then try again`,
  );
