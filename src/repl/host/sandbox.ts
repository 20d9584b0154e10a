import { basename, dirname } from "node:path";
import { checkUnchanged, type Entry, type Files, type Replacement } from "./files.js";

/** Files as they are, with every write kept in memory. A replay runs in one. */
export class Sandbox implements Files {
  private readonly held = new Map<string, Uint8Array | undefined>();
  private isOpen = false;

  constructor(private readonly real: Files) {}

  get root(): string {
    return this.real.root;
  }

  /** Makes a file seem to have these bytes, or not to be there. */
  hold(path: string, bytes: Uint8Array | undefined): void {
    this.held.set(this.identityOf(path), bytes);
  }

  /** From now on, reads and writes go to the real files. */
  release(): void {
    this.held.clear();
    this.isOpen = true;
  }

  kindOf(path: string): Entry["kind"] | undefined {
    const key = this.identityOf(path);
    return this.held.has(key) ? this.held.get(key) && "file" : this.real.kindOf(path);
  }

  identityOf(path: string): string {
    return this.real.identityOf(path);
  }

  list(folder: string): readonly Entry[] {
    const inside = this.identityOf(folder);
    const held = new Map(
      [...this.held]
        .filter(([path]) => dirname(path) === inside)
        .map(([path, bytes]) => [basename(path), bytes]),
    );
    const kept = this.real.list(folder).filter(({ name }) => !held.has(name));
    const added = [...held].flatMap(([name, bytes]): Entry[] =>
      bytes ? [{ name, kind: "file" }] : [],
    );
    return [...kept, ...added].sort((one, other) => (one.name < other.name ? -1 : 1));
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
    if (this.isOpen) return this.real.replace(replacements);
    checkUnchanged(this, replacements);
    for (const { path, after } of replacements) this.hold(path, after);
  }
}
