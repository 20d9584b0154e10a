import {
  holds,
  holdsYear,
  isAtom,
  nonyear,
  repeat,
  sameAtom,
  sizeOf,
  type Encoded,
  type Segment,
  type Spot,
  type Table,
  type Type,
  type Unknown,
} from "../types/type.js";
import { Bindings, locate, type Binding, type Piece } from "./bindings.js";

/** `size` positions of two types, each from its own offset, that must be the same. */
export interface Equation {
  readonly left: Type;
  readonly leftOffset: number;
  readonly right: Type;
  readonly rightOffset: number;
  readonly size: number;
}

export interface Clash {
  /** `cut`: an edge falls inside a year. `differ`: two known segments meet. */
  readonly kind: "cut" | "differ";
  /** Where it lies, from the start of the equation. */
  readonly at: Spot;
  readonly left: Segment;
  readonly right: Segment;
  /** How far into each segment that place is. */
  readonly leftInset: number;
  readonly rightInset: number;
}

export interface Event {
  readonly kind: "split" | "bind";
  readonly variable: Unknown;
  readonly type: Type;
}

export interface StepResult {
  readonly events: readonly Event[];
  /** If there is one, the events were undone. */
  readonly clash?: Clash & { readonly equation: number };
  /** Packed or binary items whose bytes met something of another shape, and so bound nothing. */
  readonly loose: readonly Encoded[];
}

interface Work extends Equation {
  readonly at: Spot;
}

/** One side of the work in hand: a single segment, and where in it the work starts. */
interface Part {
  readonly segment: Segment;
  readonly inset: number;
}

const START: Spot = { offset: 0 };

const advance = ({ offset, digit }: Spot, by: number): Spot =>
  digit === undefined ? { offset: offset + by } : { offset, digit: digit + by };

/**
 * Union-find over sized segments. A variable is bound to another, to a known segment, or to two
 * halves when an edge falls inside it. Paths are not compressed, since the bindings are also the
 * trace; union by rank keeps them short. A step ends: each piece of work either settles some
 * positions, or splits a variable, or looks inside a type, and no type holds itself.
 */
export class Solver {
  private readonly byVariable: (Binding | undefined)[];
  private readonly ranks: number[];
  private readonly spines = new Map<number, Piece[]>();
  readonly bindings: Bindings;
  private steps: number;
  private pending: Work[] = [];
  private events: Event[] = [];
  private loose: Encoded[] = [];
  private yielding = false;

  /** Variables numbered from `unused` on are the solver's to make. */
  constructor(
    private unused: number,
    original?: Solver,
  ) {
    this.byVariable = original?.byVariable.slice() ?? [];
    this.ranks = original?.ranks.slice() ?? [];
    this.steps = original?.steps ?? 0;
    this.bindings = new Bindings(this.byVariable);
    // An array that is written at random beyond its end becomes a slow table.
    while (this.ranks.length < unused) this.enrol();
  }

  /** A solver that goes on from here. This one must take no more steps. */
  copy(): Solver {
    this.spines.clear();
    return new Solver(this.unused, this);
  }

  private enrol(): void {
    this.byVariable.push(undefined);
    this.ranks.push(0);
  }

  fresh(size: number): Unknown {
    this.enrol();
    return { kind: "unknown", size, id: this.unused++ };
  }

  /**
   * Takes one step: all of the equations hold afterwards, or none has had any effect.
   * A yielding step binds what is still unknown and passes over all that differs.
   */
  solve(equations: readonly Equation[], yielding = false): StepResult {
    this.steps += 1;
    this.events = [];
    this.loose = [];
    this.yielding = yielding;
    for (let index = 0; index < equations.length; index++) {
      const { left, leftOffset, right, rightOffset, size } = equations[index]!;
      this.pending = [{ left, leftOffset, right, rightOffset, size, at: START }];
      for (let work = this.pending.pop(); work; work = this.pending.pop()) {
        const clash = work.size > 0 ? this.reduce(work) : undefined;
        if (!clash || yielding) continue;
        for (const { kind, variable } of this.events.toReversed()) {
          if (kind === "split") this.spines.get(variable.id)?.pop();
          this.byVariable[variable.id] = undefined;
        }
        return { events: this.events, clash: { ...clash, equation: index }, loose: [] };
      }
    }
    return { events: this.events.slice(), loose: this.loose };
  }

