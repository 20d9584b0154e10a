/** COBOL2000's written types as operands for the solver. */
import type { Calculus } from "../../../grammar/index.js";
import { operandOf, rangeOf, type Operand, type Range, type Seed } from "../operand.js";
import type { Storage } from "../storage.js";
import { FULL_YEAR, nonyear, YEAR, type Segment } from "../../types/type.js";

const segmentOf = ({ kind, size }: Calculus.Piece): Segment =>
  kind === "WW" ? YEAR : kind === "YYYY" ? FULL_YEAR : nonyear(size);

export class Operands {
  /** A variable has one place wherever it is written, so that `why` can follow it. */
  private readonly variables = new Map<string, Range>();

  constructor(private readonly storage: Storage) {}

  fresh(size: number): Range[] {
    return size === 0 ? [] : [rangeOf({ type: [this.storage.spare(size)] }, 0, size)];
  }

  /** If a declaration is one new variable and no more, that is its item's own, at the place `own`. */
  of(name: string, pieces: readonly Calculus.Piece[], seed: Seed, own?: Range): Operand {
    const ranges = pieces.flatMap((piece) => {
      const { kind, size, name: variable } = piece;
      if (size === 0) return [];
      if (kind !== "variable") return rangeOf({ type: [segmentOf(piece)], seed }, 0, size);
      const key = `${variable} ${size}`;
      const range = this.variables.get(key) ?? (own?.size === size ? own : this.fresh(size)[0]!);
      if (variable) this.variables.set(key, range);
      return range;
    });
    return operandOf(name, ranges);
  }
}
