/** Paths are kept with forward slashes on every system, so that reports and notebooks travel. */
import { homedir } from "node:os";
import { posix, relative, resolve, sep } from "node:path";

export function tidy(path: string): string {
  return posix.normalize(path.split(sep).join("/")).replace(/(?<=.)\/$/, "");
}

export function relativeTo(root: string, path: string): string {
  return tidy(relative(root, resolve(root, path.replace(/^~(?=$|[/\\])/, homedir()))));
}
