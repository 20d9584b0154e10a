import fs from "node:fs";
import { dirname, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { Refusal } from "../refusal.js";
import { beforeWriting } from "./cancel.js";
import { checkUnchanged, type Entry, type Files, type Replacement } from "./files.js";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the file system is read-only",
  ENOENT: "its folder does not exist",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links go round in a circle",
  ERR_FS_FILE_TOO_LARGE: "it is too large",
};

function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

const ANYONE_MAY_WRITE = 0o222;
const CHUNK_BYTES = 1 << 16;

export class Disk implements Files {
  constructor(readonly root: string) {}

  kindOf(path: string): Entry["kind"] | undefined {
    try {
      const stats = fs.statSync(resolve(this.root, path));
      return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : undefined;
    } catch {
      return undefined;
    }
  }

  identityOf(path: string): string {
    const full = resolve(this.root, path);
    return fs.existsSync(full) ? fs.realpathSync.native(full) : full;
  }

  list(folder: string): Entry[] {
    try {
      return fs
        .readdirSync(resolve(this.root, folder), { withFileTypes: true })
        .flatMap((entry): Entry[] => {
          const kind = entry.isFile()
            ? "file"
            : this.kindOf(resolve(this.root, folder, entry.name));
          return kind ? [{ name: entry.name, kind }] : [];
        })
        .sort((one, other) => (one.name < other.name ? -1 : 1));
    } catch (error) {
      throw new Refusal(`cannot look into ${folder}: ${reasonFor(error)}`);
    }
  }

  read(path: string): Uint8Array | undefined {
    try {
      return fs.readFileSync(resolve(this.root, path));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw new Refusal(`cannot read ${path}: ${reasonFor(error)}`);
    }
  }

  *chunks(path: string): Generator<Uint8Array> {
    let file: number | undefined;
    try {
      file = fs.openSync(resolve(this.root, path), "r");
      const buffer = new Uint8Array(CHUNK_BYTES);
      for (let size; (size = fs.readSync(file, buffer)) > 0;) yield buffer.subarray(0, size);
    } catch (error) {
      throw new Refusal(`cannot read ${path}: ${reasonFor(error)}`);
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  /** Each file is renamed into place, keeping its mode and any link to it. */
  replace(replacements: readonly Replacement[]): void {
    checkUnchanged(this, replacements);
    const locked = replacements.find(({ path, before }) => before && !this.isWritable(path));
    if (locked) throw new Refusal(`${locked.path} is read-only, so nothing was written`);
    beforeWriting();
    const done: Replacement[] = [];
    for (const replacement of replacements) {
      try {
        this.write(replacement.path, replacement.after);
        done.push(replacement);
      } catch (error) {
        const stuck = done.filter((each) => !this.restore(each)).map(({ path }) => path);
        const outcome =
          stuck.length > 0 ? `${stuck.join(", ")} could not be put back` : "nothing was changed";
        throw new Refusal(`cannot write ${replacement.path}: ${reasonFor(error)}; ${outcome}`);
      }
    }
  }

  /** A rename would replace a read-only file without asking, so it is asked here. */
  private isWritable(path: string): boolean {
    const full = resolve(this.root, path);
    try {
      fs.accessSync(full, fs.constants.W_OK);
      return (fs.statSync(full).mode & ANYONE_MAY_WRITE) !== 0;
    } catch {
      return false;
    }
  }

  private write(path: string, bytes: Uint8Array): void {
    const full = resolve(this.root, path);
    fs.mkdirSync(dirname(full), { recursive: true });
    writeFileAtomic.sync(full, Buffer.from(bytes));
  }

  private restore({ path, before }: Replacement): boolean {
    try {
      if (before) this.write(path, before);
      else fs.rmSync(resolve(this.root, path));
      return true;
    } catch {
      return false;
    }
  }
}
