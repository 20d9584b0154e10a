/** Asks the prover whether a formula can be true, and for the values that make it so. */
import { wholeValueOf, number } from "../logic/numbers.js";
import { replacing } from "../logic/rebuild.js";
import { folded, isBinder, subterms, type Term } from "../logic/term.js";
import { withoutDivisions } from "./divisions.js";
import { Lowering } from "./lower.js";
import { scriptOf, withinBounds } from "./script.js";
import { Symbols, type Model } from "./symbols.js";
import { unfolded } from "./unfold.js";

export type Answer<Found> =
  | { readonly kind: "never" }
  | { readonly kind: "unknown" }
  | { readonly kind: "found"; readonly found: Found };

/** The value of a declared name at these arguments. It holds only while `read` runs. */
export type Values = (name: string, args: readonly bigint[]) => bigint | undefined;

export interface Prover {
  /** `share` is how much of the time limit it may take, up to 1. */
  solve<Found>(
    script: string,
    share: number,
    read: (values: Values) => Found,
  ): Promise<Answer<Found>>;
}

/** The value of a term in a model: a constant, unless the term has a quantifier or depends on a machine's bytes. */
export type Evaluate = (term: Term) => Term;

function evaluator(symbols: Symbols, model: Model): Evaluate {
  const visit: Evaluate = replacing((term) => {
    if (term.op === "variable") return term.rank === 0 ? symbols.valueIn(model, term, []) : term;
    if (term.op === "number-in") return numberOf(visit(term.args[0]!));
    if (term.op !== "select" || term.open.length > 0) return undefined;
    const indexes = term.args.slice(1).map((index) => wholeValueOf(visit(index)));
    const isKnown = indexes.every((index) => index !== undefined);
    return isKnown ? symbols.valueIn(model, term.args[0]!, indexes) : undefined;
  });
  const numberOf = (text: Term): Term | undefined => {
    if (text.op !== "characters") return undefined;
    const digitOf = (byte: string): string =>
      `${model(symbols.strayDigit, [BigInt(byte.charCodeAt(0))])}`;
    return number(BigInt(text.value.replace(/\D/g, digitOf)));
  };
  const values = new Map<Term, Term>();
  // From the inside out, so that no visit goes deep.
  return (term) => folded(term, visit, values);
}

/** A proof seldom needs to know what a product is, and is much quicker without. */
const SHARE_WITHOUT_PRODUCTS = 0.25;
const SHARE_OF_FIRST_WORDING = 0.5;

/** What Z3 cannot decide soon in one wording, it seldom decides later, but often does in another. */
function wordingsOf(formula: Term): [Term, Term] {
  const plain = unfolded(formula);
  const isFinite = plain !== formula && !subterms([plain]).some(isBinder);
  return isFinite ? [withoutDivisions(plain), formula] : [withoutDivisions(formula), plain];
}

export async function ask<Found>(
  prover: Prover,
  formula: Term,
  read: (evaluate: Evaluate) => Found,
  share = 1,
): Promise<Answer<Found>> {
  if (formula.op === "truth" && !formula.value) return { kind: "never" };
  const symbols = new Symbols(formula);
  if (formula.op === "truth")
    return { kind: "found", found: read(evaluator(symbols, (symbol) => withinBounds(symbol))) };
  const rough = new Lowering(symbols, true);
  let lowered = rough.formula(formula);
  let left = share;
  if (rough.hasProducts) {
    const { text } = scriptOf(withoutDivisions(lowered));
    const answer = await prover.solve(text, share * SHARE_WITHOUT_PRODUCTS, () => undefined);
    if (answer.kind === "never") return answer;
    lowered = new Lowering(symbols, false).formula(formula);
    left -= share * SHARE_WITHOUT_PRODUCTS;
  }
  const attempt = (wording: Term, part: number): Promise<Answer<Found>> => {
    const { text, names } = scriptOf(wording);
    return prover.solve(text, left * part, (values) => {
      const model: Model = (symbol, indexes) =>
        withinBounds(symbol, names.has(symbol) ? values(names.get(symbol)!, indexes) : undefined);
      return read(evaluator(symbols, model));
    });
  };
  const [first, second] = wordingsOf(lowered);
  if (first === second) return attempt(first, 1);
  const answer = await attempt(first, SHARE_OF_FIRST_WORDING);
  return answer.kind === "unknown" ? attempt(second, 1 - SHARE_OF_FIRST_WORDING) : answer;
}
