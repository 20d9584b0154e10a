import fs from "node:fs";
import { join } from "node:path";
import { beforeWriting, Cancelled, stopIfCancelled } from "../base/cancel.js";
import { openOrdinary, readOrdinary } from "../base/ordinary.js";
import { codeOf, reasonFor } from "../base/reasons.js";
import { Refusal } from "../base/refusal.js";
import type { Replacement } from "../base/replacement.js";
import { replaceAll } from "../write/replace.js";
import type { Entry, Files, Kind } from "./files.js";
import { locate } from "./paths.js";

const CHUNK_BYTES = 1 << 16;

function kindAt(path: string): Entry["kind"] | undefined {
  try {
    const stats = fs.statSync(path);
    return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "special";
  } catch {
    return undefined;
  }
}

export class Disk implements Files {
  constructor(readonly root: string) {}

  kindOf(path: string): Kind | undefined {
    const kind = kindAt(locate(this.root, path));
    return kind === "special" ? undefined : kind;
  }

  identityOf(path: string): string {
    const full = locate(this.root, path);
    return fs.existsSync(full) ? fs.realpathSync.native(full) : full;
  }

  list(folder: string): Entry[] {
    try {
      return fs
        .readdirSync(locate(this.root, folder), { withFileTypes: true })
        .flatMap((entry): Entry[] => {
          const kind = entry.isFile()
            ? "file"
            : kindAt(join(locate(this.root, folder), entry.name));
          return kind ? [{ name: entry.name, kind }] : [];
        })
        .sort((one, other) => (one.name < other.name ? -1 : 1));
    } catch (error) {
      throw new Refusal(`cannot look into ${folder}: ${reasonFor(error)}`);
    }
  }

  read(path: string): Uint8Array | undefined {
    try {
      return readOrdinary(locate(this.root, path));
    } catch (error) {
      if (codeOf(error) === "ENOENT") return undefined;
      throw new Refusal(`cannot read ${path}: ${reasonFor(error)}`);
    }
  }

  *chunks(path: string): Generator<Uint8Array> {
    let file: number | undefined;
    try {
      file = openOrdinary(locate(this.root, path));
      const buffer = new Uint8Array(CHUNK_BYTES);
      for (let size; (size = fs.readSync(file, buffer)) > 0;) {
        stopIfCancelled();
        yield buffer.subarray(0, size);
      }
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      throw new Refusal(`cannot read ${path}: ${reasonFor(error)}`);
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  replace(replacements: readonly Replacement[]): void {
    beforeWriting();
    replaceAll(replacements, (path) => locate(this.root, path));
  }
}
