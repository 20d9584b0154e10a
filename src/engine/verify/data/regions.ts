/** The bytes that a reference names: reading them, and the assignments that writing them comes to. */
import type { Site } from "../../model/site.js";
import type { Item } from "../../layout/item.js";
import { tablesAround } from "../../model/place.js";
import { equal, shapeOf, shift } from "../logic/numbers.js";
import { select, store, tabulate } from "../logic/rebuild.js";
import { liesWithin } from "../logic/bounds.js";
import {
  anyValue,
  bound,
  textShape,
  type Format,
  type Gap,
  type Term,
  type Variable,
} from "../logic/term.js";
import { decoded, encoded, isEncoded, join, part } from "../logic/text.js";
import { allOf, choice, TRUE } from "../logic/truth.js";
import { formatOf, kindOf, type Kind } from "./formats.js";
import type { Field, Storage } from "./storage.js";
import { casesOf, moved, offsetOf, type Offset, type Slice } from "./slices.js";

/** Gives a field's value from somewhere other than its cell: at the entry, or in a file. */
export type View = (field: Field, subscripts: readonly Term[]) => Term;

export interface Region {
  readonly item: Item;
  readonly kind: Kind;
  /** Of a number. */
  readonly format?: Format;
  readonly offset: Offset;
  readonly size: number;
  /** It is some bytes of its item, to which the item's clauses do not apply. */
  readonly isPart?: boolean;
  readonly view?: View;
}

function regionFrom(
  item: Item,
  start: Offset,
  tables: readonly Item[],
  subscripts: readonly Term[],
): Region {
  const strides = tables.map(({ size, count }, at) => ({
    index: subscripts[at]!,
    stride: size,
    count,
  }));
  const kind = kindOf(item);
  const format = kind === "number" ? formatOf(item) : undefined;
  return {
    item,
    kind,
    format,
    offset: moved(start, offsetOf(item.offset, ...strides)),
    size: item.size,
  };
}

export const regionOf = (item: Item, subscripts: readonly Term[] = []): Region =>
  regionFrom(item, offsetOf(0), tablesAround(item), subscripts);

/** An item inside a group. `subscripts` are for the tables between the two. */
export function regionWithin(group: Region, item: Item, subscripts: readonly Term[] = []): Region {
  const tables = tablesAround(item).slice(tablesAround(group.item).length);
  const start = moved(group.offset, offsetOf(-group.item.offset));
  return { ...regionFrom(item, start, tables, subscripts), view: group.view };
}

export const partOf = (region: Region, offset: Offset, size: number): Region => ({
  ...region,
  kind: "text",
  format: undefined,
  isPart: true,
  offset: moved(region.offset, offset),
  size,
});

export const bytesOfNumber = (value: Term, format: Format): Term =>
  encoded(shift(value, format.scale), format);

export const numberOfBytes = (bytes: Term, format: Format): Term =>
  shift(decoded(bytes, format), -format.scale);

function bytesOfCell(storage: Storage, field: Field, value: Term): Term {
  const format = storage.numberFormat(field);
  return format ? bytesOfNumber(value, format) : value;
}

export function bytesAt(storage: Storage, { item, offset, size, view }: Region): Term {
  const read = ({ field, subscripts, from, size }: Slice): Term => {
    const value = view ? view(field, subscripts) : select(storage.cellOf(field), subscripts);
    return part(bytesOfCell(storage, field, value), from, size);
  };
  const cases = casesOf(storage.areaOf(item), offset, size, false).map(({ when, slices }) => ({
    when,
    bytes: join(slices.map(read)),
  }));
  return cases.reduceRight(
    (rest, { when, bytes }) => choice(when, bytes, rest),
    cases.at(-1)!.bytes,
  );
}

/** What is put in each slice of a place. */
export type Content = (slice: Slice, storage: Storage) => Term;

/** With `isValid`, a field that always holds a number still does. */
export function anyContent(gap: Gap | undefined, isValid: boolean): Content {
  const values = new Map<Field, Term>();
  return ({ field, subscripts, from, size }, storage) => {
    const format = isValid ? storage.numberFormat(field) : undefined;
    const shape = format ? shapeOf(format) : textShape(field.size);
    if (!values.has(field)) values.set(field, anyValue(field.name, shape, field.rank, gap));
    const value = select(values.get(field)!, subscripts);
    return part(format ? bytesOfNumber(value, format) : value, from, size);
  };
}

/** The bytes of any number that a numeric item's PICTURE allows. */
export const anyNumber = ({ item }: Region, format: Format, gap?: Gap): Term =>
  bytesOfNumber(anyValue(item.name, shapeOf(format), 0, gap), format);

/** Assignments that are made at once. Each new value is in terms of the old ones. */
export class Changes {
  readonly values = new Map<Variable, Term>();

  constructor(
    readonly storage: Storage,
    readonly site: Site,
  ) {}

  set(variable: Variable, value: Term): this {
    this.values.set(variable, value);
    return this;
  }

  /** `ranging` are bound variables in the place's offset, for all of whose values it is written. */
  write({ item, offset, size }: Region, content: Content, ranging: readonly Term[] = []): this {
    for (const { when, slices } of casesOf(this.storage.areaOf(item), offset, size, true))
      for (const slice of slices)
        this.writeSlice(slice, content(slice, this.storage), when, ranging);
    return this;
  }

  writeBytes(region: Region, bytes: Term, ranging: readonly Term[] = []): this {
    const { storage } = this;
    for (const { when, slices } of casesOf(
      storage.areaOf(region.item),
      region.offset,
      region.size,
      false,
    ))
      for (const each of slices)
        this.writeSlice(each, part(bytes, each.at.bytes, each.size), when, ranging);
    return this;
  }

  private writeSlice(slice: Slice, bytes: Term, when: Term, outer: readonly Term[]): void {
    const { field, subscripts, from, size, range } = slice;
    const cell = this.storage.cellOf(field);
    const table = this.values.get(cell) ?? cell;
    const old = select(table, subscripts);
    const around = bytesOfCell(this.storage, field, old);
    const whole = join([
      part(around, 0, from),
      bytes,
      part(around, from + size, field.size - from - size),
    ]);
    const format = this.storage.numberFormat(field);
    const held = format ? numberOfBytes(whole, format) : whole;
    if (format && !(isEncoded(whole, format) && liesWithin(held.shape, shapeOf(format))))
      return this.storage.loosen(field);
    const value = choice(when, held, old);
    const ranging = [...outer, ...slice.ranging];
    if (ranging.length === 0) return void this.set(cell, store(table, subscripts, value));
    const names = subscripts.map((each, at) =>
      ranging.includes(each) ? each : bound(`J${at + 1}`),
    );
    const isMeant = allOf([range, ...names.map((name, at) => equal(name, subscripts[at]!))]);
    this.set(
      cell,
      tabulate(names, isMeant === TRUE ? value : choice(isMeant, value, select(table, names))),
    );
  }
}
