/**
 * Gives each division by a constant a quotient and a remainder of its own, tied by an equation. Left to
 * itself, Z3 is slow to see that the year, the month and the day of a number make it up.
 */
import { cached } from "../../base/cached.js";
import { groupedBy } from "../../base/grouped-by.js";
import { add, div, equal, number, subtract, times, wholeValueOf } from "../logic/numbers.js";
import { remade } from "../logic/rebuild.js";
import { folded, numberShape, subterms, variable, type Term } from "../logic/term.js";
import { allOf } from "../logic/truth.js";

interface Division {
  readonly quotient: Term;
  readonly remainder: Term;
}

interface Summand {
  readonly term: Term;
  readonly factor: bigint;
}

/** A sum shares its parts, so taking it apart without a limit could cost a power of its depth. */
const DEEPEST_SUM = 5;

function summandsOf(term: Term, factor = 1n, depth = DEEPEST_SUM): Summand[] {
  const { op, args } = term;
  if (depth > 0 && op === "add") return args.flatMap((each) => summandsOf(each, factor, depth - 1));
  const by = depth > 0 && op === "times" ? wholeValueOf(args[1]!) : undefined;
  return by === undefined ? [{ term, factor }] : summandsOf(args[0]!, factor * by, depth - 1);
}

const sumOf = (summands: readonly Summand[], unit = 1n): Term =>
  summands.reduce(
    (sum, { term, factor }) => add(sum, times(term, number(factor / unit))),
    number(0),
  );

/** The constant that a term divides by, if it does so outside any quantifier. */
const divisorOf = ({ op, args, open }: Term): bigint | undefined =>
  (op === "div" || op === "mod") && open.length === 0 ? wholeValueOf(args[1]!) : undefined;

class Divider {
  readonly equations: Term[] = [];
  private readonly known = new Map<string, Division>();

  /** Divides by way of the greatest of `others` that divides `by`, so that the two share their parts. */
  inSteps(term: Term, by: bigint, others: readonly bigint[]): Division {
    const step = others.reduce(
      (best, each) => (each > best && each < by && by % each === 0n ? each : best),
      1n,
    );
    if (step === 1n) return this.divided(term, by);
    const first = this.inSteps(term, step, others);
    const { quotient, remainder } = this.divided(first.quotient, by / step);
    return { quotient, remainder: add(times(remainder, number(step)), first.remainder) };
  }

  private divided(term: Term, by: bigint): Division {
    return cached(this.known, `${term.id} ${by}`, () => this.newDivision(term, by));
  }

  /** The recursion divides a sum with fewer summands, and each division is made once. */
  private newDivision(term: Term, by: bigint): Division {
    const summands = summandsOf(term);
    const multiples = summands.filter(({ factor }) => factor % by === 0n);
    if (multiples.length > 0) {
      const rest = this.divided(sumOf(summands.filter((each) => !multiples.includes(each))), by);
      return { ...rest, quotient: add(sumOf(multiples, by), rest.quotient) };
    }
    const exact = div(term, number(by));
    if (exact.op === "number")
      return { quotient: exact, remainder: subtract(term, times(exact, number(by))) };
    const quotient = variable("", exact.shape);
    const remainder = variable("", numberShape(0n, by - 1n));
    this.equations.push(equal(term, add(times(quotient, number(by)), remainder)));
    return { quotient, remainder };
  }
}

/** Restates a formula over whole numbers. The same values of its own variables make both true. */
export function withoutDivisions(formula: Term): Term {
  const divisions = groupedBy(subterms([formula]).filter(divisorOf), ({ args }) => args[0]!);
  if (divisions.size === 0) return formula;
  const divider = new Divider();
  const result = folded<Term>(formula, (term, args) => {
    const by = divisorOf(term);
    if (!by) return remade(term, args);
    const others = divisions.get(term.args[0]!)!.map((each) => divisorOf(each)!);
    const { quotient, remainder } = divider.inSteps(args[0]!, by, others);
    return term.op === "div" ? quotient : remainder;
  });
  return allOf([result, ...divider.equations]);
}
