/** Sessions that are not saved yet: one private file each, which outlives a kill. */
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { readOrdinary } from "../../workspace/base/ordinary.js";
import { stateFolder } from "../../workspace/base/state-folder.js";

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

/** What a session has left behind. Without `work`, it is damaged or from a later yearglass. */
export interface Leftover {
  readonly path: string;
  readonly time: Date;
  readonly saved?: SavedSession;
}

export const autosaveFolder = (): string => join(stateFolder(), "unsaved");

/** Process numbers are used again. Where the system tells when one started, that sets them apart. */
function startOf(pid: number): string {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? "" : (fields[18] ?? "");
  } catch {
    return "";
  }
}

function isRunning(pid: number, start: string): boolean {
  if (start !== "") return startOf(pid) === start;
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

/** Newest first. The files of sessions that are still running are not among them. */
export function leftovers(): Leftover[] {
  const folder = autosaveFolder();
  let names: string[];
  try {
    names = fs.readdirSync(folder);
  } catch {
    return [];
  }
  return names
    .flatMap((name): Leftover[] => {
      const [, pid, start = ""] = NAME.exec(name) ?? [];
      if (pid === undefined || isRunning(Number(pid), start)) return [];
      const path = join(folder, name);
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      return stats ? [{ path, time: stats.mtime, saved: savedSessionIn(path) }] : [];
    })
    .sort((one, other) => other.time.getTime() - one.time.getTime());
}

export function discard({ path }: Pick<Leftover, "path">): void {
  fs.rmSync(path, { force: true });
}

/** The file of one session. */
export class AutosaveFile {
  private path?: string;

  write(work: SavedSession): void {
    const folder = autosaveFolder();
    fs.mkdirSync(folder, { recursive: true, mode: OWNER_ONLY.folder });
    this.path ??= join(folder, `${process.pid}-${startOf(process.pid)}-${randomUUID()}.json`);
    const text = JSON.stringify({ version: VERSION, ...work });
    writeFileAtomic.sync(this.path, text, { mode: OWNER_ONLY.file });
  }

  remove(): void {
    if (this.path !== undefined) discard({ path: this.path });
  }
}
