/** Regions: the bytes that a place names, at an offset that is a term. Reading them, and writing them. */
import { cached } from "../../base/cached.js";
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
import { allOf, choice } from "../logic/truth.js";
import { formatOf, kindOf, type Kind } from "./formats.js";
import type { Field, Storage } from "./storage.js";
import { casesOf, moved, offsetOf, type Offset, type Slice } from "./slices.js";

/** Gives a field's value from somewhere other than its cell: at the entry, or in a file. */
export type View = (field: Field, subscripts: readonly Term[]) => Term;

export interface Region {
  readonly item: Item;
  readonly kind: Kind;
  /** Only a number has one. */
  readonly format?: Format;
  readonly offset: Offset;
  readonly size: number;
  /** Whether it is only some bytes of its item, to which the item's clauses do not apply. */
  readonly isPart?: boolean;
  readonly view?: View;
}

/** `subscripts` are for the tables around the item, but for those that are around `group` too. */
export function regionOf(item: Item, subscripts: readonly Term[] = [], group?: Region): Region {
  const strides = tablesBetween(group, item).map(({ size, count }, at) => {
    return { index: subscripts[at]!, stride: size, count };
  });
  const inner = offsetOf(item.offset - (group?.item.offset ?? 0), ...strides);
  const offset = group ? moved(group.offset, inner) : inner;
  const { size } = item;
  return { item, kind: kindOf(item), format: formatOf(item), offset, size, view: group?.view };
}

export const tablesBetween = (group: Region | undefined, item: Item): Item[] =>
  tablesAround(item).slice(group ? tablesAround(group.item).length : 0);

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

/** What is put in each slice of a region. */
export type Content = (slice: Slice) => Term;

/** Assignments that are made at once. Each new value is in terms of the old ones. */
export class Changes {
  readonly values = new Map<Variable, Term>();

  constructor(
    readonly storage: Storage,
    readonly site: Site,
  ) {}

  set(variable: Variable, value: Term): void {
    this.values.set(variable, value);
  }

  /** `ranging` are bound variables in the region's offset, for all of whose values it is written. */
  write(region: Region, content: Content, ranging: readonly Term[] = [], inBulk = true): void {
    const { item, offset, size } = region;
    for (const { when, slices } of casesOf(this.storage.areaOf(item), offset, size, inBulk))
      for (const slice of slices) this.writeSlice(slice, content(slice), when, ranging);
  }

  writeBytes(region: Region, bytes: Term, ranging: readonly Term[] = []): void {
    this.write(region, ({ at, size }) => part(bytes, at.bytes, size), ranging, false);
  }

  /** Leaves any bytes in a region. With `isValid`, a field that always holds a number still does. */
  havoc(region: Region, gap?: Gap, isValid = false, ranging: readonly Term[] = []): void {
    const values = new Map<Field, Term>();
    const content: Content = ({ field, subscripts, from, size }) => {
      const format = isValid ? this.storage.numberFormat(field) : undefined;
      const shape = format ? shapeOf(format) : textShape(field.size);
      const table = cached(values, field, () => anyValue(field.name, shape, field.rank, gap));
      const value = select(table, subscripts);
      return part(format ? bytesOfNumber(value, format) : value, from, size);
    };
    this.write(region, content, ranging);
  }

  /** Leaves in a numeric region any number that its PICTURE allows. */
  havocNumber(region: Region, gap?: Gap): void {
    const value = anyValue(region.item.name, shapeOf(region.format!), 0, gap);
    this.writeBytes(region, bytesOfNumber(value, region.format!));
  }

  private writeSlice(slice: Slice, bytes: Term, when: Term, outer: readonly Term[]): void {
    const { field, subscripts, from, size, range } = slice;
    const cell = this.storage.cellOf(field);
    const table = this.values.get(cell) ?? cell;
    const old = select(table, subscripts);
    const around = bytesOfCell(this.storage, field, old);
    const after = part(around, from + size, field.size - from - size);
    const whole = join([part(around, 0, from), bytes, after]);
    const format = this.storage.numberFormat(field);
    const held = format ? numberOfBytes(whole, format) : whole;
    if (format && !(isEncoded(whole, format) && liesWithin(held.shape, shapeOf(format))))
      return this.storage.loosen(field);
    const value = choice(when, held, old);
    const ranging = [...outer, ...slice.ranging];
    if (ranging.length === 0) return this.set(cell, store(table, subscripts, value));
    const names = subscripts.map((each, at) =>
      ranging.includes(each) ? each : bound(`J${at + 1}`),
    );
    const isMeant = allOf([range, ...names.map((name, at) => equal(name, subscripts[at]!))]);
    this.set(cell, tabulate(names, choice(isMeant, value, select(table, names))));
  }
}
