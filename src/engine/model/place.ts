/** Places: the storage that a name stands for, and the values that are worked out from it. */
import type { Binary, DataEntry, FunctionCall, Literal, Reference } from "../../grammar/index.js";
import { extentOf, lineage, storageOf, type Item } from "../layout/item.js";
import type { Meaning } from "../layout/scope.js";

/** Offsets from the start of a record. `to` is one past the last. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** `(start:length)`. Without a length it runs to the end of the item. */
export interface Modifier {
  readonly start: Rvalue;
  readonly length?: Rvalue;
}

/** A data item as a statement names it. Its picture is `item.form`. */
export interface Place {
  readonly kind: "place";
  readonly item: Item;
  /** The record whose storage it lies in, once redefinitions are seen through. */
  readonly root: Item;
  /** Its bytes in `root`. Where a subscript or modifier varies, all the bytes that it may be. */
  readonly offset: number;
  readonly size: number;
  /** Whether it is those bytes and no others on every run. */
  readonly isExact: boolean;
  readonly subscripts: readonly Rvalue[];
  readonly modifier?: Modifier;
  /** For a field that the statement does not name, as under CORRESPONDING: the group that it does. */
  readonly group?: Place;
}

/** A name that has no storage here: a constant, index, file, register or the like, or none at all. */
export interface Name {
  readonly kind: "name";
  readonly written: Reference;
  /** None if it is not declared, and several if it is ambiguous. */
  readonly meanings: readonly Meaning[];
  readonly subscripts: readonly Rvalue[];
  readonly modifier?: Modifier;
}

/** The storage that the records of a file share. */
export interface RecordArea {
  readonly kind: "record-area";
  readonly file: Name;
  readonly records: readonly Item[];
}

/** A value that one copy keeps for the later operations of its statement, as for the WHENs of an EVALUATE. */
export interface Temporary {
  readonly kind: "temporary";
  readonly value: Rvalue;
}

export interface FunctionResult {
  readonly kind: "function";
  readonly name: string;
  readonly args: readonly Rvalue[];
  readonly modifier?: Modifier;
  readonly written: FunctionCall;
  /** It is no intrinsic, so it is passed its arguments by reference and may do anything. */
  readonly isUserDefined: boolean;
}

/** An expression with its names resolved. */
export type Rvalue =
  | Place
  | Name
  | RecordArea
  | Temporary
  | Literal
  | FunctionResult
  | {
      readonly kind: "binary";
      readonly operator: Binary["operator"];
      readonly left: Rvalue;
      readonly right: Rvalue;
    }
  | { readonly kind: "negate"; readonly operand: Rvalue }
  | { readonly kind: "length-of" | "address-of"; readonly of: Rvalue }
  /** A value that names no data, such as OMITTED, SELF or DFHRESP(NORMAL). */
  | { readonly kind: "special"; readonly text: string };

/** What a name means, if it means exactly one thing. */
export const meaningOf = (value: Rvalue | undefined): Meaning | undefined =>
  value?.kind === "name" && value.meanings.length === 1 ? value.meanings[0] : undefined;

/** The name that a value is, as the source has it. */
export function nameOf(value: Rvalue | undefined): string | undefined {
  return value?.kind === "place"
    ? value.item.name
    : value?.kind === "name"
      ? value.written.name
      : undefined;
}

/** The level 78 entry that a name stands for. */
export function constantIn(value: Rvalue | undefined): DataEntry | undefined {
  const meaning = meaningOf(value);
  return meaning?.kind === "constant" ? meaning.entry : undefined;
}

/** The literal that a value is, itself or by the name of a level 78. */
export function literalIn(value: Rvalue | undefined): Literal | undefined {
  const literal = constantIn(value)?.values[0]?.from ?? value;
  return literal?.kind === "literal" ? literal : undefined;
}

function numberIn(value: Rvalue | undefined): number {
  const literal = literalIn(value);
  return literal?.category === "number" ? Number(literal.value) : NaN;
}

/** The tables that an item lies in, itself included, outermost first. */
export const tablesAround = (item: Item): Item[] =>
  lineage(item)
    .filter(({ entry }) => entry.occurs)
    .reverse();

/** Subscripts and modifiers are taken to be in range. */
export function placeOf(
  item: Item,
  subscripts: readonly Rvalue[] = [],
  modifier?: Modifier,
  group?: Place,
): Place {
  const tables = tablesAround(item);
  const skipped = modifier ? numberIn(modifier.start) - 1 : 0;
  let offset = tables.reduce(
    (sum, table, depth) => sum + (numberIn(subscripts[depth]) - 1) * table.size,
    item.offset + skipped,
  );
  let size = modifier?.length ? numberIn(modifier.length) : item.size - skipped;
  const countsBytes = !modifier || item.form.positions === item.size;
  const isExact = countsBytes && !Number.isNaN(offset + size);
  if (!isExact) {
    const outermost = tables[0] ?? item;
    [offset, size] = [outermost.offset, extentOf(outermost)];
  }
  const root = storageOf(item);
  return { kind: "place", item, root, offset, size, isExact, subscripts, modifier, group };
}

/** A field of a group, in the same occurrence. */
export const fieldOf = (group: Place, field: Item): Place =>
  placeOf(field, group.subscripts, undefined, group);

export const spanOf = ({ offset, size }: Pick<Place, "offset" | "size">): Span => ({
  from: offset,
  to: offset + size,
});

const overlap = (one: Span, other: Span): boolean => one.from < other.to && other.from < one.to;

/** In order, with those that touch made one. */
export function merged(spans: readonly Span[]): Span[] {
  const found: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = found.at(-1);
    if (!last || last.to < span.from) found.push(span);
    else found[found.length - 1] = { from: last.from, to: Math.max(last.to, span.to) };
  }
  return found;
}

/**
 * Whether some occurrence of one item has a byte in common with some occurrence of another, in one
 * root. Two fields of one table do not, although the bytes that each may be are the whole table.
 */
export function mayShareBytes(one: Item, other: Item): boolean {
  const spanBeside = (item: Item, peer: Item): Span => {
    let outermost = item;
    for (let each: Item | undefined = item; each; each = each.parent)
      if (each.count > 1 && !lineage(peer).includes(each)) outermost = each;
    return { from: outermost.offset, to: outermost.offset + extentOf(outermost) };
  };
  return overlap(spanBeside(one, other), spanBeside(other, one));
}

/** The values that one is worked out from: operands, arguments, subscripts and bounds. */
export function partsOf(value: Rvalue): readonly Rvalue[] {
  switch (value.kind) {
    case "place":
    case "name":
    case "function": {
      const own = value.kind === "function" ? value.args : value.subscripts;
      if (!value.modifier) return own;
      const { start, length } = value.modifier;
      return length ? [...own, start, length] : [...own, start];
    }
    case "binary":
      return [value.left, value.right];
    case "negate":
      return [value.operand];
    case "length-of":
    case "address-of":
      return [value.of];
    case "record-area":
      return [value.file];
    case "temporary":
    case "literal":
    case "special":
      return [];
  }
}

/** A value and all that it is worked out from, at any depth. */
export const withParts = (value: Rvalue): Rvalue[] => [value, ...partsOf(value).flatMap(withParts)];
