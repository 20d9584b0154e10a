/** Sets of bytes, as intervals in order that do not touch. */
export interface Interval {
  readonly from: number;
  /** The first byte after it. */
  readonly to: number;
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

/** The first interval of a union that ends after a byte. */
function firstAfter(union: readonly Interval[], byte: number): Interval | undefined {
  let [low, high] = [0, union.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (union[middle]!.to > byte) high = middle;
    else low = middle + 1;
  }
  return union[low];
}

export const overlaps = (union: readonly Interval[], { from, to }: Interval): boolean =>
  (firstAfter(union, from)?.from ?? Infinity) < to;

export function covers(union: readonly Interval[], { from, to }: Interval): boolean {
  const found = firstAfter(union, from);
  return found !== undefined && found.from <= from && to <= found.to;
}
