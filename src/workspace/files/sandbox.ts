import { sep } from "node:path";
import type { Replacement } from "../base/replacement.js";
import { checkUnchanged, type Entry, type Files, type Kind } from "./files.js";

/** Files as they are, with every write kept in memory. Nothing leads out of one. */
export class Sandbox implements Files {
  private readonly held = new Map<string, Uint8Array | undefined>();

  constructor(private readonly real: Files) {}

  get root(): string {
    return this.real.root;
  }

  /** Makes a file seem to have these bytes, or not to be there. */
  hold(path: string, bytes: Uint8Array | undefined): void {
    this.held.set(this.identityOf(path), bytes);
  }

  kindOf(path: string): Kind | undefined {
    const key = this.identityOf(path);
    if (this.held.has(key)) return this.held.get(key) && "file";
    return this.real.kindOf(path) ?? (this.heldIn(path).length > 0 ? "folder" : undefined);
  }

  identityOf(path: string): string {
    return this.real.identityOf(path);
  }

  list(folder: string): readonly Entry[] {
    const held = this.heldIn(folder);
    const isImagined = held.length > 0 && !this.real.kindOf(folder);
    const inside = this.prefixOf(folder);
    const kept = (isImagined ? [] : this.real.list(folder)).filter(
      ({ name }) => !this.held.has(inside + name),
    );
    const byName = new Map([...kept, ...held].map((entry) => [entry.name, entry]));
    return [...byName.values()].sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  read(path: string): Uint8Array | undefined {
    const key = this.identityOf(path);
    return this.held.has(key) ? this.held.get(key) : this.real.read(path);
  }

  chunks(path: string): Iterable<Uint8Array> {
    const held = this.held.get(this.identityOf(path));
    return held ? [held] : this.real.chunks(path);
  }

  replace(replacements: readonly Replacement[]): void {
    checkUnchanged(this, replacements);
    for (const { path, after } of replacements) this.hold(path, after);
  }

  private prefixOf(folder: string): string {
    const path = this.identityOf(folder);
    return path.endsWith(sep) ? path : path + sep;
  }

  /** The files that seem to be in a folder, and the folders that lead to others. */
  private heldIn(folder: string): Entry[] {
    const inside = this.prefixOf(folder);
    return [...this.held].flatMap(([path, bytes]): Entry[] => {
      if (!bytes || !path.startsWith(inside)) return [];
      const [name = "", deeper] = path.slice(inside.length).split(sep);
      return [{ name, kind: deeper === undefined ? "file" : "folder" }];
    });
  }
}
