/**
 * Restates a formula over whole numbers alone. A decimal becomes a fraction, so with PAY in cents
 * `PAY < 1.5` is `PAY < 150`. A text becomes its bytes read in base 256, which keeps their order.
 */
import { cached } from "../../base/cached.js";
import {
  absolute,
  add,
  between,
  div,
  equal,
  less,
  mod,
  negate,
  number,
  signedLike,
  subtract,
  times,
  wholeValueOf,
} from "../logic/numbers.js";
import { remade, select } from "../logic/rebuild.js";
import { liesWithin, ten } from "../logic/bounds.js";
import { numberShape, ownerAndIndexes, subterms, type Term } from "../logic/term.js";
import { allOf, and, choice } from "../logic/truth.js";
import { bytePower, codeOf, type Piece, type Symbols } from "./symbols.js";

/** A number as two whole terms. Its bottom is positive. */
interface Fraction {
  readonly top: Term;
  readonly bottom: Term;
}

type Operands = [Fraction, Fraction, Fraction];

const [ZERO_BYTE, NINE_BYTE] = [48, 57];

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

function shifted({ top, bottom }: Fraction, places: number): Fraction {
  if (places <= 0) return { top, bottom: times(bottom, number(ten(-places))) };
  const common = gcd(wholeValueOf(bottom) ?? 1n, ten(places));
  return { top: times(top, number(ten(places) / common)), bottom: div(bottom, number(common)) };
}

const decimal = (units: Term, scale: number): Fraction =>
  shifted({ top: units, bottom: number(1) }, -scale);

/** The two tops, over one bottom. */
function together(one: Fraction, other: Fraction): [Term, Term, Term] {
  if (one.bottom === other.bottom) return [one.top, other.top, one.bottom];
  const common = number(gcd(wholeValueOf(one.bottom) ?? 1n, wholeValueOf(other.bottom) ?? 1n));
  const [left, right] = [div(other.bottom, common), div(one.bottom, common)];
  return [times(one.top, left), times(other.top, right), times(one.bottom, left)];
}

function lowDigits(units: Term, count: number): Term {
  const { high } = units.shape;
  const limit = number(ten(count));
  // A sum that passes its limit at most once is quicker to prove as a choice.
  return high !== undefined && high < 2n * ten(count) && units.op !== "choice"
    ? choice(less(units, limit), units, subtract(units, limit))
    : mod(units, ten(count));
}

/** Some bytes, any slice of which can be had as a number. */
interface Run {
  readonly size: number;
  readonly code: (from: number, size: number) => Term;
}

const runOf = (whole: number, codeOfAll: () => Term): Run => ({
  size: whole,
  code: (from, size) => {
    const leading = div(codeOfAll(), number(bytePower(whole - from - size)));
    return from === 0 ? leading : mod(leading, bytePower(size));
  },
});

/** Equality, digit by digit where one side is a constant. Z3 is slow to find the digits of a number itself. */
function sameWhole(one: Term, other: Term): Term {
  if (one.op === "number" && other.op !== "number") return sameWhole(other, one);
  const [high, low] = one.op === "add" ? one.args : [];
  const base = high?.op === "times" ? wholeValueOf(high.args[1]!) : undefined;
  if (other.op !== "number" || !base || !liesWithin(low!.shape, numberShape(0n, base - 1n)))
    return equal(one, other);
  return and(
    sameWhole(high!.args[0]!, div(other, number(base))),
    sameWhole(low!, mod(other, base)),
  );
}

export class Lowering {
  /** Whether a product of two unknowns has been met. */
  hasProducts = false;
  private readonly numbers = new Map<Term, Fraction>();
  private readonly truths = new Map<Term, Term>();
  private readonly codes = new Map<string, Term>();

  /** With `hidesProducts`, nothing is known of such a product but its bounds. */
  constructor(
    private readonly symbols: Symbols,
    private readonly hidesProducts: boolean,
  ) {}

  formula(root: Term): Term {
    for (const term of subterms([root]).filter(({ rank }) => rank === 0)) {
      if (term.shape.sort === "number") this.numbers.set(term, this.number(term));
      if (term.shape.sort === "truth") this.truths.set(term, this.truth(term));
    }
    return this.truths.get(root)!;
  }

  private whole(term: Term): Term {
    const { top, bottom } = this.numbers.get(term)!;
    return div(top, bottom);
  }

  /** A variable or its element, with `symbol` in the place of the variable. */
  private element(symbol: Term, term: Term): Term {
    const [, ...indexes] = ownerAndIndexes(term);
    return select(
      symbol,
      indexes.map((index) => this.whole(index)),
    );
  }

  private product(left: Term, right: Term): Term {
    const exact = times(left, right);
    if (left.op === "number" || right.op === "number") return exact;
    this.hasProducts = true;
    if (!this.hidesProducts) return exact;
    const { low, high } = exact.shape;
    return select(this.symbols.ofFunction(`times ${low} ${high}`, low, high, 2), [left, right]);
  }

