/**
 * Two digits do not say their century. Unless a window is stated for them, a field's years are
 * taken to be one unbroken run that starts after the widest gap in its histogram, in the century
 * that keeps the run nearest to today.
 */
import { ALL_DIGITS, spanOf, yearIn, type Span } from "../types/window.js";
import type { FieldTally } from "./tally.js";

/** A run of year digits that no record holds. It may go round from 99 to 00. */
export interface Gap {
  readonly from: number;
  readonly size: number;
}

export interface Placement {
  readonly name: string;
  /** With their centuries, in order. */
  readonly years: FieldTally["years"];
  readonly span: Span;
  /** The gap that the years are taken to start after. Absent where a window is stated. */
  readonly gap?: Gap;
  /** Another gap that is over half as wide, so that the first may be the wrong one. */
  readonly rival?: Gap;
}

/** Stored dates reach further back than ahead, so a year ahead counts as this many back. */
export const WEIGHT_OF_FUTURE = 3;

/** The gaps in a field's years, widest first. */
function gapsIn({ years }: FieldTally): Gap[] {
  return years
    .map(([digits], index) => {
      const next = years[index + 1]?.[0] ?? years[0]![0] + ALL_DIGITS.length;
      return { from: (digits + 1) % 100, size: next - digits - 1 };
    })
    .filter(({ size }) => size > 0)
    .sort((one, other) => other.size - one.size);
}

function firstYearAfter({ from, size }: Gap, thisYear: number): number {
  const past = yearIn(thisYear - 99, (from + size) % 100);
  const distance = (first: number): number =>
    Math.max(thisYear - first, WEIGHT_OF_FUTURE * (first + 99 - size - thisYear));
  return [past - 100, past, past + 100].sort((one, other) => distance(one) - distance(other))[0]!;
}

/** A field has no placement if it has no years, or all hundred and no stated window. */
export function placementOf(
  field: FieldTally,
  thisYear: number,
  stated?: number,
): Placement | undefined {
  const [gap, second] = stated === undefined ? gapsIn(field) : [];
  const first =
    stated === undefined ? gap && firstYearAfter(gap, thisYear) : spanOf(stated, thisYear).first;
  if (first === undefined || field.years.length === 0) return undefined;
  const years = field.years
    .map(([digits, count]) => [yearIn(first, digits), count] as const)
    .sort(([one], [other]) => one - other);
  const rival = gap && second && 2 * second.size > gap.size ? second : undefined;
  return {
    name: field.name,
    years,
    span: { first: years[0]![0], last: years.at(-1)![0] },
    gap,
    rival,
  };
}

export const totalOf = (years: FieldTally["years"]): number =>
  years.reduce((total, [, count]) => total + count, 0);

/** The stored years that a window would read a century off. */
export const misplacedBy = ({ years }: Placement, { first, last }: Span): FieldTally["years"] =>
  years.filter(([year]) => year < first || year > last);

/** The first year of the window that holds all of these years and lasts longest, if one does. */
export function longestLasting(
  placements: readonly Placement[],
  thisYear: number,
): number | undefined {
  const first = Math.min(thisYear, ...placements.map(({ span }) => span.first));
  return placements.every(({ span }) => span.last <= first + 99) ? first : undefined;
}
