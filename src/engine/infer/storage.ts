/** Gives each item of a program a place in an area, and each elementary item a type variable. */
import type { Declared } from "../annotate/declared.js";
import { extentOf, isOpenText, type Item } from "../layout/item.js";
import { blank, repeat, type Segment, type Type, type Unknown } from "../types/type.js";
import {
  operandOf,
  partOf,
  rangeOf,
  sliceRanges,
  type Area,
  type Operand,
  type Range,
} from "./operand.js";

/** Two descriptions of the same bytes. */
export interface Alias {
  readonly item: Item;
  readonly over: Item;
  readonly view: Range;
  readonly base: Range;
}

/** An area while its type is being built. */
interface OpenArea {
  type: Type;
  readonly item: Item;
  base?: Range;
}

/**
 * A table of single characters is a string that is read by position. Its elements do not share
 * one type, or no date could be scanned through it.
 */
export const isCharacterTable = (item: Item): boolean =>
  item.size === 1 && item.count > 1 && !item.form.encoding;

function addSharer(sharers: Map<Item, Item[]>, base: Item, view: Item): void {
  if (!sharers.has(base)) sharers.set(base, [base]);
  sharers.get(base)!.push(view);
}

export class Storage {
  /** The item that each variable was made for, by the variable's number. */
  readonly owners: (Item | undefined)[] = [undefined];
  readonly aliases: Alias[] = [];
  private readonly places = new Map<Item, Range>();
  private readonly digits = new Map<Item, Range>();

  constructor(
    records: readonly Item[],
    private readonly declared: Declared,
  ) {
    const sharers = new Map<Item, Item[]>();
    for (const record of records) {
      this.open(record, false);
      if (record.redefines) addSharer(sharers, record.redefines, record);
    }
    for (const group of sharers.values()) this.share(group, (item) => this.extent(item));
    for (const record of records) {
      for (const child of record.children) if (child.renames) this.rename(child, record);
    }
  }

  has(item: Item): boolean {
    return this.places.has(item);
  }

  /** The bytes of one occurrence. */
  place(item: Item): Range {
    const place = this.places.get(item);
    if (!place) throw new Error(`${item.name} is not an item of this program`);
    return place;
  }

  /** The bytes of every occurrence. */
  extent(item: Item): Range {
    return partOf(this.place(item), 0, extentOf(item));
  }

  /** The item as a group move sees it. Nothing past a gap in its record can be trusted. */
  bytes(item: Item, name = item.name): Operand {
    return operandOf(name, [this.trusted(item)], { item, align: "group" });
  }

  /** Every position of its PICTURE: the digits of a packed item, and editing characters too. */
  positions(item: Item, name = item.name): Operand {
    const align = item.form.category === "group" ? "group" : "text";
    const open = isOpenText(item) || undefined;
    return operandOf(name, [this.digits.get(item) ?? this.trusted(item)], { item, align, open });
  }

  /** The positions that carry data, as an elementary MOVE fills them. */
  data(item: Item, name = item.name): Operand {
    const { category, carrying, scale } = item.form;
    if (category === "group" || category === "text") return this.positions(item, name);
    const all = [this.digits.get(item) ?? this.trusted(item)];
    const ranges: Range[] = [];
    for (const { offset, size } of carrying)
      ranges.push(...sliceRanges(all, offset, offset + size));
    const align = category === "edited-text" ? "text" : "number";
    return operandOf(name, ranges, { item, align, scale });
  }

  /** A variable that stands for no item. */
  spare(size: number): Unknown {
    return { kind: "unknown", size, id: this.owners.push(undefined) - 1 };
  }

  private trusted(item: Item): Range {
    const place = this.place(item);
    return item.gapAt === undefined ? place : partOf(place, 0, item.gapAt - item.offset);
  }

  private variable(size: number, item: Item, opaque: boolean): Type {
    if (size === 0) return [];
    if (opaque) return [blank(size)];
    const variable: Unknown = { kind: "unknown", size, id: this.owners.push(item) - 1 };
    return [variable];
  }

  /** A record or a view is an area of its own. */
  private open(item: Item, opaque: boolean): void {
    const area: OpenArea = { type: [], item, base: undefined };
    area.type = this.build(item, area, 0, opaque);
  }

  private build(item: Item, area: Area, offset: number, inOpaque: boolean): Type {
    const opaque = inOpaque || this.declared.opaque.has(item);
    this.places.set(item, rangeOf(area, offset, item.size));
    const { encoding, positions, category } = item.form;
    let element: Type;
    if (category === "group") {
      element = this.buildGroup(item, area, offset, opaque);
    } else if (encoding) {
      const digits = this.variable(positions, item, opaque);
      this.digits.set(item, rangeOf(area, 0, positions, { host: offset, type: digits }));
      element = opaque
        ? [blank(item.size)]
        : [{ kind: "encoded", size: item.size, encoding, digits }];
    } else {
      element = this.variable(item.size, item, opaque);
    }
    return isCharacterTable(item)
      ? this.variable(item.count, item, opaque)
      : repeat(element, Math.max(item.count, 1));
  }

  private buildGroup(group: Item, area: Area, offset: number, opaque: boolean): Type {
    const row: Segment[] = [];
    const sharers = new Map<Item, Item[]>();
    let end = group.offset;
    const fillTo = (next: number): void => {
      if (next !== end) row.push(...this.variable(next - end, group, opaque));
    };
    for (const child of group.children) {
      if (child.renames) continue;
      if (child.redefines) {
        this.open(child, opaque);
        addSharer(sharers, child.redefines, child);
        continue;
      }
      // OCCURS 0 takes up none of its record, yet its element has a type.
      if (child.count === 0) {
        this.open(child, opaque);
        continue;
      }
      fillTo(child.offset);
      for (const segment of this.build(child, area, offset + child.offset - group.offset, opaque))
        row.push(segment);
      end = child.offset + extentOf(child);
    }
    fillTo(group.offset + group.size);
    for (const [base, items] of sharers) {
      // A view may be longer than what it redefines, and then it covers the bytes that follow.
      const size = items.reduce((most, item) => Math.max(most, extentOf(item)), 0);
      this.share(items, (item) =>
        item === base ? { ...this.place(item), size } : this.extent(item),
      );
    }
    return row;
  }

  /** Lays each of the items that share storage over the longest one before it. */
  private share(items: readonly Item[], bytesOf: (item: Item) => Range): void {
    const trusted = (item: Item): Range =>
      item.gapAt === undefined
        ? bytesOf(item)
        : { ...bytesOf(item), size: item.gapAt - item.offset };
    let over: Item | undefined;
    for (const item of items.filter((each) => !this.declared.separate.has(each))) {
      if (over) {
        const [view, base] = [trusted(item), trusted(over)];
        (view.area as OpenArea).base = base;
        this.aliases.push({ item, over, view, base });
      }
      if (!over || trusted(item).size > trusted(over).size) over = item;
    }
  }

  private rename(item: Item, record: Item): void {
    const { from, through } = item.renames!;
    const start = this.place(from);
    const inOneArea = !through || this.place(through).area === start.area;
    const place = inOneArea ? start : { ...this.place(record), offset: item.offset };
    this.places.set(item, { ...place, size: item.size });
    const digits = through ? undefined : this.digits.get(from);
    if (digits) this.digits.set(item, digits);
  }
}
