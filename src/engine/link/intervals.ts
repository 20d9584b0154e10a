/** Sets of bytes, as intervals in order that do not touch. */
import type { Segment, Type } from "../types/type.js";

export interface Interval {
  readonly from: number;
  /** The first byte after it. */
  readonly to: number;
}

/** Each segment of a type that starts at `from`, with its bytes. */
export function* placed(type: Type, from = 0): Generator<Interval & { segment: Segment }> {
  for (const segment of type) yield { segment, from, to: (from += segment.size) };
}

export function unionOf(all: readonly Interval[]): Interval[] {
  const union: Interval[] = [];
  for (const { from, to } of all.toSorted((one, other) => one.from - other.from)) {
    const last = union.at(-1);
    if (!last || last.to < from) union.push({ from, to });
    else union[union.length - 1] = { from: last.from, to: Math.max(last.to, to) };
  }
  return union;
}

/** The place of the first interval of a union that ends after a byte. */
function firstAfter(union: readonly Interval[], byte: number): number {
  let [low, high] = [0, union.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (union[middle]!.to > byte) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const overlaps = (union: readonly Interval[], { from, to }: Interval): boolean =>
  (union[firstAfter(union, from)]?.from ?? Infinity) < to;

export function covers(union: readonly Interval[], { from, to }: Interval): boolean {
  const found = union[firstAfter(union, from)];
  return found !== undefined && found.from <= from && to <= found.to;
}

/** The parts of a union that lie in an interval. */
export function within(union: readonly Interval[], { from, to }: Interval): Interval[] {
  const parts: Interval[] = [];
  for (let at = firstAfter(union, from); at < union.length && union[at]!.from < to; at += 1)
    parts.push({ from: Math.max(from, union[at]!.from), to: Math.min(to, union[at]!.to) });
  return parts;
}

/** Adds to a union in place. */
export function addTo(union: Interval[], added: Interval): void {
  const first = firstAfter(union, added.from - 1);
  let end = first;
  while (end < union.length && union[end]!.from <= added.to) end += 1;
  union.splice(first, end - first, ...unionOf([...union.slice(first, end), added]));
}
