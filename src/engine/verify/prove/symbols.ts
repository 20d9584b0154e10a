/** The whole-number variables that stand for a formula's own, and what a model says of them. */
import { cached } from "../../base/cached.js";
import { number } from "../logic/numbers.js";
import {
  numberShape,
  ownerAndIndexes,
  subterms,
  variable,
  type Format,
  type Term,
} from "../logic/term.js";
import { characters } from "../logic/text.js";
import { truth } from "../logic/truth.js";

/** The value that the prover gave a symbol, at these subscripts. */
export type Model = (symbol: Term, indexes: readonly bigint[]) => bigint;

export const bytePower = (size: number): bigint => 1n << BigInt(8 * size);

export const codeOf = (text: string): bigint =>
  [...text].reduce((code, each) => (code << 8n) + BigInt(each.charCodeAt(0)), 0n);

const textOf = (code: bigint, size: number): string =>
  code
    .toString(16)
    .padStart(2 * size, "0")
    .replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));

/** A slice of a text variable. Its bytes, read in base 256, are `symbol + base`. */
export interface Piece {
  readonly size: number;
  readonly symbol: Term;
  /** The prover likes zero, which is thus made to mean zeros or spaces. */
  readonly base: bigint;
}

export class Symbols {
  /** The digit that each byte which is none counts as. */
  readonly strayDigit = variable("STRAY-DIGIT", numberShape(0n, 9n), 1);
  private readonly numbers = new Map<Term, Term>();
  private readonly pieces = new Map<Term, readonly Piece[]>();
  private readonly tables = new Map<string, Term>();
  /** A text is cut wherever the formula cuts it, so that no part needs a division. */
  private readonly cuts = new Map<Term, Set<number>>();
  private readonly digitPlaces = new Map<Term, Set<number>>();

  constructor(formula: Term) {
    for (const term of subterms([formula])) {
      const spells = term.op === "number-in" || term.op === "is-digits";
      if (!spells && term.op !== "part") continue;
      const text = spells ? term.args[0]! : term;
      const [whole, from] = text.op === "part" ? [text.args[0]!, text.from] : [text, 0];
      const [owner] = ownerAndIndexes(whole);
      const places = Array.from({ length: spells ? text.shape.size : 0 }, (_, at) => from + at);
      const add = (sets: Map<Term, Set<number>>, more: readonly number[]): unknown =>
        sets.set(owner, new Set([...(sets.get(owner) ?? []), ...more]));
      add(this.cuts, [from, ...places, from + text.shape.size]);
      add(this.digitPlaces, places);
    }
  }

  /** The symbol of a number, in units of its last decimal place, or of a truth, as 0 or 1. */
  ofNumber(owner: Term): Term {
    const { sort, low, high } = owner.shape;
    const shape = sort === "truth" ? numberShape(0n, 1n) : numberShape(low, high);
    return cached(this.numbers, owner, () => variable("", shape, owner.rank));
  }

  ofText(owner: Term): readonly Piece[] {
    return cached(this.pieces, owner, () => {
      const cuts = new Set([0, ...(this.cuts.get(owner) ?? []), owner.shape.size]);
      const ends = [...cuts].sort((a, b) => a - b);
      return ends.slice(0, -1).map((from, at): Piece => {
        const size = ends[at + 1]! - from;
        const base = codeOf((this.digitPlaces.get(owner)?.has(from) ? "0" : " ").repeat(size));
        const shape = numberShape(-base, bytePower(size) - 1n - base);
        return { size, base, symbol: variable("", shape, owner.rank) };
      });
    });
  }

  /** A function of which only its range is known, such as from a number to its packed bytes. */
  ofFunction(key: string, low: bigint | undefined, high: bigint | undefined, rank = 1): Term {
    return cached(this.tables, key, () => variable("", numberShape(low, high), rank));
  }

  ofCoding(op: "encoded" | "decoded", { coding, size, capacity }: Format): Term {
    const [low, high] = op === "encoded" ? [0n, bytePower(size) - 1n] : capacity;
    return this.ofFunction(`${op} ${coding}`, low, high);
  }

  /** The constant that a model gives a variable of the formula, or one of its elements. */
  valueIn(model: Model, owner: Term, indexes: readonly bigint[]): Term {
    const { sort, scale } = owner.shape;
    if (sort === "truth") return truth(model(this.ofNumber(owner), indexes) === 1n);
    if (sort === "number") return number(model(this.ofNumber(owner), indexes), scale);
    const read = ({ symbol, base, size }: Piece): string =>
      textOf(model(symbol, indexes) + base, size);
    return characters(this.ofText(owner).map(read).join(""));
  }
}
