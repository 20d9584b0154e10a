/** Finds the real file that a path stands for, and refuses one that a rename would harm. */
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { Refusal } from "../base/refusal.js";
import { isSameFile, statsOf, unless } from "./durable.js";
import { SIDE_FILE } from "./swap.js";

export interface Target {
  readonly path: string;
  /** The folders on the way to it that are not there, outermost first. */
  readonly folders: readonly string[];
}

const ANYONE_MAY_WRITE = 0o222;

/** A rename would replace a read-only file without asking. Root may write any file, so the mode counts too. */
function isReadOnly(path: string, { mode }: fs.Stats): boolean {
  const mayWrite = unless(["EACCES", "EPERM"], () => {
    fs.accessSync(path, fs.constants.W_OK);
    return true;
  });
  return !mayWrite || (mode & ANYONE_MAY_WRITE) === 0;
}

function faultOf(path: string): string | undefined {
  const stats = fs.statSync(path);
  if (!stats.isFile()) return stats.isDirectory() ? "is a folder" : "is not an ordinary file";
  if (isReadOnly(path, stats)) return "is read-only";
  if (stats.nlink <= 1) return undefined;
  const held = fs
    .readdirSync(dirname(path))
    .find((name) => SIDE_FILE.test(name) && isSameFile(path, join(dirname(path), name)));
  return held
    ? `is held by a write that has not ended (${held} lies beside it)`
    : "has other hard links, which would keep the old text";
}

export function targetOf(full: string, shown: string): Target {
  const refusal = (fault: string): Refusal =>
    new Refusal(`${shown} ${fault}, so nothing was written`);
  const missing: string[] = [];
  let known = full;
  for (; !statsOf(known) && dirname(known) !== known; known = dirname(known))
    missing.unshift(basename(known));
  // Following such a link would let whoever made it choose where a new file goes.
  const real = unless(["ENOENT"], () => fs.realpathSync.native(known));
  if (real === undefined) throw refusal("leads to a link or a drive with nothing behind it");
  const fault = missing.length === 0 ? faultOf(real) : undefined;
  if (fault) throw refusal(fault);
  const folders = missing.slice(1).map((_, index) => join(real, ...missing.slice(0, index + 1)));
  return { path: join(real, ...missing), folders };
}