  private number(term: Term): Fraction {
    const [first] = term.args as [Term];
    const [a, b, c] = term.args.map((each) => this.numbers.get(each)!) as Operands;
    switch (term.op) {
      case "number":
        return decimal(number(term.value), term.shape.scale);
      case "bound":
        return decimal(term, 0);
      case "add": {
        const [left, right, bottom] = together(a, b);
        return { top: add(left, right), bottom };
      }
      case "times":
        return { top: this.product(a.top, b.top), bottom: times(a.bottom, b.bottom) };
      case "negate":
        return { ...a, top: negate(a.top) };
      case "quotient": {
        const isZero = equal(b.top, number(0));
        return {
          top: choice(isZero, number(0), signedLike(b.top, times(a.top, b.bottom))),
          bottom: choice(isZero, number(1), times(a.bottom, absolute(b.top))),
        };
      }
      case "div":
      case "mod":
        return decimal(remade(term, [this.whole(first), this.whole(term.args[1]!)]), 0);
      case "shift":
        return shifted(a, term.places);
      case "cut": {
        const { top, bottom } = shifted(a, term.places);
        const units = term.rounded
          ? div(add(times(absolute(top), number(2)), bottom), times(bottom, number(2)))
          : div(absolute(top), bottom);
        return decimal(signedLike(top, units), term.places);
      }
      case "fit": {
        const { digits, scale, signed } = term.format;
        const { top, bottom } = shifted(a, scale);
        const units = div(top, bottom);
        if (term.isSure) return decimal(signed ? units : absolute(units), scale);
        const kept = lowDigits(absolute(units), digits);
        return decimal(signed ? signedLike(units, kept) : kept, scale);
      }
      case "choice": {
        const test = this.truths.get(first)!;
        if (b.bottom.op !== "number" || c.bottom.op !== "number")
          return { top: choice(test, b.top, c.top), bottom: choice(test, b.bottom, c.bottom) };
        const [yes, no, bottom] = together(b, c);
        return { top: choice(test, yes, no), bottom };
      }
      case "number-in":
        return decimal(this.spelled(first), 0);
      case "decoded":
        return decimal(select(this.symbols.ofCoding(term.op, term.format), [this.code(first)]), 0);
      default: {
        const [owner] = ownerAndIndexes(term);
        return decimal(this.element(this.symbols.ofNumber(owner), term), term.shape.scale);
      }
    }
  }

  private spelled(text: Term): Term {
    return this.bytes(text).reduce((sum, byte) => {
      const stray = select(this.symbols.strayDigit, [byte]);
      const digit = choice(isDigit(byte), subtract(byte, number(ZERO_BYTE)), stray);
      return add(times(sum, number(10)), digit);
    }, number(0));
  }

  private truth(term: Term): Term {
    const [left, right] = term.args as [Term, Term];
    if (term.op === "variable") return equal(this.symbols.ofNumber(term), number(1));
    if (term.op === "is-digits") return allOf(this.bytes(left).map(isDigit));
    if (term.op !== "equal" && term.op !== "less")
      return remade(
        term,
        term.args.map((each) => this.truths.get(each) ?? each),
      );
    const [one, other] =
      left.shape.sort === "text"
        ? [this.code(left), this.code(right)]
        : together(this.numbers.get(left)!, this.numbers.get(right)!);
    return term.op === "equal" ? sameWhole(one, other) : less(one, other);
  }

  private bytes(text: Term): Term[] {
    return Array.from({ length: text.shape.size }, (_, at) => this.code(text, at, 1));
  }

  /**
   * Some bytes of a text, as one number. The recursion goes to subterms, and works out each slice
   * once.
   */
  private code(text: Term, from = 0, size = text.shape.size): Term {
    return cached(this.codes, `${text.id} ${from} ${size}`, () => this.newCode(text, from, size));
  }

  private newCode(text: Term, from: number, size: number): Term {
    const [first, yes, no] = text.args as [Term, Term, Term];
    const joined = (pieces: readonly Run[]): Term => {
      let [sum, start] = [number(0), 0];
      for (const piece of pieces) {
        const [low, high] = [Math.max(from, start), Math.min(from + size, start + piece.size)];
        if (low < high)
          sum = add(times(sum, number(bytePower(high - low))), piece.code(low - start, high - low));
        start += piece.size;
      }
      return sum;
    };
    switch (text.op) {
      case "characters":
        return number(codeOf(text.value.slice(from, from + size)));
      case "part":
        return this.code(first, text.from + from, size);
      case "choice": {
        const test = this.truths.get(first)!;
        return choice(test, this.code(yes, from, size), this.code(no, from, size));
      }
      case "join":
        return joined(
          text.args.map((each) => ({
            size: each.shape.size,
            code: (inset, count) => this.code(each, inset, count),
          })),
        );
      case "digits": {
        const last = text.shape.size - 1;
        const digit = (at: number): Term =>
          mod(div(this.whole(first), number(ten(last - at))), 10n);
        const byte = (at: number): Run => runOf(1, () => add(digit(at), number(ZERO_BYTE)));
        return joined(Array.from({ length: last + 1 }, (_, at) => byte(at)));
      }
      case "encoded":
        return runOf(text.shape.size, () =>
          select(this.symbols.ofCoding(text.op, text.format), [this.whole(first)]),
        ).code(from, size);
      default: {
        const run = ({ size, symbol, base }: Piece): Run =>
          runOf(size, () => add(this.element(symbol, text), number(base)));
        return joined(this.symbols.ofText(ownerAndIndexes(text)[0]).map(run));
      }
    }
  }
}

const isDigit = (byte: Term): Term => between(number(ZERO_BYTE), byte, number(NINE_BYTE));
