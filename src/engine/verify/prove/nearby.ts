/**
 * A small formula that a large one implies. Most conditions in a long program follow from the few
 * tests near them, and if the small formula can never be true, neither can the large one.
 */
import { replacing } from "../logic/rebuild.js";
import { variable, type Term } from "../logic/term.js";
import { allOf, conjunctsOf } from "../logic/truth.js";

/** Sizes, in terms. */
const [SMALL, KEPT_OF_A_GOAL, KEPT_OF_A_PREMISE] = [1000, 150, 40];
const MOST_PREMISES = 40;

const canBeLeftOpen = ({ args, open, rank, shape }: Term): boolean =>
  args.length > 0 && open.length === 0 && rank === 0 && !shape.isFraction;

/** The terms nearest the top, with their arguments. The search stops at `most` terms. */
function topOf(root: Term, most: number): { kept: Term[]; met: Set<Term> } {
  const [kept, met] = [[] as Term[], new Set([root])];
  for (const term of met) {
    if (kept.length >= most) break;
    kept.push(term);
    for (const each of term.args) met.add(each);
  }
  return { kept, met };
}

export const isLarge = (formula: Term): boolean => topOf(formula, SMALL).kept.length === SMALL;

/**
 * The top of the goal, with the latest premises that share a value with it. Each deeper term gives
 * way to a free variable, which only makes the formula easier to satisfy. The latest premise is last.
 */
export function nearby(goal: Term, premises: readonly Term[]): Term {
  const { kept: own, met } = topOf(goal, KEPT_OF_A_GOAL);
  const isShared = (term: Term): boolean =>
    met.has(term) && (term.op === "variable" || term.args.length > 0);
  const related = [...new Set(premises.flatMap(conjunctsOf))]
    .map((term) => ({ term, ...topOf(term, KEPT_OF_A_PREMISE) }))
    .filter((each) => [...each.met].some(isShared))
    .slice(-MOST_PREMISES);
  const kept = new Set([...own, ...related.flatMap((each) => each.kept)]);
  const cutShort = replacing((term) =>
    canBeLeftOpen(term) && !kept.has(term) ? variable("", term.shape) : undefined,
  );
  return allOf([goal, ...related.map(({ term }) => term)].map(cutShort));
}
