/** The commands of earlier runs, one to a line. Each is appended, so sessions can share the file. */
import fs from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { readOrdinary } from "../../workspace/base/ordinary.js";

const HEADING = "# yearglass history, version ";
const VERSION = 1;
const MOST_KEPT = 1000;

export class HistoryFile {
  private isGivenUp = false;

  /** A history that cannot be kept stops nothing. `warn` is told once. */
  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  read(): string[] {
    try {
      if (!fs.existsSync(this.path)) return [];
      const all = readOrdinary(this.path).toString().split(/\r?\n/);
      if (all[0]!.startsWith(HEADING) && Number(all[0]!.slice(HEADING.length)) > VERSION)
        throw new Error("it is from a newer version of yearglass");
      const lines = all.filter((line) => line !== "" && !line.startsWith("#"));
      const kept = lines.slice(-MOST_KEPT);
      if (lines.length > 2 * MOST_KEPT)
        writeFileAtomic.sync(this.path, [`${HEADING}${VERSION}`, ...kept, ""].join("\n"));
      return kept;
    } catch (error) {
      this.giveUp(error);
      return [];
    }
  }

  add(lines: readonly string[]): void {
    if (this.isGivenUp || lines.length === 0) return;
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      const heading = fs.existsSync(this.path) ? [] : [`${HEADING}${VERSION}`];
      fs.appendFileSync(this.path, [...heading, ...lines, ""].join("\n"), { mode: 0o600 });
    } catch (error) {
      this.giveUp(error);
    }
  }

  private giveUp(error: unknown): void {
    this.isGivenUp = true;
    this.warn(`commands are not kept in ${this.path}: ${(error as Error).message}`);
  }
}
