import { isBuiltIn } from "../../grammar/index.js";
import type { Replacement } from "../../workspace/base/replacement.js";
import type { DataInput } from "../../workspace/files/data.js";
import type { Entry, Files, Kind } from "../../workspace/files/files.js";
import { tidy } from "../../workspace/files/paths.js";
import { bytesOnDisk } from "../../workspace/workspace.js";
import type { Session } from "../session/session.js";
import type { Bytes, FileUse } from "./entry.js";
import { contentOf } from "./versions.js";

/** The files that one command is handed. They record what it lists and writes, for the notebook. */
export class RecordingFiles implements Files {
  private readonly listed = new Map<string, ReadonlySet<string>>();
  private readonly replaced: Replacement[] = [];

  constructor(private readonly real: Files) {}

  get root(): string {
    return this.real.root;
  }

  kindOf = (path: string): Kind | undefined => this.real.kindOf(path);
  identityOf = (path: string): string => this.real.identityOf(path);
  read = (path: string): Bytes => this.real.read(path);
  chunks = (path: string): Iterable<Uint8Array> => this.real.chunks(path);

  list(folder: string): readonly Entry[] {
    const entries = this.real.list(folder);
    this.listed.set(tidy(folder), new Set(entries.map(({ name }) => name)));
    return entries;
  }

  replace(replacements: readonly Replacement[]): void {
    this.real.replace(replacements);
    this.replaced.push(...replacements);
  }

  /** A folder's other files are read too, to see what they are. Only its sources count as inputs. */
  fileUse(before: Session, after: Session, rules: string, data: readonly DataInput[]): FileUse {
    const read = new Map<string, Bytes>();
    if (after.estate !== before.estate) {
      const { sources } = after.estate;
      const dropped = [...before.estate.sources.keys()].filter((path) => !sources.has(path));
      for (const path of [...dropped, rules]) read.set(path, contentOf(this.real, path));
      for (const [path, bytes] of bytesOnDisk(after)) read.set(path, bytes);
    }
    for (const each of this.replaced) read.set(each.path, each.before);
    for (const path of read.keys()) if (isBuiltIn(path)) read.delete(path);
    return { read, wrote: this.replaced, listed: this.listed, data };
  }
}
