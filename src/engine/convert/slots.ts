/** The years of an operand as conversion sees them: where each stands, and how long it will be. */
import { followsCentury, positionIn, typeOf, type Operand } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { lineage, type Item } from "../layout/item.js";
import { atomsIn, isCentury } from "../types/type.js";
import { statedWindows } from "../infer/stated-windows.js";
import { LONGEST_DATE, type Family, type Growth } from "./growth.js";
import {
  bytesGained,
  countBefore,
  holderOf,
  shortYears,
  type Holder,
  type ShortYear,
} from "./years.js";

/** Up to this size, an operand that holds one year is one date. A timestamp is the longest. */
const LONGEST_STAMP = 26;

/** How many positions of a date stand before its year digits, and how many after. */
export interface Shape {
  readonly before: number;
  readonly after: number;
}

export interface Slot extends ShortYear {
  /** The declaration that holds it. */
  readonly key?: string;
  /** Whether it has four digits after conversion. */
  readonly isWide: boolean;
  /** Where it starts after conversion. */
  readonly start: number;
  readonly date: Shape;
  /** The window that an annotation states for it. */
  readonly window?: number;
  /** Its century stands just outside the operand. */
  readonly isLowHalf: boolean;
}

/** The date around a year: its own field, or if that is the year alone, a short group around it. */
function shapeIn(item: Item, inset: number): Shape | undefined {
  const date = lineage(item).find(({ size }) => size > 2);
  if (!date || date.size > LONGEST_DATE || item.form.encoding) return undefined;
  const before = item.offset + inset - date.offset;
  return { before, after: date.size - before - 2 };
}

/** A flat record, or a row of constants, has its dates only in the view that is laid over it. */
function shapeOf(holder: Holder | undefined, family: Family | undefined): Shape | undefined {
  const inViews = (): Shape | undefined =>
    family?.members.map(({ item, year }) => shapeIn(item, year.offset)).find(Boolean);
  return holder && (shapeIn(holder.item, holder.inset) ?? inViews());
}

export function slotsOf(solution: Solution, growth: Growth, operand: Operand): Slot[] {
  const { bindings } = solution;
  const years = shortYears(typeOf(operand, bindings));
  let gained = 0;
  /** The growing years so far that stand for several occurrences, which `gained` leaves out. */
  const repeating: ShortYear[] = [];
  return years.map((year, index) => {
    const holder = holderOf(operand, year);
    const family = growth.familyOf(holder?.key);
    const position = positionIn(operand, year)!;
    const room = {
      before: year.offset - (index > 0 ? years[index - 1]!.offset + 2 : 0),
      after: (years[index + 1]?.offset ?? operand.size) - year.offset - 2,
    };
    const isOneDate =
      years.length === 1 &&
      operand.size <= (operand.align === "group" ? LONGEST_DATE : LONGEST_STAMP);
    const known = isOneDate ? room : shapeOf(holder, family);
    const start = repeating.reduce(
      (moved, each) => moved + countBefore(each, year.offset) * bytesGained(each),
      year.offset + gained,
    );
    if (family && year.repeats) repeating.push(year);
    else if (family) gained += bytesGained(year);
    const stated = year.atom.kind === "year" && !holder ? year.atom.window : undefined;
    return {
      ...year,
      key: holder?.key,
      isWide: family !== undefined,
      start,
      date: {
        before: Math.min(known?.before ?? 0, room.before),
        after: Math.min(known?.after ?? 0, room.after),
      },
      window: holder ? statedWindows(solution).at(position) : stated,
      isLowHalf: followsCentury(position, bindings),
    };
  });
}

/** The slots that lie over positions of `other` which hold no year, or one with a 0/1 flag, where it starts at `shift`. */
export function unpartnered(
  { bindings }: Solution,
  slots: readonly Slot[],
  other: Operand,
  shift: number,
): Slot[] {
  const years = atomsIn(typeOf(other, bindings)).filter(
    ({ atom, after }) => !isCentury(atom) && after?.kind !== "flag",
  );
  return slots.filter(({ offset, inTable }) => {
    const place = offset - shift;
    return !inTable && place >= 0 && place < other.size && !years.some((y) => y.offset === place);
  });
}

/** Where a position of an operand, or its end, lies after conversion. */
export function offsetAfter(slots: readonly Slot[], offset: number): number {
  return slots.reduce(
    (moved, slot) => moved + (slot.isWide ? countBefore(slot, offset) * bytesGained(slot) : 0),
    offset,
  );
}