  /** Deals with the first segment of each side, and puts off the rest. */
  private reduce(work: Work): Clash | undefined {
    const left = partAt(work.left, work.leftOffset);
    const right = partAt(work.right, work.rightOffset);
    const size = Math.min(work.size, roomIn(left), roomIn(right));
    if (size < work.size) this.putOff(work, size);
    if (isSame(left.segment, right.segment) && left.inset === right.inset) return undefined;

    if (this.joinsWhole(left.segment, right.segment, size)) return undefined;

    const leftPiece = this.bindings.pieceOf(left.segment, left.inset, left.inset + size);
    const rightPiece = this.bindings.pieceOf(right.segment, right.inset, right.inset + size);
    const here: Work = {
      left: leftPiece?.row ?? this.rowOf(left.segment),
      leftOffset: left.inset - (leftPiece?.by ?? 0),
      right: rightPiece?.row ?? this.rowOf(right.segment),
      rightOffset: right.inset - (rightPiece?.by ?? 0),
      size,
      at: work.at,
    };
    const leftKind = left.segment.kind;
    const rightKind = right.segment.kind;
    if (leftKind === "blank" || rightKind === "blank") return undefined;
    if (this.isBound(left.segment) || this.isBound(right.segment)) this.pending.push(here);
    else if (leftKind === "table" || rightKind === "table") this.meetTable(left, right, here);
    else return this.meetLeaves(left, right, here);
    return undefined;
  }

  /** The usual case, at little cost: a whole free variable meets another, or a nonyear. */
  private joinsWhole(one: Segment, other: Segment, size: number): boolean {
    const isFree = this.isFree(one, size);
    const isOtherFree = this.isFree(other, size);
    const joins = isFree
      ? isOtherFree || other.kind === "nonyear"
      : isOtherFree && one.kind === "nonyear";
    if (joins) this.join(one, other, size);
    return joins;
  }

  private isFree(segment: Segment, size: number): boolean {
    return segment.kind === "unknown" && segment.size === size && !this.isBound(segment);
  }

  /** Leaves all but the first `done` positions of the work for later. */
  private putOff(work: Work, done: number): void {
    this.pending.push({
      left: work.left,
      leftOffset: work.leftOffset + done,
      right: work.right,
      rightOffset: work.rightOffset + done,
      size: work.size - done,
      at: advance(work.at, done),
    });
  }

  private isBound(segment: Segment): boolean {
    return segment.kind === "unknown" && this.byVariable[segment.id] !== undefined;
  }

  private rowOf(segment: Segment): Type {
    return (segment.kind === "unknown" && this.byVariable[segment.id]?.type) || [segment];
  }

  private meetTable(left: Part, right: Part, work: Work): void {
    const onLeft = left.segment.kind === "table";
    const [own, other] = onLeft ? [left, right] : [right, left];
    const table = own.segment as Table;
    const inset = own.inset % table.stride;
    const count = inset === 0 ? Math.floor(work.size / table.stride) : 0;

    if (other.segment.kind === "unknown" && count > 1 && !this.occurs(other.segment, table)) {
      const size = count * table.stride;
      if (this.trim(other, size)) return this.putOff(work, 0);
      this.bind("bind", other.segment, repeat(table.element, count));
      return this.putOff(work, size);
    }
    // Two rows that repeat agree everywhere once they agree over the sum of their periods.
    const period = periodOf(other.segment);
    const enough =
      period === undefined
        ? work.size
        : Math.ceil((inset + table.stride + period) / table.stride) * table.stride - inset;
    const size = Math.min(work.size, enough);
    const first = Math.min(size, table.stride - inset);
    this.putOff({ ...work, size }, first);
    this.pending.push(
      onLeft
        ? { ...work, left: table.element, leftOffset: inset, size: first }
        : { ...work, right: table.element, rightOffset: inset, size: first },
    );
  }

  private meetLeaves(left: Part, right: Part, work: Work): Clash | undefined {
    const { size } = work;
    const clash = (kind: Clash["kind"]): Clash => ({
      kind,
      at: work.at,
      left: left.segment,
      right: right.segment,
      leftInset: left.inset,
      rightInset: right.inset,
    });
    const one = left.segment;
    const other = right.segment;
    const isCut = (segment: Segment): boolean => isAtom(segment) && segment.size > size;

    if (one.kind === "unknown" || other.kind === "unknown") {
      if (isCut(one) || isCut(other)) return clash("cut");
      const encoded = [one, other].find((segment) => segment.kind === "encoded");
      if (encoded && (encoded.size > size || this.occurs(encoded === one ? other : one, encoded))) {
        return this.letLoose(encoded) ? undefined : clash("cut");
      }
      if (this.trim(left, size) || this.trim(right, size)) this.pending.push(work);
      else this.join(one, other, size);
      return undefined;
    }
    if (one.kind === "encoded" || other.kind === "encoded") {
      return this.meetEncoded(one, other, work) ? undefined : clash("differ");
    }
    if (!sameAtom(one, other)) return clash("differ");
    return isCut(one) ? clash("cut") : undefined;
  }

