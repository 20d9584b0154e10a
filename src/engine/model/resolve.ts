/** Name resolution: the one place where a name in a statement is looked up. */
import type * as Tree from "../../grammar/index.js";
import { INTRINSICS } from "../../grammar/index.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import {
  placeOf,
  type Modifier,
  type Name,
  type Place,
  type RecordArea,
  type Rvalue,
} from "./place.js";

const NO_SUBSCRIPTS: readonly Rvalue[] = [];

/** A name that a statement uses without writing it, or that is written where no data can stand. */
export function referenceTo(name: string, { at, end }: Tree.Node): Tree.Reference {
  return { kind: "reference", name, qualifiers: [], subscripts: [], at, end };
}

export class Resolver {
  /** Most names have no subscript or modifier, and all such uses of an item share one place. */
  private readonly wholeItems = new Map<Item, Place>();

  constructor(readonly program: Program) {}

  value(expression: Tree.Expression): Rvalue {
    switch (expression.kind) {
      case "reference":
        return this.name(expression);
      case "function": {
        const { name, args, modifier } = expression;
        const parts = { args: this.values(args), modifier: this.modifier(modifier) };
        const isUserDefined = !INTRINSICS.has(name) && this.program.unit.otherNames.includes(name);
        return { kind: "function", name, ...parts, written: expression, isUserDefined };
      }
      case "binary": {
        const { operator, left, right } = expression;
        return { kind: "binary", operator, left: this.value(left), right: this.value(right) };
      }
      case "negate":
        return { kind: "negate", operand: this.value(expression.operand) };
      case "length-of":
      case "address-of":
        return { kind: expression.kind, of: this.value(expression.of) };
      case "literal":
      case "special":
        return expression;
    }
  }

  /** Those that are absent are left out. */
  values(expressions: readonly (Tree.Expression | undefined)[]): Rvalue[] {
    return expressions.filter((each) => each !== undefined).map((each) => this.value(each));
  }

  name(reference: Tree.Reference): Place | Name {
    const meanings = this.program.scope.lookUp(reference);
    const [meaning] = meanings;
    if (meaning?.kind === "item" && meanings.length === 1)
      return this.place(meaning.item, reference);
    const subscripts = this.values(reference.subscripts);
    const modifier = this.modifier(reference.modifier);
    return { kind: "name", written: reference, meanings, subscripts, modifier };
  }

  /** An item, with the subscripts and the modifier of a reference. */
  place(item: Item, reference?: Tree.Reference): Place {
    if (reference && (reference.subscripts.length > 0 || reference.modifier))
      return placeOf(item, this.values(reference.subscripts), this.modifier(reference.modifier));
    let whole = this.wholeItems.get(item);
    if (!whole) this.wholeItems.set(item, (whole = placeOf(item, NO_SUBSCRIPTS)));
    return whole;
  }

  /** A key needs no qualifier where it is unique within its file or table, which `owns` tells. */
  key(reference: Tree.Reference, owns: (item: Item) => boolean): Place | Name {
    const meanings = this.program.scope.lookUp(reference);
    const own = meanings.find((each) => each.kind === "item" && owns(each.item));
    return own?.kind === "item" ? this.place(own.item) : this.name(reference);
  }

  /** What some names mean, of those that the program declares, such as SQLCODE or a register. */
  declared(names: readonly string[], node: Tree.Node): (Place | Name)[] {
    return names
      .map((name) => this.name(referenceTo(name, node)))
      .filter((each) => each.kind === "place" || each.meanings.length > 0);
  }

  recordArea({ text, at }: Tree.Name): RecordArea {
    const { scope, records, inherited } = this.program;
    const written = referenceTo(text, { at, end: at });
    return {
      kind: "record-area",
      file: { kind: "name", written, meanings: scope.lookUp(written), subscripts: NO_SUBSCRIPTS },
      records: [...records, ...inherited].filter(({ entry }) => entry.file === text),
    };
  }

  private modifier(modifier: Tree.Modifier | undefined): Modifier | undefined {
    if (!modifier) return undefined;
    const { start, length } = modifier;
    return { start: this.value(start), length: length && this.value(length) };
  }
}
