/** The positions that one step of the trace ties to a given one. */
import { pairsOf } from "./constraint.js";
import type { Area, Position, Range } from "./operand.js";
import type { Solution, Step } from "./solution.js";
import { itemAt, type Item } from "../layout/item.js";
import { newMemo } from "../base/memo.js";
import { locate } from "../solve/bindings.js";
import { sizeOf, type Segment, type Table } from "../types/type.js";

export interface Edge {
  readonly step: Step;
  readonly near: Range;
  readonly far: Range;
  /** Whether `near` is the constraint's right side, which in a move receives. */
  readonly receives: boolean;
}

/**
 * A range may span a million occurrences, and a chain through the first few is as short as any.
 * Types do not depend on it: the solver takes in every occurrence.
 */
const MOST_OCCURRENCES = 64;

const indexes = newMemo<Solution, { steps: number; edges: Map<Area, Edge[]> }[]>();

/**
 * The edges at an area. Those of literals are kept apart, and are indexed only when one is asked
 * for: there are many, and few ever ask.
 */
export function edgesAt(solution: Solution, area: Area, yielding: boolean): readonly Edge[] {
  const { original, steps } = solution;
  const both = indexes.get(solution) ?? indexes.set(solution, []);
  const index = (both[Number(yielding)] ??= {
    steps: original?.steps.length ?? 0,
    edges: new Map(),
  });
  const { edges } = index;
  // The many runs of one program share the edges of its own statements.
  const inherited = (at: Area): readonly Edge[] =>
    original ? edgesAt(original, at, yielding) : [];
  for (; index.steps < steps.length; index.steps += 1) {
    const step = steps[index.steps]!;
    if (step.clash || !!step.constraint.yielding !== yielding) continue;
    for (const { left, right } of pairsOf(step.constraint)) {
      for (const edge of [
        { step, near: left, far: right, receives: false },
        { step, near: right, far: left, receives: true },
      ]) {
        const at = edge.near.area;
        if (!edges.get(at)?.push(edge)) edges.set(at, inherited(at).concat(edge));
      }
    }
  }
  return edges.get(area) ?? inherited(area);
}

/** A record's edges are sorted into stretches of this many bytes, once it has this many. */
const STRETCH = 32;

interface Stretches {
  sorted: number;
  /** Places among the edges. Those that cover many bytes are under -1. */
  readonly places: Map<number, number[]>;
  /** The answers that have been given since the last edge came. */
  readonly answers: Map<number | string, readonly Edge[]>;
}

const stretched = newMemo<readonly Edge[], Stretches>();

function stretchesOf(edges: readonly Edge[]): Stretches {
  const known =
    stretched.get(edges) ??
    stretched.set(edges, { sorted: 0, places: new Map(), answers: new Map() });
  const { places, answers } = known;
  if (known.sorted < edges.length) answers.clear();
  for (; known.sorted < edges.length; known.sorted += 1) {
    const { offset, size, digits } = edges[known.sorted]!.near;
    const ends = digits ? [digits.host] : [offset, offset + size - 1];
    const keys = size > STRETCH && !digits ? [-1] : ends.map((end) => Math.floor(end / STRETCH));
    for (const key of new Set(keys)) {
      if (!places.has(key)) places.set(key, []);
      places.get(key)!.push(known.sorted);
    }
  }
  return known;
}

/** The edges at an area, in their order, less many that do not touch a position. */
export function edgesNear(
  solution: Solution,
  { position, tables }: Declared,
  yielding: boolean,
): readonly Edge[] {
  const edges = edgesAt(solution, position.area, yielding);
  if (edges.length < STRETCH) return edges;
  const { places, answers } = stretchesOf(edges);
  const stretch = Math.floor(position.offset / STRETCH);
  // A position in a table stands for the same one in every later occurrence.
  const beyond = tables[0]?.size ?? 0;
  const key = beyond ? `${stretch}+${beyond}` : stretch;
  if (answers.has(key)) return answers.get(key)!;
  const [from, to] = [stretch * STRETCH, (stretch + 1) * STRETCH + beyond];
  const touches = ({ near: { offset, size, digits } }: Edge): boolean =>
    digits ? from <= digits.host && digits.host < to : offset < to && from < offset + size;
  const candidates = beyond
    ? edges
    : [...(places.get(-1) ?? []), ...(places.get(stretch) ?? [])]
        .sort((one, other) => one - other)
        .map((place) => edges[place]!);
  return answers.set(key, candidates.filter(touches)).get(key)!;
}

export interface Declared {
  /** The same position in the first occurrence of every table around it. */
  readonly position: Position;
  readonly tables: readonly Table[];
  /** The segment that the area was made with, and how far into it the position lies. */
  readonly segment?: Segment;
  readonly inset: number;
}

const NO_TABLES: readonly Table[] = [];

export function declaredAt(position: Position): Declared {
  let tables = NO_TABLES;
  let [row, inset, offset] = [position.area.type, position.offset, position.offset];
  for (;;) {
    const { index, start } = locate(row, inset);
    const segment = row[index];
    inset -= start;
    if (segment?.kind !== "table")
      return {
        position: { area: position.area, offset, digit: position.digit },
        tables,
        segment,
        inset,
      };
    tables = [...tables, segment];
    offset -= inset - (inset % segment.stride);
    [row, inset] = [segment.element, inset % segment.stride];
  }
}

/** How far into a range a position lies, once for each occurrence that the range takes in. */
export function insetsIn(range: Range, { position, tables }: Declared): number[] {
  if (range.area !== position.area) return [];
  const inRange = (at: number): boolean => at >= range.offset && at < range.offset + range.size;
  if (range.digits) {
    const isHere = range.digits.host === position.offset && position.digit !== undefined;
    return isHere && inRange(position.digit!) ? [position.digit! - range.offset] : [];
  }
  if (tables.length === 0) return inRange(position.offset) ? [position.offset - range.offset] : [];
  let offsets = [position.offset];
  for (const { stride, size } of tables) {
    offsets = offsets
      .flatMap((first) => {
        const from = Math.max(Math.ceil((range.offset - first) / stride) - 1, 0);
        const to = Math.min(Math.ceil((range.offset + range.size - first) / stride), size / stride);
        const count = Math.max(Math.min(to - from, MOST_OCCURRENCES), 0);
        return Array.from({ length: count }, (_, index) => first + (from + index) * stride);
      })
      .slice(0, MOST_OCCURRENCES);
  }
  return offsets.filter(inRange).map((at) => at - range.offset);
}

function digitCount(segment: Segment | undefined): number | undefined {
  return segment?.kind === "encoded" ? sizeOf(segment.digits) : undefined;
}

/**
 * The position `inset` into the far range. Packed items of one size agree from the right, and a
 * digit that the far item lacks is tied to nothing there.
 */
export function across(
  near: Range,
  far: Range,
  from: Declared,
  inset: number,
): Position | undefined {
  const { area } = far;
  if (far.digits) return { area, offset: far.digits.host, digit: far.offset + inset };
  const offset = far.offset + inset;
  const { digit } = from.position;
  if (near.digits || digit === undefined) return { area, offset };
  const [here, there] = [
    digitCount(from.segment),
    digitCount(declaredAt({ area, offset }).segment),
  ];
  if (!here || !there) return { area, offset, digit };
  const aligned = digit + there - here;
  return aligned >= 0 && aligned < there ? { area, offset, digit: aligned } : undefined;
}

/** The item whose bytes a position is in, if they are an item's. */
export function itemOf({ area, offset }: Position): Item | undefined {
  return area.item && itemAt(area.item, area.item.offset + offset);
}
