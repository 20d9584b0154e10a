/** Sets of bytes, as spans in order that do not touch. */
import { firstPassing } from "../../grammar/index.js";
import { merged, type Span } from "../model/place.js";
import type { Segment, Type } from "../types/type.js";

/** Each segment of a type that starts at `from`, with its bytes. */
export function* placed(type: Type, from = 0): Generator<Span & { segment: Segment }> {
  for (const segment of type) yield { segment, from, to: (from += segment.size) };
}

/** The place of the first span of a union that ends after a byte. */
const firstAfter = (union: readonly Span[], byte: number): number =>
  firstPassing(0, union.length, (at) => union[at]!.to > byte);

export const overlaps = (union: readonly Span[], { from, to }: Span): boolean =>
  (union[firstAfter(union, from)]?.from ?? Infinity) < to;

export function covers(union: readonly Span[], { from, to }: Span): boolean {
  const found = union[firstAfter(union, from)];
  return found !== undefined && found.from <= from && to <= found.to;
}

/** The parts of a union that lie in a span. */
export function within(union: readonly Span[], { from, to }: Span): Span[] {
  const parts: Span[] = [];
  for (let at = firstAfter(union, from); at < union.length && union[at]!.from < to; at += 1)
    parts.push({ from: Math.max(from, union[at]!.from), to: Math.min(to, union[at]!.to) });
  return parts;
}

/** Adds to a union in place. */
export function addTo(union: Span[], added: Span): void {
  const first = firstAfter(union, added.from - 1);
  let end = first;
  while (end < union.length && union[end]!.from <= added.to) end += 1;
  union.splice(first, end - first, ...merged([...union.slice(first, end), added]));
}
