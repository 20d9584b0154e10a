/**
 * The record of a change that is under way. Its content is written once. Its owner and its stage
 * are in its name, ID.OWNER.STAGE, so that one rename changes either.
 */
import fs from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { readOrdinary } from "../base/ordinary.js";
import { create, flush, remove, rename } from "./durable.js";
import { thisProcess } from "./owner.js";
import { isPrivate, journalFolders } from "./places.js";

const VERSION = 1;
const NAME = /^([\da-f]+)\.([\da-f]+-[1-9]\d*-\d*)\.(old|mixed|new)$/;

/** What the files may be: all old, some of each, or all new. */
export type Stage = "old" | "mixed" | "new";

/** A real path, and the SHA-256 of its content. Null stands for no file. */
export interface Step {
  readonly path: string;
  readonly before: string | null;
  readonly after: string;
}

export interface Plan {
  readonly files: readonly Step[];
  /** The folders to be made, outermost first. */
  readonly folders: readonly string[];
}

const isPath = (path: unknown): boolean => typeof path === "string" && isAbsolute(path);

function planIn(text: string): Plan | "damaged" | "newer" {
  try {
    const { version, files, folders } = JSON.parse(text) as Plan & { version: number };
    if (version > VERSION) return "newer";
    const isStep = ({ path, before, after }: Step): boolean =>
      isPath(path) && typeof after === "string" && (before === null || typeof before === "string");
    const isWhole = files.length > 0 && files.every(isStep) && folders.every(isPath);
    return version === VERSION && isWhole ? { files, folders } : "damaged";
  } catch {
    return "damaged";
  }
}

export class Journal {
  private constructor(
    private readonly folder: string,
    readonly id: string,
    public owner: string,
    public stage: Stage,
  ) {}

  /** The journal at a path. Undefined if the file's name is not a journal's. */
  static at(path: string): Journal | undefined {
    const [, id, owner, stage] = NAME.exec(basename(path)) ?? [];
    return id ? new Journal(dirname(path), id, owner!, stage as Stage) : undefined;
  }

  /** Writes a new journal, in the first folder that will take it. */
  static begin(id: string, plan: Plan): Journal {
    const bytes = Buffer.from(JSON.stringify({ version: VERSION, ...plan }));
    const failures: unknown[] = [];
    for (const folder of journalFolders()) {
      const journal = new Journal(folder, id, thisProcess(), "old");
      try {
        fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
        if (!isPrivate(folder)) throw new Error("others may write there");
        journal.write(bytes);
        return journal;
      } catch (error) {
        failures.push(error);
      }
    }
    throw failures[0] ?? new Error("there is no folder for it");
  }

  get path(): string {
    return this.pathFor(this.owner, this.stage);
  }

  read(): Plan | "damaged" | "newer" {
    return planIn(readOrdinary(this.path).toString());
  }

  /** Makes this process the owner. Of two that try at once, one fails with ENOENT. */
  claim(): void {
    const owner = thisProcess();
    rename(this.path, this.pathFor(owner, this.stage));
    this.owner = owner;
  }

  mark(stage: Stage): void {
    rename(this.path, this.pathFor(this.owner, stage));
    this.stage = stage;
    flush(this.folder);
  }

  end(): void {
    remove(this.path);
  }

  private pathFor(owner: string, stage: Stage): string {
    return join(this.folder, `${this.id}.${owner}.${stage}`);
  }

  private write(bytes: Uint8Array): void {
    try {
      create(this.path, bytes, "private");
      flush(this.folder);
    } catch (error) {
      this.end();
      throw error;
    }
  }
}
