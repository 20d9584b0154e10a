/** Resolves the names of data, with their qualifiers. */
import type { DataEntry, FileDeclaration, Reference, Unit } from "../../grammar/index.js";
import { FILLER, fitsQualifiers, lineage, type Item } from "./item.js";
import { isRegister } from "./registers.js";

export type Meaning =
  | { readonly kind: "item"; readonly item: Item }
  | { readonly kind: "condition"; readonly entry: DataEntry; readonly item: Item }
  | { readonly kind: "constant"; readonly entry: DataEntry }
  | { readonly kind: "file"; readonly file: FileDeclaration }
  /** An index, a mnemonic, a register or the like. */
  | { readonly kind: "other" };

export type Naming = Pick<Reference, "name" | "qualifiers">;

function fits(meaning: Meaning, qualifiers: readonly string[]): boolean {
  if (qualifiers.length === 0 || !("item" in meaning)) return true;
  const around = lineage(meaning.item).slice(meaning.kind === "item" ? 1 : 0);
  return fitsQualifiers(around, meaning.item.entry.file, qualifiers);
}

/** The names of one unit. Those of the unit around it show through where it has none. */
export class Scope {
  private readonly meanings = new Map<string, Meaning[]>();

  constructor(
    unit: Unit,
    items: readonly Item[],
    private readonly outer?: Scope,
  ) {
    for (const item of items) {
      if (item.name !== FILLER) this.add(item.name, { kind: "item", item });
      for (const entry of item.conditions) {
        if (entry.name) this.add(entry.name.text, { kind: "condition", entry, item });
      }
      for (const { text } of item.entry.occurs?.indexes ?? [])
        this.addOnce(text, { kind: "other" });
    }
    for (const entry of unit.entries) {
      if (entry.level === 78 && entry.name)
        this.addOnce(entry.name.text, { kind: "constant", entry });
    }
    for (const file of unit.files) this.addOnce(file.name.text, { kind: "file", file });
    for (const name of unit.otherNames) this.addOnce(name, { kind: "other" });
  }

  /** All that a name may mean: none if it is undefined, and several if it is ambiguous. */
  lookUp({ name, qualifiers }: Naming): readonly Meaning[] {
    const all = this.meanings.get(name) ?? [];
    const own = qualifiers.length === 0 ? all : all.filter((each) => fits(each, qualifiers));
    if (own.length > 0) return own;
    if (this.outer) return this.outer.lookUp({ name, qualifiers });
    return isRegister(name) ? [{ kind: "other" }] : [];
  }

  /** The item that a name means, if it means exactly one. */
  item(naming: Naming): Item | undefined {
    const meanings = this.lookUp(naming);
    return meanings[0]?.kind === "item" && meanings.length === 1 ? meanings[0].item : undefined;
  }

  names(): string[] {
    return [...this.meanings.keys(), ...(this.outer?.names() ?? [])];
  }

  private add(name: string, meaning: Meaning): void {
    const known = this.meanings.get(name);
    if (known) known.push(meaning);
    else this.meanings.set(name, [meaning]);
  }

  private addOnce(name: string, meaning: Meaning): void {
    if (!this.meanings.has(name)) this.add(name, meaning);
  }
}
