/** Tells a real counterexample from one that rests on something which is not followed. */
import { folded, type Term } from "../logic/term.js";
import { isDigits } from "../logic/text.js";
import { allOf, and, anyOf, choice, FALSE, not, or, quantified, TRUE } from "../logic/truth.js";

/** A value that is left open only because it is not known what the program does. */
export const isGuess = (term: Term): boolean =>
  term.op === "encoded" || term.op === "decoded" || (term.op === "variable" && !!term.gap);

/** `own` has the certainty of each argument. `A AND G` is certain where A is false, whatever G is. */
function certaintyFrom(term: Term, own: readonly Term[]): Term {
  if (isGuess(term)) return FALSE;
  const { op, args } = term;
  // What number bytes that are no digits count as is a guess too.
  if (op === "number-in") return and(own[0]!, isDigits(args[0]!));
  if (own.every((each) => each === TRUE)) return TRUE;
  const decidedBy = (decisive: readonly Term[]): Term =>
    or(allOf(own), anyOf(decisive.map((each, at) => and(own[at]!, each))));
  switch (op) {
    case "choice":
      return and(own[0]!, choice(args[0]!, own[1]!, own[2]!));
    case "and":
      return decidedBy(args.map(not));
    case "or":
      return decidedBy(args);
    case "implies":
      return decidedBy([not(args[0]!), args[1]!]);
    case "forall":
    case "exists":
      return quantified("forall", args.slice(0, -1), own.at(-1)!);
    default:
      return allOf(own);
  }
}

/** Gives a function from a term to a test that holds only where its value is the same for all guesses. */
export function newCertainty(): (term: Term) => Term {
  const known = new Map<Term, Term>();
  return (term) => folded(term, certaintyFrom, known);
}
