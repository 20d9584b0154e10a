/**
 * What is known at a point of the program. Routes that meet become one state, whose values are
 * choices, so a run of IFs costs its length and not the number of its combinations.
 */
import { cached } from "../../base/cached.js";
import type { Site } from "../../model/site.js";
import { TRUTH, variable, type Gap, type Term } from "../logic/term.js";
import { and, choice, not, TRUE } from "../logic/truth.js";
import type { Node } from "../reduce/flowchart.js";
import type { Values } from "./values.js";

/** Where a path starts. `loop` is the top of one that has no invariant. */
export interface Origin {
  readonly kind: "entry" | "invariant" | "loop";
  readonly site: Site;
  /** Why no failure from here can be trusted. */
  readonly gap?: Gap;
}

/**
 * One link of the path condition. It is a test, which decides the route, or else a fact: a REQUIRE,
 * an invariant, or a condition that has been passed.
 */
export interface Premise {
  readonly term: Term;
  readonly isFact: boolean;
  readonly before?: Premise;
  readonly depth: number;
}

export interface TraceStep {
  readonly kind: "step";
  readonly node: Node;
  /** Which way a test went. */
  readonly isYes?: boolean;
  /** The values after the node. */
  readonly values: Values;
  readonly before?: Trace;
}

/** The routes by which a state was reached, from the last step back. */
export type Trace =
  | TraceStep
  | { readonly kind: "join"; readonly test: Term; readonly yes?: Trace; readonly no?: Trace };

export interface State {
  readonly origin: Origin;
  readonly values: Values;
  readonly known?: Premise;
  readonly trace?: Trace;
  readonly routes: bigint;
}

/** The name of a choice between routes that no one test tells apart. */
export const ROUTE = "THE-ROUTE";

const depthOf = (premise: Premise | undefined): number => premise?.depth ?? 0;

export function assuming(state: State, term: Term, isFact: boolean): State {
  const { known: before } = state;
  if (term === TRUE) return state;
  return { ...state, known: { term, isFact, before, depth: depthOf(before) + 1 } };
}

/** A state's path condition, the earliest premise first. */
export function premisesOf({ known }: State): Premise[] {
  const premises: Premise[] = [];
  for (let premise = known; premise; premise = premise.before) premises.push(premise);
  return premises.reverse();
}

/** A state on its way back to where it parted from the others, with all that it has learnt since. */
interface Branch {
  readonly state: State;
  /** The first thing that it learnt, which is not among the rest. */
  readonly lead?: Premise;
  readonly tests: Term;
  readonly facts: Term;
}

function settled({ state, lead, tests, facts }: Branch): Branch {
  if (!lead) return { state, tests, facts };
  return lead.isFact
    ? { state, tests, facts: and(lead.term, facts) }
    : { state, tests: and(lead.term, tests), facts };
}

function joined(first: Branch, second: Branch): Branch {
  const areOpposed = !!first.lead && !!second.lead && first.lead.term === not(second.lead.term);
  const isFork = areOpposed && !first.lead.isFact && !second.lead.isFact;
  const test = isFork ? first.lead.term : variable(ROUTE, TRUTH);
  const [one, other] = isFork ? [first, second] : [settled(first), settled(second)];
  const state: State = {
    ...one.state,
    values: one.state.values.or(test, other.state.values),
    trace: { kind: "join", test, yes: one.state.trace, no: other.state.trace },
    routes: one.state.routes + other.state.routes,
  };
  return {
    state,
    tests: choice(test, one.tests, other.tests),
    facts: choice(test, one.facts, other.facts),
  };
}

/**
 * One state for several, with the origin of one of them. Their path conditions form a tree, and they
 * are joined from its leaves up. Two that parted at `IF A` become one whose X is `IF A THEN X1 ELSE X2`;
 * where no one test parts them, a new variable chooses. Each turn of the loop takes the deepest states
 * up a level, so they meet at the root at the latest.
 */
export function merged(states: readonly State[]): State {
  const levels = new Map<number, Map<Premise | undefined, Branch>>();
  let count = states.length;
  const put = (premise: Premise | undefined, branch: Branch): void => {
    const level = cached(levels, depthOf(premise), () => new Map<Premise | undefined, Branch>());
    const other = level.get(premise);
    level.set(premise, other ? joined(other, branch) : branch);
    if (other) count -= 1;
  };
  for (const state of states) put(state.known, { state, tests: TRUE, facts: TRUE });
  let depth = Math.max(...levels.keys());
  for (; count > 1; depth -= 1)
    for (const [premise, each] of levels.get(depth)!)
      put(premise!.before, { ...settled(each), lead: premise });
  const [[known, last]] = [...levels.get(depth)!] as [[Premise | undefined, Branch]];
  return assuming(assuming({ ...last.state, known }, last.tests, false), last.facts, true);
}
