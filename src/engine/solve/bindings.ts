import {
  blank,
  holdsUnknown,
  nonyear,
  repeat,
  type Segment,
  type Type,
  type Unknown,
} from "../types/type.js";

export interface Binding {
  readonly variable: Unknown;
  readonly type: Type;
  /** The number of the step that made it, from 1. */
  readonly step: number;
  /** For a split: the run of splits that it is part of, and its place there. */
  readonly spine?: readonly Piece[];
  readonly place?: number;
}

/**
 * A variable that is split field by field becomes a long run, each the larger half of the one
 * before. The run is kept as a list, so that a position is found in it by halves.
 */
export interface Piece {
  readonly variable: Unknown;
  /** From the start of the first in the run. */
  readonly start: number;
  /** The step that split it off. */
  readonly step: number;
}

/** Rows longer than this are searched by halves. */
const SHORT_ROW = 16;
const NO_SPINE: Pick<Binding, "spine" | "place"> = {};
const startsByRow = new WeakMap<Type, number[]>();

/** The index and start of the segment that covers `offset`. */
export function locate(row: Type, offset: number): { index: number; start: number } {
  if (row.length <= SHORT_ROW) {
    let index = 0;
    let start = 0;
    while (index < row.length - 1 && start + row[index]!.size <= offset)
      start += row[index++]!.size;
    return { index, start };
  }
  let starts = startsByRow.get(row);
  if (!starts) {
    let next = 0;
    starts = row.map(({ size }) => (next += size) - size);
    startsByRow.set(row, starts);
  }
  let [low, high] = [0, row.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { index: low, start: starts[low]! };
}

/** A run of nonyears is one segment. */
function append(row: Segment[], segment: Segment): void {
  const before = row.at(-1);
  if (segment.kind === "nonyear" && before?.kind === "nonyear")
    row[row.length - 1] = nonyear(before.size + segment.size);
  else row.push(segment);
}

/**
 * The substitution. Each binding keeps the step that made it and is never rewritten, so the
 * same value answers for the end and for any step on the way.
 */
export class Bindings {
  constructor(
    protected readonly byVariable: readonly (Binding | undefined)[],
    private readonly lastStep = Infinity,
  ) {}

  /** The substitution as it stood after that step. */
  after(step: number): Bindings {
    return new Bindings(this.byVariable, step);
  }

  of(variable: Unknown): Type | undefined {
    const binding = this.byVariable[variable.id];
    return binding && binding.step <= this.lastStep ? binding.type : undefined;
  }

  /** A much smaller piece of a split variable that holds all of a part of it, if there is one. */
  pieceOf(segment: Segment, from: number, to: number): { row: Type; by: number } | undefined {
    const binding = segment.kind === "unknown" ? this.byVariable[segment.id] : undefined;
    const { spine, place = 0 } = binding ?? NO_SPINE;
    if (!spine || spine.length - place <= SHORT_ROW) return undefined;
    const base = spine[place]!.start;
    let low = place;
    for (let high = spine.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      const { variable, start, step } = spine[middle]!;
      const holds = start <= base + from && base + to <= start + variable.size;
      if (holds && step <= this.lastStep) low = middle;
      else high = middle;
    }
    return low > place ? { row: [spine[low]!.variable], by: spine[low]!.start - base } : undefined;
  }

  all(): Binding[] {
    return this.byVariable
      .filter((binding): binding is Binding => !!binding && binding.step <= this.lastStep)
      .sort((one, other) => one.step - other.step);
  }

  /** The innermost segment at an offset, and how far into that segment the offset lies. */
  leafAt(type: Type, offset: number): { segment: Segment; inset: number } | undefined {
    let [row, inset] = [type, offset];
    for (;;) {
      const { index, start } = locate(row, inset);
      const segment = row[index];
      inset -= start;
      if (!segment || inset < 0 || inset >= segment.size) return undefined;
      const bound = segment.kind === "unknown" ? this.of(segment) : undefined;
      const piece = bound && this.pieceOf(segment, inset, inset + 1);
      if (piece) [row, inset] = [piece.row, inset - piece.by];
      else if (bound) row = bound;
      else if (segment.kind === "table") [row, inset] = [segment.element, inset % segment.stride];
      else return { segment, inset };
    }
  }

  /** Whether any of a part of a type is still unknown. It is `resolve` with nothing built. */
  isOpen(type: Type, from: number, to: number): boolean {
    for (let offset = from; offset < to;) {
      const { index, start } = locate(type, offset);
      let segment = type[index];
      // The usual item is one variable, which is unbound or stands for one other segment.
      for (let bound; segment?.kind === "unknown"; segment = bound[0]) {
        bound = this.of(segment);
        if (!bound) return true;
        if (bound.length > 1) break;
      }
      if (segment?.kind !== "nonyear") return holdsUnknown(this.resolve(type, offset, to));
      offset = start + segment.size;
      if (index === type.length - 1) break;
    }
    return false;
  }

  /**
   * Part of a type with every binding applied. What is left of a year or a packed item that the
   * edges cut through comes out blank.
   */
  resolve(type: Type, from = 0, to = Infinity): Type {
    const result: Segment[] = [];
    // A variable that is cut many times is a deep tree, so this does not recurse.
    const pending: { row: Type; from: number; to: number }[] = [];
    for (let next = { row: type, from, to }; next; next = pending.pop()!) {
      const { row, from, to } = next;
      let { index, start } = locate(row, from);
      for (; index < row.length && start < to; start += row[index++]!.size) {
        const segment = row[index]!;
        const first = Math.max(from - start, 0);
        const last = Math.min(to - start, segment.size);
        if (first >= last) continue;
        const bound = segment.kind === "unknown" ? this.of(segment) : undefined;
        if (bound) {
          const end = start + segment.size;
          if (end < to && index + 1 < row.length) pending.push({ row, from: end, to });
          const piece = this.pieceOf(segment, first, last);
          const by = piece?.by ?? 0;
          pending.push({ row: piece?.row ?? bound, from: first - by, to: last - by });
          break;
        }
        const isPlain = segment.kind !== "table" && segment.kind !== "encoded";
        if (isPlain && last - first === segment.size) append(result, segment);
        else for (const part of this.slice(segment, first, last)) append(result, part);
      }
    }
    return result;
  }

  private slice(segment: Segment, from: number, to: number): Type {
    const whole = to - from === segment.size;
    switch (segment.kind) {
      case "nonyear":
      case "blank":
      case "unknown":
        return [whole ? segment : { ...segment, size: to - from }];
      case "table": {
        const { element, stride } = segment;
        const [first, last] = [Math.ceil(from / stride), Math.floor(to / stride)];
        const inset = from % stride;
        if (first > last) return this.resolve(element, inset, inset + to - from);
        return [
          ...(inset > 0 ? this.resolve(element, inset) : []),
          ...(last > first ? repeat(this.resolve(element), last - first) : []),
          ...this.resolve(element, 0, to % stride),
        ];
      }
      case "encoded":
        return [whole ? { ...segment, digits: this.resolve(segment.digits) } : blank(to - from)];
      default:
        return [whole ? segment : blank(to - from)];
    }
  }
}
