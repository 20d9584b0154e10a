/** Conditions: the connectives, the quantifiers, and the choice between two terms. */
import { postorder } from "../../base/postorder.js";
import { eitherShape } from "./bounds.js";
import { made, TRUTH, type Term } from "./term.js";

export const TRUE = made({ op: "truth", value: true }, [], TRUTH, "true");
export const FALSE = made({ op: "truth", value: false }, [], TRUTH, "false");

export const truth = (value: boolean): Term => (value ? TRUE : FALSE);

export function not(term: Term): Term {
  if (term.op === "truth") return truth(!term.value);
  return term.op === "not" ? term.args[0]! : made({ op: "not" }, [term], TRUTH);
}

/** Longer lists are nested and not copied, or a long path would cost the square of its length. */
const LONGEST_FLATTENED = 8;

function junction(op: "and" | "or", terms: readonly Term[]): Term {
  const [neutral, decisive] = op === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  const isFlattened = (term: Term): boolean =>
    term.op === op && term.args.length <= LONGEST_FLATTENED;
  const parts = new Set(terms.flatMap((term) => (isFlattened(term) ? term.args : [term])));
  const denied = terms.filter((term) => term.op === "not").map(({ args }) => args[0]!);
  if (parts.has(decisive) || denied.some((term) => parts.has(term) || terms.includes(term)))
    return decisive;
  parts.delete(neutral);
  return parts.size > 1 ? made({ op }, [...parts], TRUTH) : ([...parts][0] ?? neutral);
}

export const allOf = (terms: readonly Term[]): Term => junction("and", terms);
export const anyOf = (terms: readonly Term[]): Term => junction("or", terms);
export const and = (...terms: Term[]): Term => allOf(terms);
export const or = (...terms: Term[]): Term => anyOf(terms);

export function implies(premise: Term, conclusion: Term): Term {
  if (premise === conclusion) return TRUE;
  if (premise.op === "truth" || conclusion.op === "truth") return or(not(premise), conclusion);
  return made({ op: "implies" }, [premise, conclusion], TRUTH);
}

export function quantified(op: "forall" | "exists", names: readonly Term[], body: Term): Term {
  const used = names.filter((name) => body.open.includes(name));
  return used.length === 0 ? body : made({ op }, [...used, body], TRUTH);
}

export function choice(test: Term, yes: Term, no: Term): Term {
  if (test.op === "truth") return test.value ? yes : no;
  if (yes === no) return yes;
  if (test.op === "not") return choice(test.args[0]!, no, yes);
  if (yes.op === "choice" && yes.args[0] === test) return choice(test, yes.args[1]!, no);
  if (no.op === "choice" && no.args[0] === test) return choice(test, yes, no.args[2]!);
  if (yes.shape.sort === "truth" && (yes.op === "truth" || no.op === "truth"))
    return yes === FALSE || no === FALSE
      ? or(and(test, yes), and(not(test), no))
      : and(implies(test, yes), implies(not(test), no));
  return made({ op: "choice" }, [test, yes, no], eitherShape(yes.shape, no.shape), "", yes.rank);
}

/** Each conjunct once, though several of the conjunctions inside may share it. */
export const conjunctsOf = (term: Term): readonly Term[] =>
  postorder([term], ({ op, args }) => (op === "and" ? args : [])).filter(({ op }) => op !== "and");
