/** The two-digit years in an operand, and the declarations that hold them. */
import { placeKey } from "../annotate/overlay.js";
import { positionIn, type Operand } from "../infer/operand.js";
import { itemAt, type Item } from "../layout/item.js";
import { encodedSize } from "../layout/sizes.js";
import { declaredAt } from "../trace/positions.js";
import { isCentury, sizeOf, type Atom, type Encoded, type Spot, type Type } from "../types/type.js";

/** Each table is gone through occurrence by occurrence, up to this many years. */
export const MOST_YEARS = 5000;

export interface ShortYear extends Spot {
  readonly atom: Atom;
  /** The packed or binary item whose bytes hold it. */
  readonly within?: Encoded;
  readonly inTable: boolean;
}

/**
 * The year digits that have no century before them in a type, in every occurrence. A table's element
 * is gone through once, however deep tables nest. Its years are repeated until the table has
 * MOST_YEARS, so a list that is shorter than that is whole.
 */
export function shortYears(type: Type): ShortYear[] {
  const found: ShortYear[] = [];
  let offset = 0;
  type.forEach((segment, index) => {
    if (segment.kind === "custom" || (segment.kind === "year" && !isCentury(type[index - 1]))) {
      found.push({ offset, atom: segment, inTable: false });
    } else if (segment.kind === "encoded") {
      for (const { offset: digit, atom } of shortYears(segment.digits)) {
        found.push({ offset, digit, atom, within: segment, inTable: false });
      }
    } else if (segment.kind === "table") {
      const years = shortYears(segment.element);
      const most = years.length > 0 ? Math.ceil(MOST_YEARS / years.length) : 0;
      const end = offset + Math.min(segment.size, most * segment.stride);
      for (let start = offset; start < end; start += segment.stride) {
        for (const year of years)
          found.push({ ...year, offset: start + year.offset, inTable: true });
      }
    }
    offset += segment.size;
  });
  return found;
}

/** How many bytes are added when a year is expanded. */
export function bytesGained({ within }: ShortYear): number {
  return within ? encodedSize(within.encoding, sizeOf(within.digits) + 2) - within.size : 2;
}

/** One year of one declaration. It is the same in every program that copies the declaration. */
export interface Holder {
  readonly item: Item;
  /** Bytes from the start of the item. */
  readonly inset: number;
  readonly key: string;
}

export function holderOf(operand: Operand, spot: Spot): Holder | undefined {
  const anywhere = positionIn(operand, spot);
  const record = anywhere?.area.item;
  if (!record) return undefined;
  const { offset, digit } = declaredAt(anywhere).position;
  const item = itemAt(record, record.offset + offset);
  const inset = record.offset + offset - item.offset;
  return { item, inset, key: `${placeKey(item.entry.at)} ${inset}.${digit}` };
}
