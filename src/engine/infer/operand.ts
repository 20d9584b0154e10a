import type { Location } from "../../grammar/index.js";
import type { Annotation } from "../annotate/overlay.js";
import type { Item } from "../layout/item.js";
import { checkpoint } from "../base/progress.js";
import type { Bindings } from "../solve/bindings.js";
import { isCentury, nonyear, sizeOf, type Segment, type Spot, type Type } from "../types/type.js";
import type { Hop } from "./constraint.js";
import type { Site } from "../model/site.js";
import type { Link } from "./solution.js";

/** Where a type that needs no inference comes from. */
export interface Seed {
  readonly kind:
    | "annotation"
    | "suggestion"
    | "declared"
    | "certain"
    | "assume"
    | "coerce"
    | "difference"
    | "window"
    | "literal"
    | "editing";
  readonly at: Location;
  /** The annotation, or the clause, function or option that is certain. */
  readonly text: string;
  readonly item?: Item;
  readonly annotation?: Annotation;
}

/** A row of positions with a type: a record, a view of one, a seed, or another program's data. */
export interface Area {
  readonly type: Type;
  readonly item?: Item;
  /** For a view, the place that it is laid over. */
  readonly base?: Range;
  readonly seed?: Seed;
  readonly link?: Link;
  /** For another program's data: whether it is long text with no fields there. */
  readonly isPlainText?: boolean;
  /** For the data of a program that was solved elsewhere: what divides it, and what packs it. */
  readonly landmarks?: () => readonly Landmark[];
}

/** Where an edge at `offset` comes from, or the packed or binary bytes that start there. */
export interface Landmark {
  readonly kind: "cut" | "encoded";
  readonly offset: number;
  readonly size: number;
  readonly site: Site;
  readonly name?: string;
  readonly hops: readonly Hop[];
}

export interface Range {
  readonly area: Area;
  readonly offset: number;
  readonly size: number;
  /** If present, `offset` and `size` count the digits of the encoded item at byte `host`. */
  readonly digits?: { readonly host: number; readonly type: Type };
}

/** Data as a statement sees it: its positions in order, and how COBOL aligns them. */
export interface Operand {
  /** As the source names it. */
  readonly name: string;
  readonly ranges: readonly Range[];
  readonly size: number;
  readonly align: "number" | "text" | "group";
  /** How many positions lie right of the decimal point. */
  readonly scale: number;
  readonly item?: Item;
  /** Its length is not known before run time; `size` is the most that it can be. */
  readonly open?: boolean;
}

export interface Position extends Spot {
  readonly area: Area;
}

export const rowOf = (range: Range): Type => range.digits?.type ?? range.area.type;

/** Operands and ranges are made by the million, and are quick only if each kind has one shape. */
export function operandOf(
  name: string,
  ranges: readonly Range[],
  { align = "text", scale = 0, item, open }: Partial<Operand> = {},
): Operand {
  let size = 0;
  for (const range of ranges) size += range.size;
  return { name, ranges, size, align, scale, item, open };
}

export function rangeOf(area: Area, offset: number, size: number, digits?: Range["digits"]): Range {
  return { area, offset, size, digits };
}

export function partOf(range: Range, from: number, size: number): Range {
  const isWhole = from === 0 && size === range.size;
  return isWhole ? range : rangeOf(range.area, range.offset + from, size, range.digits);
}

/** An operand that is nothing but a type. */
export function given(name: string, area: Area, align: Operand["align"] = "text"): Operand {
  return operandOf(name, [rangeOf(area, 0, sizeOf(area.type))], { align });
}

/** A yielding partner that makes whatever is still unknown in an operand a nonyear. */
export function nonyearFor(operand: Operand, seed: Seed): Operand {
  return given(seed.text, { type: [nonyear(operand.size)], seed });
}

export function sliceRanges(ranges: readonly Range[], from: number, to: number): Range[] {
  const sliced: Range[] = [];
  let start = 0;
  for (const range of ranges) {
    const first = Math.max(from - start, 0);
    const last = Math.min(to - start, range.size);
    if (first < last) sliced.push(partOf(range, first, last - first));
    start += range.size;
  }
  return sliced;
}

/** Part of an operand. As a number, its digits keep their place values. */
export function slice(operand: Operand, from: number, to: number): Operand {
  const scale = operand.scale - (operand.size - Math.min(to, operand.size));
  return operandOf(operand.name, sliceRanges(operand.ranges, from, to), { ...operand, scale });
}

export function typeOf({ ranges }: Operand, bindings: Bindings): Type {
  checkpoint();
  const resolve = (range: Range): Type =>
    bindings.resolve(rowOf(range), range.offset, range.offset + range.size);
  return ranges.length === 1 ? resolve(ranges[0]!) : ranges.flatMap(resolve);
}

export function isOpen({ ranges }: Operand, bindings: Bindings): boolean {
  checkpoint();
  return ranges.some((range) =>
    bindings.isOpen(rowOf(range), range.offset, range.offset + range.size),
  );
}

/** Where a spot of an operand lies in storage. */
export function positionIn({ ranges }: Operand, { offset, digit }: Spot): Position | undefined {
  const [range] = sliceRanges(ranges, offset, offset + 1);
  if (!range) return undefined;
  if (range.digits) return { area: range.area, offset: range.digits.host, digit: range.offset };
  return { area: range.area, offset: range.offset, digit };
}

/** The segment that covers one position of an operand. */
export function segmentAt(
  { ranges }: Operand,
  offset: number,
  bindings: Bindings,
): { segment: Segment; inset: number } | undefined {
  const [range] = sliceRanges(ranges, offset, offset + 1);
  return range && bindings.leafAt(rowOf(range), range.offset);
}

export function sameRanges(one: Operand, other: Operand): boolean {
  const same = (range: Range, peer?: Range): boolean =>
    range.area === peer?.area &&
    range.offset === peer.offset &&
    range.size === peer.size &&
    range.digits?.host === peer.digits?.host;
  return (
    one.size === other.size && one.ranges.every((range, index) => same(range, other.ranges[index]))
  );
}

/** The same byte in the record beneath all the views that are laid over it. */
export function inRecord(position: Position): Position {
  const { base } = position.area;
  return base && position.offset < base.size
    ? inRecord({ ...position, area: base.area, offset: base.offset + position.offset })
    : position;
}

export function samePosition(one: Position, other: Position): boolean {
  const [first, second] = [inRecord(one), inRecord(other)];
  return (
    first.area === second.area && first.offset === second.offset && first.digit === second.digit
  );
}

export function moved({ area, offset, digit }: Position, by: number): Position {
  return digit === undefined ? { area, offset: offset + by } : { area, offset, digit: digit + by };
}

/** The innermost segment at a position of storage. */
export function segmentIn(
  { area, offset, digit }: Position,
  bindings: Bindings,
): { segment: Segment; inset: number } | undefined {
  const found = bindings.leafAt(area.type, offset);
  return found?.segment.kind === "encoded" && digit !== undefined
    ? bindings.leafAt(found.segment.digits, digit)
    : found;
}

/** Whether a century stands just before a position, in its record. */
export function followsCentury(position: Position | undefined, bindings: Bindings): boolean {
  if (!position) return false;
  return [position, inRecord(position)].some((each) =>
    isCentury(segmentIn(moved(each, -1), bindings)?.segment),
  );
}
