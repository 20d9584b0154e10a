/**
 * Finds the fields that lie under some bytes of a record. Where a subscript steps through one of the
 * record's own tables, it becomes that field's subscript. Where it steps through a table that only
 * redefines the storage, as MONTH (I) does over twelve constants, each of its values is a case. The
 * search goes down the tree of fields, and stops at a limit on the slices that it finds.
 */
import { firstPassing } from "../../../grammar/index.js";
import { add, between, equal, number, wholeValueOf } from "../logic/numbers.js";
import { bound, type Term } from "../logic/term.js";
import { and, TRUE } from "../logic/truth.js";
import type { Field } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

/** A subscript. It adds `stride` bytes for each value of `index` after 1. */
export interface Stride {
  readonly index: Term;
  readonly stride: number;
  readonly count: number;
}

export interface Offset {
  readonly bytes: number;
  /** The longest first. */
  readonly strides: readonly Stride[];
}

export const offsetOf = (bytes: number, ...strides: Stride[]): Offset =>
  moved({ bytes: 0, strides: [] }, { bytes, strides });

export function moved(one: Offset, other: Offset): Offset {
  let bytes = one.bytes + other.bytes;
  const strides = [...one.strides, ...other.strides].filter(({ index, stride, count }) => {
    const value = Number(wholeValueOf(index));
    const isKnown = value >= 1 && value <= count;
    if (isKnown) bytes += (value - 1) * stride;
    return !isKnown;
  });
  return { bytes, strides: strides.sort((a, b) => b.stride - a.stride) };
}

/** Some bytes of one elementary field. */
export interface Slice {
  readonly field: Field;
  readonly subscripts: readonly Term[];
  readonly from: number;
  readonly size: number;
  /** Where it lies among the bytes that were asked for. */
  readonly at: Offset;
  /** The subscripts that are bound variables, since it stands for many occurrences at once. */
  readonly ranging: readonly Term[];
  /** For which of those occurrences. */
  readonly range: Term;
}

/** In one case or another, the bytes are these slices, in their order. */
export interface Case {
  readonly when: Term;
  readonly slices: readonly Slice[];
}

type Path = Pick<Slice, "subscripts" | "at" | "ranging" | "range">;

/** A statement that needs more slices is reported as not followed. */
const MOST_SLICES = 4000;

const reachOf = (strides: readonly Stride[]): number =>
  strides.reduce((reach, { stride, count }) => reach + stride * (count - 1), 0);

const extentOf = ({ size, count = 1 }: Field): number => size * count;

/** The children that some bytes touch. A table of constants may have thousands, so they are found by halving. */
function childrenIn({ children }: Field, from: number, to: number): readonly Field[] {
  const countBefore = (offset: number): number =>
    firstPassing(0, children.length, (at) => children[at]!.inset >= offset);
  return children.slice(Math.max(countBefore(from + 1) - 1, 0), countBefore(to));
}

class SliceFinder {
  private found = 0;

  /** With `inBulk`, the whole occurrences of a table are one slice for each of its fields. */
  constructor(
    private readonly size: number,
    private readonly inBulk: boolean,
  ) {}

  cases(field: Field, subscripts: readonly Term[], { bytes, strides }: Offset): Case[] {
    const [first, ...rest] = strides;
    if (!first) {
      const path = { subscripts, at: offsetOf(0), ranging: [], range: TRUE };
      return [{ when: TRUE, slices: this.slices(field, path, bytes, this.size) }];
    }
    const end = bytes + reachOf(strides) + this.size;
    const child = childrenIn(field, bytes, bytes + 1).find(
      (each) => each.inset <= bytes && end <= each.inset + extentOf(each),
    );
    if (child) {
      const before = Math.floor((bytes - child.inset) / child.size);
      const inset = (bytes - child.inset) % child.size;
      const holds = (inner: readonly Stride[]): boolean =>
        inset + reachOf(inner) + this.size <= child.size;
      if (child.count && first.stride === child.size && holds(rest))
        return this.cases(child, [...subscripts, add(first.index, number(before))], {
          bytes: inset,
          strides: rest,
        });
      const own = child.count ? [...subscripts, number(before + 1)] : subscripts;
      if (holds(strides)) return this.cases(child, own, { bytes: inset, strides });
    }
    // The view's table is not the storage's, so each value of the subscript is a case.
    return Array.from({ length: Math.min(first.count, MOST_SLICES + 1) }, (_, at) =>
      this.cases(field, subscripts, { bytes: bytes + at * first.stride, strides: rest }).map(
        (each) => ({ ...each, when: and(equal(first.index, number(at + 1)), each.when) }),
      ),
    ).flat();
  }

  private slices(field: Field, path: Path, from: number, size: number): Slice[] {
    if (++this.found > MOST_SLICES)
      throw new Unfollowed(
        `${field.record.name} would have to be taken apart into too many pieces`,
      );
    if (field.children.length === 0) return [{ field, from, size, ...path }];
    return childrenIn(field, from, from + size).flatMap((child) => {
      const low = Math.max(from, child.inset);
      const high = Math.min(from + size, child.inset + extentOf(child));
      const own = { ...path, at: moved(path.at, offsetOf(low - from)) };
      if (low >= high) return [];
      return child.count
        ? this.occurrences(child, own, low - child.inset, high - child.inset)
        : this.slices(child, own, low - child.inset, high - low);
    });
  }

  private occurrences(table: Field, path: Path, from: number, to: number): Slice[] {
    const all: Slice[] = [];
    for (let start = from; start < to;) {
      const [first, inset] = [Math.floor(start / table.size) + 1, start % table.size];
      const count = this.inBulk && inset === 0 ? Math.floor((to - start) / table.size) : 0;
      const at = moved(path.at, offsetOf(start - from));
      const size = Math.min(table.size - inset, to - start);
      const own =
        count > 1
          ? inBulk({ ...path, at }, table, first, count)
          : { ...path, at, subscripts: [...path.subscripts, number(first)] };
      all.push(...this.slices(table, own, inset, size));
      start += size * Math.max(count, 1);
    }
    return all;
  }
}

function inBulk(path: Path, table: Field, first: number, count: number): Path {
  const each = bound(`J${path.subscripts.length + 1}`);
  const range =
    count === table.count ? TRUE : between(number(first), each, number(first + count - 1));
  const stride = { index: add(each, number(1 - first)), stride: table.size, count };
  return {
    subscripts: [...path.subscripts, each],
    at: moved(path.at, offsetOf(0, stride)),
    ranging: [...path.ranging, each],
    range: and(path.range, range),
  };
}

export const casesOf = (area: Field, offset: Offset, size: number, isBulk: boolean): Case[] =>
  new SliceFinder(size, isBulk).cases(area, [], offset);
