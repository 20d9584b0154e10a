/**
 * The variables of a program. Each elementary item of a record's first description is one, and a
 * table is one for each of its fields. Every other view reads and writes those through their bytes.
 */
import { cached } from "../../base/cached.js";
import { groupedBy } from "../../base/grouped-by.js";
import { extentOf, FILLER, storageOf, type Item } from "../../layout/item.js";
import { uniqueName } from "../../layout/naming.js";
import type { Program } from "../../layout/program.js";
import { shapeOf } from "../logic/numbers.js";
import {
  textShape,
  variable,
  type Format,
  type Shape,
  type Term,
  type Variable,
} from "../logic/term.js";
import { formatOf, kindOf } from "./formats.js";

/** An item or a run of padding, in a record's first description. Its children tile its bytes. */
export interface Field {
  readonly name: string;
  /** The first description of the storage that it lies in. */
  readonly record: Item;
  /** From the start of one occurrence of its parent. */
  readonly inset: number;
  readonly size: number;
  /** Absent unless it is a table. */
  readonly count?: number;
  /** How many subscripts it takes. */
  readonly rank: number;
  readonly children: readonly Field[];
  readonly item?: Item;
  /** Only a numeric item has one. */
  readonly format?: Format;
}

export const leavesOf = (field: Field): Field[] =>
  field.children.length > 0 ? field.children.flatMap(leavesOf) : [field];

export class Storage {
  /** The items that were taken to hold numbers, and have since been found to be loose. */
  private readonly loosened = new Set<Item>();
  private readonly areas = new Map<Item, Field>();
  private readonly owners = new Map<Term, Field>();
  private readonly cells = new Map<Field, Variable>();
  private readonly others = new Map<string, Variable>();
  private readonly olds = new Map<Term, Variable>();
  private readonly sharing: Map<Item, Item[]>;

  private constructor(
    readonly program: Program,
    private readonly loose: ReadonlySet<Item>,
  ) {
    this.sharing = groupedBy([...program.records, ...program.inherited], storageOf);
  }

  /** The records that share an item's storage, the first description first. */
  recordsWith(item: Item): readonly Item[] {
    return this.sharing.get(storageOf(item)) ?? [storageOf(item)];
  }

  areaOf(item: Item): Field {
    const first = storageOf(item);
    return cached(this.areas, first, () => {
      const size = Math.max(...this.recordsWith(first).map(extentOf));
      const area = { name: first.name, record: first, inset: 0, size, rank: 0 };
      return { ...area, children: this.fieldsOf([first], area, 0) };
    });
  }

  private fieldsOf(
    items: readonly Item[],
    parent: Omit<Field, "children">,
    start: number,
  ): Field[] {
    const { name: around, record, rank } = parent;
    const fields: Field[] = [];
    let end = 0;
    const padTo = (inset: number): void => {
      const name = `${around} (${end + 1}:${inset - end})`;
      if (inset > end)
        fields.push({ name, record, inset: end, size: inset - end, rank, children: [] });
    };
    for (const item of items) {
      if (item.redefines || item.renames || extentOf(item) === 0) continue;
      const inset = item.offset - start;
      padTo(inset);
      end = inset + extentOf(item);
      const name =
        item.name === FILLER
          ? `${around} (${inset + 1}:${item.size})`
          : uniqueName(this.program, item);
      const count = item.entry.occurs && item.count;
      const own = { name, record, inset, size: item.size, rank: count ? rank + 1 : rank };
      const children =
        kindOf(item) === "group" ? this.fieldsOf(item.children, own, item.offset) : [];
      fields.push({ ...own, count, item, children, format: formatOf(item) });
    }
    padTo(parent.size);
    return fields;
  }

  /** The format of a field whose cell holds a number. */
  numberFormat({ item, format }: Field): Format | undefined {
    return item && !this.loose.has(item) ? format : undefined;
  }

  loosen(field: Field): void {
    if (this.numberFormat(field)) this.loosened.add(field.item!);
  }

  /**
   * A numeric item is kept as a number until something is found that may put other bytes in it, as
   * `MOVE SPACES TO REC` does. It is then loose, and `work` is run again with the item kept as text.
   * A loose item stays so, and so there are no more runs than items.
   */
  static settled<Result>(program: Program, work: (storage: Storage) => Result): Result {
    for (let loose = new Set<Item>(); ;) {
      const storage = new Storage(program, loose);
      const result = work(storage);
      if (storage.loosened.size === 0) return result;
      loose = new Set([...loose, ...storage.loosened]);
    }
  }

  cellOf(field: Field): Variable {
    return cached(this.cells, field, () => {
      const format = this.numberFormat(field);
      const shape = format ? shapeOf(format) : textShape(field.size);
      const cell = variable(field.name, shape, field.rank);
      this.owners.set(cell, field);
      return cell;
    });
  }

  /** A field in all the records of a file: as its cell, with the record's number as first subscript. */
  columnOf(field: Field, file: string): Variable {
    const { id, shape, rank } = this.cellOf(field);
    const column = this.named(field.name, shape, rank + 1, `${file} ${id}`);
    this.owners.set(column, field);
    return column;
  }

  /** The field that a variable is the cell or the column of, if it is one. */
  fieldOf(cell: Term): Field | undefined {
    return this.owners.get(cell);
  }

  /** A variable that is no data item, such as an index or the position of a file. */
  named(name: string, shape: Shape, rank = 0, key = name): Variable {
    return cached(this.others, key, () => variable(name, shape, rank));
  }

  old(cell: Variable): Variable {
    if (cell.oldOf) return cell;
    const { name, shape, rank } = cell;
    return cached(this.olds, cell, () => variable(`OLD (${name})`, shape, rank, { oldOf: cell }));
  }
}
