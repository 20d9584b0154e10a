/**
 * Where journals are kept: in a folder of the user's own, and never among the sources. So a journal
 * is found again from any folder, and none can come with someone else's files.
 */
import fs from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { stateFolder } from "../base/state-folder.js";

const OTHERS_MAY_WRITE = 0o022;

/** The second serves a user who has no home folder, or none that can be written. */
export function journalFolders(): string[] {
  const spare = join(tmpdir(), `yearglass-journals-${process.geteuid?.() ?? "user"}`);
  try {
    return [join(stateFolder(), "journals"), spare].filter(isAbsolute);
  } catch {
    return [spare].filter(isAbsolute);
  }
}

/** Windows has no such modes, and there both folders lie in the user's profile. */
export function isPrivate(folder: string): boolean {
  const stats = fs.lstatSync(folder);
  const user = process.geteuid?.();
  const isOwn = user === undefined || (stats.uid === user && !(stats.mode & OTHERS_MAY_WRITE));
  return stats.isDirectory() && isOwn;
}

/** Every start asks this, so it does no more than list two folders. */
export function journalPaths(): string[] {
  return journalFolders().flatMap((folder) => {
    try {
      const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
      return names.length > 0 && isPrivate(folder) ? names.map((name) => join(folder, name)) : [];
    } catch {
      // No journal can have been put in a folder that cannot be read.
      return [];
    }
  });
}
