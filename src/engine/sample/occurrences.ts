/** Where the occurrences of an item lie in one record, given the counts that the record holds. */
import { isNamedBy, lineage, withDescendants, type Item } from "../layout/item.js";
import { decoderOf, type Charset, type Decoder } from "./digits.js";

/** A table whose length another item of the record gives. */
interface Varying {
  readonly table: Item;
  readonly counter: Item;
  readonly decode: Decoder;
}

/** The count of each such table, by its offset. */
export type Counts = ReadonlyMap<number, number>;

const NO_COUNTS: Counts = new Map();

export class Occurrences {
  private readonly varying: readonly Varying[];

  constructor(
    private readonly record: Item,
    charset: Charset,
  ) {
    const items = withDescendants(record);
    this.varying = items.flatMap((table) => {
      const naming = table.entry.occurs?.dependingOn;
      const counter = naming && items.find((item) => isNamedBy(item, naming));
      return counter ? [{ table, counter, decode: decoderOf(counter, charset) }] : [];
    });
  }

  /** The counts, or why one cannot be right. */
  countsIn(bytes: Uint8Array): Counts | string {
    if (this.varying.length === 0) return NO_COUNTS;
    const counts = new Map<number, number>();
    for (const { table, counter, decode } of this.varying) {
      const digits = decode(
        bytes,
        counter.offset - this.record.offset - this.slack(counter, counts),
      );
      const count = Number(digits?.text.replace(/^\?(?=\d)|(?<=\d)\?$/, ""));
      if (digits?.negative || !(count <= table.count))
        return `${counter.name} is not a count from 0 to ${table.count}`;
      counts.set(table.offset, count);
    }
    return counts;
  }

  /**
   * How far each occurrence lies from where the layout puts the first. There are no more of them
   * than the record has bytes.
   */
  shiftsOf(item: Item, counts: Counts): number[] {
    let shifts = [-this.record.offset - this.slack(item, counts)];
    for (let table: Item | undefined = item; table; table = table.parent) {
      if (table.offset === this.record.offset && table.name === this.record.name) break;
      if (!table.entry.occurs) continue;
      const { size, count, offset, entry } = table;
      const length = (entry.occurs?.dependingOn && counts.get(offset)) ?? count;
      shifts = shifts.flatMap((shift) => Array.from({ length }, (_, at) => shift + at * size));
    }
    return shifts;
  }

  /** What follows a table that is not full moves up. */
  private slack(item: Item, counts: Counts): number {
    let slack = 0;
    for (const { table } of this.varying) {
      const isAfter = item.offset >= table.offset + table.size * table.count;
      if (isAfter) slack += (table.count - (counts.get(table.offset) ?? table.count)) * table.size;
    }
    return slack;
  }
}

/** Why the offsets of a record cannot be worked out, if they cannot. */
export function obstacleIn(record: Item): string | undefined {
  if (record.gapAt !== undefined)
    return `part of ${record.name} could not be read, so its offsets are not known; findings says why`;
  const items = withDescendants(record);
  for (const table of items) {
    const naming = table.entry.occurs?.dependingOn;
    if (!naming) continue;
    const around = lineage(table).filter((each) => each !== table && items.includes(each));
    if (around.some((each) => each !== record && each.count > 1))
      return `${table.name} varies in length inside another table, which cannot be sampled`;
    const isLast = table.offset + table.size * table.count === record.offset + record.size;
    if (!isLast && !items.some((item) => isNamedBy(item, naming)))
      return `the length of ${table.name} is not in the record, so what follows it cannot be found`;
  }
  return undefined;
}