  /** Bytes that meet as they are stored: only items of one shape pass on their digits. */
  private meetEncoded(one: Segment, other: Segment, { size, at }: Work): boolean {
    if (isAtom(one) || isAtom(other)) return false;
    const digitsOf = (segment: Segment, peer: Segment): Type | undefined => {
      if (segment.kind === "encoded") {
        const alike = peer.kind !== "encoded" || peer.encoding === segment.encoding;
        return alike && segment.size === size ? segment.digits : undefined;
      }
      return peer.kind === "encoded" ? [nonyear(sizeOf(peer.digits))] : undefined;
    };
    const [left, right] = [digitsOf(one, other), digitsOf(other, one)];
    if (!left || !right) {
      return [one, other].every((segment) => segment.kind !== "encoded" || this.letLoose(segment));
    }
    const digits = Math.min(sizeOf(left), sizeOf(right));
    const leftOffset = sizeOf(left) - digits;
    this.pending.push({
      left,
      leftOffset,
      right,
      rightOffset: sizeOf(right) - digits,
      size: digits,
      at: { offset: at.offset, digit: leftOffset },
    });
    return true;
  }

  /** Cutting up the bytes of an amount is harmless. It is a clash only if they hold a year. */
  private letLoose(segment: Encoded): boolean {
    if (holdsYear(this.bindings.resolve(segment.digits))) return false;
    if (!this.yielding) this.loose.push(segment);
    return true;
  }

  /** An item's bytes may be moved into its own digits, and no type can hold itself. */
  private occurs(variable: Segment, within: Segment): boolean {
    return holds(this.bindings.resolve([within]), (segment) => isSame(segment, variable));
  }

  /** Splits a variable that is longer than the work in hand, and says whether it did. */
  private trim({ segment, inset }: Part, size: number): boolean {
    if (segment.kind !== "unknown" || segment.size === size) return false;
    const first = inset > 0 ? inset : size;
    const halves = [this.fresh(first), this.fresh(segment.size - first)] as const;
    const step = this.steps;
    const larger = halves[1].size >= first ? 1 : 0;
    const known = this.spines.get(segment.id);
    const start = (known?.at(-1)!.start ?? 0) + larger * first;
    const piece = { variable: halves[larger], start, step };
    known?.push(piece);
    // Most stay this short, and a list that is pushed to takes room for many more.
    const spine = known ?? [{ variable: segment, start: 0, step }, piece];
    const place = spine.length - 2;
    this.spines.set(segment.id, spine).set(halves[larger].id, spine);
    this.bind("split", segment, halves, spine, place);
    return true;
  }

  private join(one: Segment, other: Segment, size: number): void {
    if (one.kind === "unknown" && other.kind === "unknown") {
      const lead = (this.ranks[one.id] ?? 0) - (this.ranks[other.id] ?? 0);
      if (lead === 0) this.ranks[one.id] = (this.ranks[one.id] ?? 0) + 1;
      return lead >= 0 ? this.bind("bind", other, [one]) : this.bind("bind", one, [other]);
    }
    const variable = one.kind === "unknown" ? one : (other as Unknown);
    const known = variable === one ? other : one;
    this.bind("bind", variable, [known.kind === "nonyear" ? nonyear(size) : known]);
  }

  private bind(
    kind: Event["kind"],
    variable: Unknown,
    type: Type,
    spine?: readonly Piece[],
    place?: number,
  ): void {
    // One object serves as both, since an estate has millions.
    const binding = { kind, variable, type, step: this.steps, spine, place };
    this.byVariable[variable.id] = binding;
    this.events.push(binding);
  }
}

function partAt(row: Type, offset: number): Part {
  const { index, start } = locate(row, offset);
  const segment = row[index];
  if (!segment || offset - start >= segment.size) {
    throw new RangeError(`position ${offset} lies outside a type of size ${sizeOf(row)}`);
  }
  return { segment, inset: offset - start };
}

const isSame = (one: Segment, other: Segment): boolean =>
  one === other || (one.kind === "unknown" && other.kind === "unknown" && one.id === other.id);

const roomIn = ({ segment, inset }: Part): number => segment.size - inset;

function periodOf(segment: Segment): number | undefined {
  if (segment.kind === "table") return segment.stride;
  return segment.kind === "nonyear" ? 0 : undefined;
}
