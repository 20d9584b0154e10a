import { posix } from "node:path";
import { notFound } from "../base/refusal.js";
import { changedSinceLoading, sameBytes, type Replacement } from "../base/replacement.js";

export type Kind = "file" | "folder";

export interface Entry {
  readonly name: string;
  /** A special file is a pipe, a device or a socket. Reading one is refused. */
  readonly kind: Kind | "special";
}

/** All that yearglass asks of a file system. Relative paths start at `root`. */
export interface Files {
  readonly root: string;
  /** Undefined if there is no such path, or it is a special file. */
  kindOf(path: string): Kind | undefined;
  /** The real path, which is the same for every path to one file or folder. */
  identityOf(path: string): string;
  /** A folder's entries, sorted by name whatever the locale. */
  list(folder: string): readonly Entry[];
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** A file of any size, a piece at a time. Each piece is valid until the next is asked for. */
  chunks(path: string): Iterable<Uint8Array>;
  /** Makes all of the replacements, or none. */
  replace(replacements: readonly Replacement[]): void;
}

export function checkUnchanged(files: Files, replacements: readonly Replacement[]): void {
  const changed = replacements.find(({ path, before }) => !sameBytes(files.read(path), before));
  if (changed) throw changedSinceLoading(changed.path);
}

export function checkExists(files: Files, path: string): void {
  if (files.kindOf(path)) return;
  const folder = posix.dirname(path);
  const beside = files.kindOf(folder) === "folder" ? files.list(folder) : [];
  // The refusal to read a special file says what it is.
  if (beside.some(({ name, kind }) => kind === "special" && name === posix.basename(path)))
    files.read(path);
  throw notFound(
    "file or folder",
    path,
    beside.map(({ name }) => posix.join(folder, name)),
  );
}
