/** Which bytes of its record a use touches. Subscripts and modifiers are taken to be in range. */
import type { Expression, Reference } from "../../grammar/index.js";
import { pairUp } from "./corresponding.js";
import { extentOf, FILLER, lineage, withDescendants, type Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import type { Use } from "./uses.js";

/** Offsets from the start of the record. `to` is one past the last. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Bytes {
  /** All that it may touch. */
  readonly possible: Span;
  /** What a write is sure to replace. */
  readonly certain: readonly Span[];
}

const spanOf = (from: number, size: number): Span => ({ from, to: from + size });

const numberOf = (value: Expression | undefined): number =>
  value?.kind === "literal" && value.category === "number" ? Number(value.value) : NaN;

/** In order, with those that touch made one. */
export function merged(spans: readonly Span[]): Span[] {
  const found: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = found.at(-1);
    if (!last || last.to < span.from) found.push(span);
    else found[found.length - 1] = { from: last.from, to: Math.max(last.to, span.to) };
  }
  return found;
}

/** INITIALIZE passes over FILLER, redefinitions, indexes and pointers. */
function initializedIn(item: Item): Span[] {
  const fields = item.children.filter(({ renames }) => !renames);
  if (fields.length === 0) {
    const isPassed = item.name === FILLER || item.form.category === "machine";
    return isPassed ? [] : [spanOf(item.offset, item.size)];
  }
  const spans = fields.flatMap((field) => {
    const first = field.redefines ? [] : initializedIn(field);
    const isWhole = first[0]?.from === field.offset && first[0].to === field.offset + field.size;
    return isWhole ? [spanOf(field.offset, extentOf(field))] : first;
  });
  return merged(spans);
}

/** Nothing, if it is known only at run time. */
function exactSpan(item: Item, { subscripts, modifier }: Reference): Span | undefined {
  const tables = lineage(item)
    .filter(({ entry }) => entry.occurs)
    .reverse();
  const offset = tables.reduce(
    (sum, { size }, place) => sum + (numberOf(subscripts[place]) - 1) * size,
    item.offset,
  );
  const skipped = modifier ? numberOf(modifier.start) - 1 : 0;
  const size = modifier?.length ? numberOf(modifier.length) : item.size - skipped;
  const isInBytes = !modifier || item.form.positions === item.size;
  return isInBytes && !Number.isNaN(offset + skipped + size)
    ? spanOf(offset + skipped, size)
    : undefined;
}

/** The items that give the lengths of the tables in a record. */
export const lengthsIn = (record: Item): Reference[] =>
  withDescendants(record).flatMap(({ entry }) => entry.occurs?.dependingOn ?? []);

export function bytesOf({ scope }: Program, item: Item, { reference, only }: Use): Bytes {
  const exact = exactSpan(item, reference);
  if (!exact) {
    const table = lineage(item).findLast(({ entry }) => entry.occurs) ?? item;
    return { possible: spanOf(table.offset, extentOf(table)), certain: [] };
  }
  if (!only || reference.modifier) return { possible: exact, certain: [exact] };
  const sender = only === "initialized" ? undefined : scope.item(only.like);
  const fields =
    only === "initialized"
      ? initializedIn(item)
      : (sender ? pairUp(sender, item) : []).map(([, { offset, size }]) => spanOf(offset, size));
  const shift = exact.from - item.offset;
  return {
    possible: exact,
    certain: fields.map(({ from, to }) => spanOf(from + shift, to - from)),
  };
}
