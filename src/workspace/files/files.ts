import { createHash } from "node:crypto";
import { Refusal } from "../base/refusal.js";

export type Kind = "file" | "folder";

export interface Entry {
  readonly name: string;
  /** A special file is a pipe, a device or a socket. Reading one is refused. */
  readonly kind: Kind | "special";
}

/** A file's new bytes, and those that it must still have. Nothing stands for no file. */
export interface Replacement {
  readonly path: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/** All that yearglass asks of a file system. Relative paths start at `root`. */
export interface Files {
  readonly root: string;
  /** Nothing if there is no such path, or it is a special file. */
  kindOf(path: string): Kind | undefined;
  /** The same for every path to one file or folder. */
  identityOf(path: string): string;
  /** By name, whatever the locale. */
  list(folder: string): readonly Entry[];
  /** Nothing if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** A file of any size, a piece at a time. Each piece is valid until the next is asked for. */
  chunks(path: string): Iterable<Uint8Array>;
  /** Makes all of the replacements, or none. */
  replace(replacements: readonly Replacement[]): void;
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

export function checkUnchanged(files: Files, replacements: readonly Replacement[]): void {
  const changed = replacements.find(({ path, before }) => !sameBytes(files.read(path), before));
  if (changed) throw changedSinceLoading(changed.path);
}
