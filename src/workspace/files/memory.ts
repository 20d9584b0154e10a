import native, { type PlatformPath } from "node:path";
import { Refusal } from "../base/refusal.js";
import type { Entry, Files, Kind } from "./files.js";
import { pathsOn, type Paths } from "./paths.js";

/** Files that are handed in, with no disk behind them. They cannot be written. */
export class Memory implements Files {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly folders = new Map<string, Map<string, Kind>>();
  private readonly paths: Paths;

  constructor(
    readonly root: string,
    sources: Iterable<readonly [path: string, bytes: Uint8Array]>,
    private readonly system: PlatformPath = native,
  ) {
    this.paths = pathsOn(system);
    for (const [path, bytes] of sources) {
      if (this.kindOf(path))
        throw new Refusal(`${path} is among the sources twice, or as a folder too`);
      this.contents.set(this.identityOf(path), bytes);
      this.enter(this.identityOf(path), "file");
    }
  }

  kindOf(path: string): Kind | undefined {
    const key = this.identityOf(path);
    return this.contents.has(key) ? "file" : this.folders.has(key) ? "folder" : undefined;
  }

  identityOf(path: string): string {
    return this.paths.locate(this.root, path);
  }

  list(folder: string): Entry[] {
    return [...(this.folders.get(this.identityOf(folder)) ?? [])]
      .map(([name, kind]) => ({ name, kind }))
      .sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  read(path: string): Uint8Array | undefined {
    return this.contents.get(this.identityOf(path));
  }

  chunks(path: string): Uint8Array[] {
    const bytes = this.read(path);
    if (!bytes) throw new Refusal(`${path} is not among the sources`);
    return [bytes];
  }

  replace(): never {
    throw new Refusal("sources in memory cannot be written");
  }

  private enter(path: string, kind: Kind): void {
    const { dir, base } = this.system.parse(path);
    if (base === "") return;
    if (this.contents.has(dir))
      throw new Refusal(`${dir} is among the sources as a file and as a folder`);
    if (!this.folders.has(dir)) {
      this.folders.set(dir, new Map());
      this.enter(dir, "folder");
    }
    this.folders.get(dir)!.set(base, kind);
  }
}
