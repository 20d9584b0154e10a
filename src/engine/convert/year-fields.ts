/** The two-digit years of an operand as conversion sees them: where each stands, and how long it will be. */
import { lineage, type Item } from "../layout/item.js";
import type { Operand } from "../query/operand.js";
import type { Data } from "../query/program.js";
import { declarationOf, type DeclaredYear } from "../query/storage.js";
import { atomsIn, isCentury } from "../types/type.js";
import type { Context } from "./context.js";
import { LONGEST_DATE, type Family } from "./growth.js";
import { bytesGained, countBefore, shortYears, type ShortYear } from "./years.js";

/** Up to this size, an operand that holds one year is one date. A timestamp is the longest. */
const LONGEST_STAMP = 26;

/** How many positions of a date stand before its year digits, and how many after. */
export interface Shape {
  readonly before: number;
  readonly after: number;
}

export interface YearField extends ShortYear {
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
const shapeOf = ({ item, inset }: DeclaredYear, family?: Family): Shape | undefined =>
  shapeIn(item, inset) ??
  family?.members.map((member) => shapeIn(member.item, member.year.offset)).find(Boolean);

export function yearsIn({ types, growth }: Context, data: Data): YearField[] {
  const operand = types.operandOf(data);
  const years = shortYears(types.typeOf(operand));
  const isOneDate =
    years.length === 1 &&
    operand.size <= (operand.align === "group" ? LONGEST_DATE : LONGEST_STAMP);
  let gained = 0;
  /** The growing years so far that stand for several occurrences, which `gained` leaves out. */
  const repeating: ShortYear[] = [];
  return years.map((year, index) => {
    const subject = { operand, spot: year };
    const declared = declarationOf(subject);
    const family = growth.familyOf(declared?.key);
    const room = {
      before: year.offset - (index > 0 ? years[index - 1]!.offset + 2 : 0),
      after: (years[index + 1]?.offset ?? operand.size) - year.offset - 2,
    };
    const known = isOneDate ? room : declared && shapeOf(declared, family);
    const start = repeating.reduce(
      (moved, each) => moved + countBefore(each, year.offset) * bytesGained(each),
      year.offset + gained,
    );
    if (family && year.repeats) repeating.push(year);
    else if (family) gained += bytesGained(year);
    const stated = year.atom.kind === "year" ? year.atom.window : undefined;
    return {
      ...year,
      key: declared?.key,
      isWide: family !== undefined,
      start,
      date: {
        before: Math.min(known?.before ?? 0, room.before),
        after: Math.min(known?.after ?? 0, room.after),
      },
      window: declared ? types.statedWindowAt(subject) : stated,
      isLowHalf: types.followsCentury(subject),
    };
  });
}

export const grownIn = (context: Context, data: Data): YearField[] =>
  yearsIn(context, data).filter(({ isWide }) => isWide);

/** Whether some of these years lie over positions of `other`, which starts at `shift`, that hold no year or one with a 0/1 flag. */
export function lackPartners(
  { types }: Context,
  years: readonly YearField[],
  other: Operand,
  shift: number,
): boolean {
  const partners = atomsIn(types.typeOf(other))
    .filter(({ atom, after }) => !isCentury(atom) && after?.kind !== "flag")
    .map(({ offset }) => offset + shift);
  return years.some(
    ({ offset, inTable }) =>
      !inTable && offset >= shift && offset < shift + other.size && !partners.includes(offset),
  );
}

/** Where a position of an operand, or its end, lies after conversion. */
export function offsetAfter(years: readonly YearField[], offset: number): number {
  return years.reduce(
    (moved, year) => moved + (year.isWide ? countBefore(year, offset) * bytesGained(year) : 0),
    offset,
  );
}
