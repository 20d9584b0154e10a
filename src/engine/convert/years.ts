/** The two-digit years in an operand, and the declarations that hold them. */
import { encodedSize } from "../layout/sizes.js";
import type { Operand } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { declarationOf } from "../query/storage.js";
import {
  isCentury,
  sizeOf,
  type Atom,
  type Encoded,
  type Spot,
  type Table,
  type Type,
} from "../types/type.js";

/** Each table is gone through occurrence by occurrence, up to this many years. */
export const MOST_YEARS = 5000;

export interface ShortYear extends Spot {
  readonly atom: Atom;
  /** The packed or binary item whose bytes hold it. */
  readonly within?: Encoded;
  readonly inTable: boolean;
  /** The declaration that holds it, where that has been looked up. */
  readonly key?: string;
  /** The tables whose remaining occurrences it stands for, outermost first. A count includes its own. */
  readonly repeats?: readonly { readonly stride: number; readonly count: number }[];
}

/** Whether some occurrences of a table are not listed. */
export const isPartial = (years: readonly ShortYear[]): boolean =>
  years.some(({ repeats }) => repeats);

/** How many of the occurrences that a year stands for start before an offset. */
export function countBefore({ offset, repeats = [] }: ShortYear, end: number): number {
  if (end <= offset) return 0;
  let [room, passed] = [end - offset - 1, 0];
  for (const { stride, count } of repeats) {
    const whole = Math.min(Math.floor(room / stride), count - 1);
    passed = passed * count + whole;
    room -= whole * stride;
  }
  return passed + 1;
}

/**
 * The year digits that have no century before them in a type, in every occurrence. A table's element
 * is gone through once, however deep tables nest. Its years are repeated until the table has
 * MOST_YEARS, and the last occurrence that is listed stands for the rest.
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
      for (const year of yearsOfTable(segment, offset)) found.push(year);
    }
    offset += segment.size;
  });
  return found;
}

function yearsOfTable({ element, stride, size }: Table, start: number): ShortYear[] {
  const years = shortYears(element);
  if (years.length === 0) return [];
  const count = Math.ceil(size / stride);
  const length = Math.min(count, Math.ceil(MOST_YEARS / years.length));
  const rest = { stride, count: count - length + 1 };
  return Array.from({ length }, (_, at) =>
    years.map((year) => ({
      ...year,
      offset: start + at * stride + year.offset,
      inTable: true,
      repeats: at === length - 1 && length < count ? [rest, ...(year.repeats ?? [])] : year.repeats,
    })),
  ).flat();
}

/** How many bytes are added when a year is expanded. */
export function bytesGained({ within }: ShortYear): number {
  return within ? encodedSize(within.encoding, sizeOf(within.digits) + 2) - within.size : 2;
}

/** An operand's two-digit years, each with the key of its declaration if it lies in an item. */
export const declaredYearsIn = (types: ProgramTypes, operand: Operand): ShortYear[] =>
  shortYears(types.typeOf(operand)).map((spot) => {
    return { ...spot, key: declarationOf({ operand, spot })?.key };
  });
