/** Sessions that are not saved yet: one private file each, which outlives a kill. */
import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";
import { readOrdinary } from "../../workspace/base/ordinary.js";
import { stateFolder } from "../../workspace/base/state-folder.js";
import { startTimeOf } from "../../workspace/write/owner.js";
import fs from "node:fs";
import writeFileAtomic from "write-file-atomic";

const VERSION = 1;
const OWNER_ONLY = { file: 0o600, folder: 0o700 };
/** The process, when it started, and what sets one session apart from another. */
const NAME = /^(\d+)-(\d*)-[\da-f-]+\.json$/;

export interface SavedSession {
  /** Where the user was. The root in the text starts from here. */
  readonly folder: string;
  /** The notebook that it was last saved to or opened from. */
  readonly notebook?: { readonly path: string; readonly sha256: string };
  readonly cells: number;
  readonly text: string;
}

/** The autosave file of a killed session. Without `saved`, it is damaged or of a later version. */
export interface UnsavedSession {
  readonly path: string;
  readonly time: Date;
  readonly saved?: SavedSession;
}

export const autosaveFolder = (): string => join(stateFolder(), "unsaved");

function isRunning(pid: number, start: string): boolean {
  if (start !== "") return startTimeOf(pid) === start;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function savedSessionIn(path: string): SavedSession | undefined {
  try {
    const { version, ...work } = JSON.parse(readOrdinary(path).toString()) as SavedSession & {
      version: unknown;
    };
    const texts = [work.folder, work.text, work.notebook ? work.notebook.path : ""];
    const isWhole = texts.every((each) => typeof each === "string") && work.cells >= 0;
    return version === VERSION && isWhole ? work : undefined;
  } catch {
    return undefined;
  }
}

/** The autosave files of sessions that are no longer running, newest first. */
export function unsavedSessions(): UnsavedSession[] {
  const folder = autosaveFolder();
  let names: string[];
  try {
    names = fs.readdirSync(folder);
  } catch {
    return [];
  }
  return names
    .flatMap((name): UnsavedSession[] => {
      const [, pid, start = ""] = NAME.exec(name) ?? [];
      if (pid === undefined || isRunning(Number(pid), start)) return [];
      const path = join(folder, name);
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      return stats ? [{ path, time: stats.mtime, saved: savedSessionIn(path) }] : [];
    })
    .sort((one, other) => other.time.getTime() - one.time.getTime());
}

export const discard = (path: string): void => fs.rmSync(path, { force: true });

/** A name for the file of a new session. */
export const newAutosavePath = (): string =>
  join(autosaveFolder(), `${process.pid}-${startTimeOf(process.pid) ?? ""}-${randomUUID()}.json`);

export function writeAutosave(path: string, saved: SavedSession): void {
  fs.mkdirSync(dirname(path), { recursive: true, mode: OWNER_ONLY.folder });
  writeFileAtomic.sync(path, JSON.stringify({ version: VERSION, ...saved }), {
    mode: OWNER_ONLY.file,
  });
}
