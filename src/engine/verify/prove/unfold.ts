/**
 * Writes out the quantifiers that range over few values. Z3 proves well with a quantifier, but is slow
 * to make up a table that satisfies one, such as a table in rising order.
 */
import { firstPassing } from "../../../grammar/index.js";
import { number } from "../logic/numbers.js";
import { remade, substituted } from "../logic/rebuild.js";
import {
  folded,
  numberShape,
  subterms,
  variable,
  WHOLE,
  type Shape,
  type Term,
} from "../logic/term.js";
import { allOf, anyOf, truth } from "../logic/truth.js";

const HIGHEST = 1000;
/** The most terms that one quantifier may be written out to, with those directly inside it. */
const LARGEST = 60_000;

/** A quantifier, with those of its kind that stand directly inside it. */
class Nest {
  private readonly names: Term[] = [];
  private readonly body: Term;
  /** The range of each name, outside which the body makes no difference. */
  private readonly ranges: Shape[];

  constructor(private readonly whole: Term) {
    for (this.body = whole; this.body.op === whole.op; this.body = this.body.args.at(-1)!)
      this.names.push(...this.body.args.slice(0, -1));
    this.ranges = this.names.map(() => WHOLE);
    // One name may be bounded by another, as in K < L AND L <= 40, so each has a turn after each.
    for (const at of this.names.flatMap(() => [...this.names.keys()])) this.narrow(at);
  }

  /** Its instances, joined. Nothing, if it ranges over too many values. */
  unfolded(): Term | undefined {
    const { whole, names, body, ranges } = this;
    let size = subterms([body]).filter(({ open }) => open.length > 0).length;
    let cases: Term[][] = [[]];
    for (const { low, high } of ranges) {
      if (low === undefined || high === undefined) return undefined;
      const length = Number(high - low) + 1;
      size *= length;
      if (size > LARGEST) return undefined;
      const values = Array.from({ length }, (_, at) => number(low + BigInt(at)));
      cases = cases.flatMap((others) => values.map((value) => [...others, value]));
    }
    const instances = cases.map((values) => substituted(body, names, values));
    return whole.op === "forall" ? allOf(instances) : anyOf(instances);
  }

  /** Whether the bounds of its terms show that the body makes no difference, with one name in this range. */
  private isIdle(place: number, range: Shape): boolean {
    const values = this.ranges.map((own, at) => variable("", at === place ? range : own));
    return substituted(this.body, this.names, values) === truth(this.whole.op === "forall");
  }

  /** Finds the range of one name by halving. */
  private narrow(at: number): void {
    const low = [1n, 0n].find((each) => this.isIdle(at, numberShape(undefined, each - 1n)));
    const endsBy = (high: number): boolean => this.isIdle(at, numberShape(BigInt(high + 1)));
    const high = endsBy(HIGHEST) ? BigInt(firstPassing(1, HIGHEST, endsBy)) : undefined;
    this.ranges[at] = numberShape(low, high);
  }
}

/** An equivalent formula, in which `FORALL K (K >= 1 AND K <= 3 IMPLIES P (K))` is three conjuncts. */
export const unfolded = (formula: Term): Term =>
  folded<Term>(formula, (term, args) => {
    const own = remade(term, args);
    const isOutermost = (own.op === "forall" || own.op === "exists") && own.open.length === 0;
    return (isOutermost && new Nest(own).unfolded()) || own;
  });
