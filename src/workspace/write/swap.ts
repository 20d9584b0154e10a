/** One file of a change. Until the change ends, both of its versions lie beside it under hidden names. */
import fs from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "../base/reasons.js";
import { create, hashAt, isSameFile, link, remove, rename, statsOf } from "./durable.js";
import type { Step } from "./journal.js";

export const SIDE_FILE = /^\.yearglass-[\da-f]+-\d+\.(old|new)$/;

/** Someone else has written the file. */
export class Changed extends Error {}

export class Swap {
  readonly path: string;
  private readonly fresh: string;
  /** For a file that is new, this is empty, and only shows that the change has been here. */
  private readonly old: string;

  constructor(
    private readonly step: Step,
    private readonly name: string,
  ) {
    this.path = step.path;
    this.fresh = join(dirname(step.path), `.yearglass-${name}.new`);
    this.old = join(dirname(step.path), `.yearglass-${name}.old`);
  }

  hasSideFiles(): boolean {
    return !!(statsOf(this.old) ?? statsOf(this.fresh));
  }

  /** Writes both side files, so that neither finishing nor undoing needs more disk space. */
  prepare(before: Uint8Array | undefined, after: Uint8Array): void {
    const access = before && fs.statSync(this.path);
    create(this.fresh, after, access);
    if (!before || !link(this.path, this.old)) create(this.old, before ?? Buffer.of(), access);
  }

  /** Throws unless the change can still be made to this file, or has been and still stands. */
  check(): void {
    const { before, after } = this.step;
    const now = hashAt(this.path);
    if (this.isPlaced()) {
      if (now === before) throw new Changed();
      if (now !== after || statsOf(this.old)) this.checkOld();
      return;
    }
    if (now !== before) throw new Changed();
    this.checkOld();
    if (hashAt(this.fresh) !== after) throw new Error("its new version is damaged");
  }

  place(): void {
    if (this.isPlaced()) return;
    const { before } = this.step;
    if (before === null && this.placeByLink()) return;
    rename(this.fresh, this.path, () => this.expect(this.path, before));
    this.checkOld();
  }

  /** If the file must stay as it is, this gives a remark that says why. */
  putBack(): string | undefined {
    if (!this.isPlaced()) return undefined;
    const { before, after } = this.step;
    const now = hashAt(this.path);
    if (now === before) return undefined;
    if (!statsOf(this.old))
      return now === after ? `${this.path} stays new, since its old version is gone` : undefined;
    if (now !== after) {
      const old = before === null ? "" : `; its old version is in ${this.keepOld()}`;
      return `${this.path} was edited after it was written, and is left as it is${old}`;
    }
    if (before === null) remove(this.path);
    else rename(this.old, this.path, () => this.expect(this.path, after));
    return undefined;
  }

  tidy(): void {
    remove(this.fresh);
    remove(this.old);
  }

  private isPlaced(): boolean {
    return !statsOf(this.fresh) || isSameFile(this.fresh, this.path);
  }

  private expect(path: string, hash: string | null): void {
    if (hashAt(path) !== hash) throw new Changed();
  }

  /** The old version is a second name of the same file, so it shows even a write at the last instant. */
  private checkOld(): void {
    if (this.step.before !== null) this.expect(this.old, this.step.before);
  }

  /** Unlike a rename, a link fails if someone else has made the file meanwhile. */
  private placeByLink(): boolean {
    try {
      if (!link(this.fresh, this.path)) return false;
    } catch (error) {
      throw codeOf(error) === "EEXIST" ? new Changed() : error;
    }
    remove(this.fresh);
    return true;
  }

  /** Hidden, so that it is not read as one more program. */
  private keepOld(): string {
    const kept = join(dirname(this.path), `.yearglass-${this.name}.kept`);
    rename(this.old, kept);
    return kept;
  }
}
