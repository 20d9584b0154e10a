/** Single operations on files, made to outlast a power cut and to work on every system. */
import fs from "node:fs";
import { codeOf } from "../base/reasons.js";
import { sha256 } from "../base/replacement.js";

export type Access = Pick<fs.Stats, "mode" | "uid" | "gid">;

/** The error codes for an operation that the system lacks, or denies to this user. */
const NOT_OFFERED = ["EPERM", "EACCES", "EINVAL", "ENOSYS", "ENOTSUP", "EISDIR", "EBADF"];
const NOT_THERE = ["ENOENT", "ENOTDIR"];
/** Windows will not rename over a file while an editor, an indexer or a scanner has it open. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800];
const PERMISSIONS = 0o7777;

export function unless<Result>(codes: readonly string[], act: () => Result): Result | undefined {
  try {
    return act();
  } catch (error) {
    if (codes.includes(codeOf(error))) return undefined;
    throw error;
  }
}

/** A path's stats, without following a link. Inode numbers on Windows need all 64 bits. */
export const statsOf = (path: string): fs.BigIntStats | undefined =>
  unless(NOT_THERE, () => fs.lstatSync(path, { bigint: true }));

export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [statsOf(one), statsOf(other)];
  return !!first && !!second && first.nlink > 1n && first.ino === second.ino;
}

/** A file's SHA-256, or null for no file. Anything but an ordinary file matches no hash. */
export function hashAt(path: string): string | null {
  const stats = statsOf(path);
  if (!stats) return null;
  return stats.isFile() ? sha256(fs.readFileSync(path)) : "";
}

function grant(file: number, { mode, uid, gid }: Access): void {
  // Only root may give a file away, but a member of its group may keep the group.
  unless(NOT_OFFERED, () => fs.fchownSync(file, -1, gid));
  unless(NOT_OFFERED, () => fs.fchownSync(file, uid, -1));
  unless(NOT_OFFERED, () => fs.fchmodSync(file, mode & PERMISSIONS));
}

/** Makes a file that is not there yet, and waits until the disk has it. */
export function create(path: string, bytes: Uint8Array, access?: Access | "private"): void {
  const file = fs.openSync(path, "wx", access ? 0o600 : 0o666);
  try {
    for (let done = 0; done < bytes.length;) done += fs.writeSync(file, bytes, done);
    if (typeof access === "object") grant(file, access);
    unless(NOT_OFFERED, () => fs.fsyncSync(file));
  } finally {
    fs.closeSync(file);
  }
}

/** Waits until the disk has the names in a folder. Windows has no such operation. */
export function flush(folder: string): void {
  unless([...NOT_OFFERED, ...NOT_THERE], () => {
    const file = fs.openSync(folder, "r");
    try {
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
  });
}

/** Makes a hard link. False if the file system has none. */
export function link(existing: string, name: string): boolean {
  const isLinked = unless([...NOT_OFFERED, "EXDEV", "EMLINK"], () => {
    fs.linkSync(existing, name);
    return true;
  });
  return isLinked ?? false;
}

/** `check` runs before each try, since whoever holds the file open may be writing it. */
export function rename(from: string, to: string, check?: () => void): void {
  const waits = process.platform === "win32" ? [...WAITS_MS] : [];
  for (;;) {
    check?.();
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (waits.length === 0 || !IN_USE.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waits.shift());
    }
  }
}

export function remove(path: string): void {
  if (statsOf(path)) unless(NOT_THERE, () => fs.unlinkSync(path));
}

export function removeIfEmpty(folder: string): void {
  unless([...NOT_THERE, "ENOTEMPTY", "EEXIST"], () => statsOf(folder) && fs.rmdirSync(folder));
}
