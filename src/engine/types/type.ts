/**
 * Type System 2000. A type is a row of segments, each with a size in positions. Cost follows
 * structure: a run of nonyears or unknowns is one segment, and a table is an element and a count.
 */
import type { Encoding } from "../layout/item.js";

export type Type = readonly Segment[];

export type Segment = Atom | Nonyear | Unknown | Encoded | Table | Blank;

/** Part of a year. It cannot be cut, and it equals only its own kind. */
export type Atom =
  | { readonly kind: "century"; readonly size: 2 }
  /** A century flag: 0 for 19 and 1 for 20. */
  | { readonly kind: "flag"; readonly size: 1 }
  /** The last two digits. A negative window slides: it starts that many years before today. */
  | { readonly kind: "year"; readonly size: 2; readonly window?: number }
  /** A user-defined year, with its operations in a COBOL library. */
  | { readonly kind: "custom"; readonly size: 2; readonly library: string }
  /** The published system's four-digit year, which has no halves. */
  | { readonly kind: "full"; readonly size: 4 };

export interface Nonyear {
  readonly kind: "nonyear";
  readonly size: number;
}

/** A type variable. */
export interface Unknown {
  readonly kind: "unknown";
  readonly size: number;
  readonly id: number;
}

/** `size` counts bytes of storage; `digits` types the positions of the PICTURE. */
export interface Encoded {
  readonly kind: "encoded";
  readonly size: number;
  readonly encoding: Encoding;
  readonly digits: Type;
}

export interface Table {
  readonly kind: "table";
  readonly size: number;
  readonly element: Type;
  readonly stride: number;
}

/** Fits anything and binds nothing: an OPAQUE item, or a `?` in a seed. */
export interface Blank {
  readonly kind: "blank";
  readonly size: number;
}

export const CENTURY: Atom = { kind: "century", size: 2 };
export const FLAG: Atom = { kind: "flag", size: 1 };
export const YEAR: Atom = { kind: "year", size: 2 };
export const FULL_YEAR: Atom = { kind: "full", size: 4 };

export const nonyear = (size: number): Nonyear => ({ kind: "nonyear", size });
export const blank = (size: number): Blank => ({ kind: "blank", size });

export function sizeOf(type: Type): number {
  return type.reduce((size, segment) => size + segment.size, 0);
}

export function repeat(element: Type, count: number): Type {
  const stride = sizeOf(element);
  if (count === 0 || stride === 0) return [];
  if (count === 1) return element;
  if (element.every(({ kind }) => kind === "nonyear")) return [nonyear(stride * count)];
  if (element.every(({ kind }) => kind === "blank")) return [blank(stride * count)];
  return [{ kind: "table", size: stride * count, element, stride }];
}

export function isAtom(segment: Segment): segment is Atom {
  const { kind } = segment;
  return (
    kind === "year" || kind === "century" || kind === "flag" || kind === "custom" || kind === "full"
  );
}

export function isCentury(segment: Segment | undefined): boolean {
  return segment?.kind === "century" || segment?.kind === "flag";
}

export function sameAtom(one: Segment, other: Segment): boolean {
  if (one.kind === "custom") return other.kind === "custom" && one.library === other.library;
  return one.kind === other.kind;
}

/** Whether any segment passes the test, looking inside tables and encoded items. */
export function holds(type: Type, test: (segment: Segment) => boolean): boolean {
  return type.some((segment) => {
    if (segment.kind === "encoded") return holds(segment.digits, test);
    return segment.kind === "table" ? holds(segment.element, test) : test(segment);
  });
}

export const holdsYear = (type: Type): boolean => holds(type, isAtom);
/** Whether any position is known to be a year or a nonyear. */
export const isTelling = (type: Type): boolean =>
  holds(type, (segment) => segment.kind === "nonyear" || isAtom(segment));
export const holdsUnknown = (type: Type): boolean => holds(type, ({ kind }) => kind === "unknown");

/** Rebuilds a type with each innermost segment replaced. */
export function mapLeaves(type: Type, replace: (segment: Segment) => Type): Type {
  return type.flatMap((segment): Type => {
    if (segment.kind === "encoded") {
      return [{ ...segment, digits: mapLeaves(segment.digits, replace) }];
    }
    if (segment.kind !== "table") return replace(segment);
    return repeat(mapLeaves(segment.element, replace), segment.size / segment.stride);
  });
}

/** A position in a type. Inside an encoded segment, `offset` is its start and `digit` counts on. */
export interface Spot {
  readonly offset: number;
  readonly digit?: number;
}

export interface PlacedAtom extends Spot {
  readonly atom: Atom;
  /** The segment just before it in the same row. */
  readonly after?: Segment;
}

/** The parts of years in a type. A table gives those of its first element. */
export function atomsIn(type: Type): PlacedAtom[] {
  const found: PlacedAtom[] = [];
  let start = 0;
  type.forEach((segment, index) => {
    const offset = start;
    start += segment.size;
    if (isAtom(segment)) {
      found.push({ atom: segment, offset, after: type[index - 1] });
    } else if (segment.kind === "encoded") {
      for (const each of atomsIn(segment.digits))
        found.push({ ...each, offset, digit: each.offset });
    } else if (segment.kind === "table") {
      for (const each of atomsIn(segment.element)) {
        found.push({ ...each, offset: offset + each.offset });
      }
    }
  });
  return found;
}

/** The year digits that stand without their century. */
export function shortYearsIn(type: Type): PlacedAtom[] {
  return atomsIn(type).filter(
    ({ atom, after }) => atom.kind === "custom" || (atom.kind === "year" && !isCentury(after)),
  );
}
