/**
 * What is known at a point of the program. Routes that meet become one state, whose values are
 * choices, so a run of IFs costs its length and not the number of its combinations.
 */
import type { Site } from "../../model/site.js";
import { TRUTH, variable, type Gap, type Term } from "../logic/term.js";
import { and, choice, not, TRUE } from "../logic/truth.js";
import type { Node } from "../reduce/chart.js";
import type { Values } from "./values.js";

/** Where a path starts. `loop` is the top of one that has no invariant. */
export interface Origin {
  readonly kind: "entry" | "invariant" | "loop";
  readonly site: Site;
  /** Why no failure from here can be trusted. */
  readonly gap?: Gap;
}

/** A test decides the route. A fact is a REQUIRE, an invariant, or a condition that has been passed. */
export interface Link {
  readonly term: Term;
  readonly isFact: boolean;
  readonly before?: Link;
  readonly depth: number;
}

export interface Passage {
  readonly kind: "passage";
  readonly node: Node;
  /** Which way a test went. */
  readonly isYes?: boolean;
  /** After it. */
  readonly values: Values;
  readonly before?: Trail;
}

/** The routes by which a state was reached, from the last step back. */
export type Trail =
  | Passage
  | { readonly kind: "meeting"; readonly test: Term; readonly yes?: Trail; readonly no?: Trail };

export interface State {
  readonly origin: Origin;
  readonly values: Values;
  readonly known?: Link;
  readonly trail?: Trail;
  readonly routes: bigint;
}

/** The name of a choice between routes that no one test tells apart. */
export const ROUTE = "THE-ROUTE";

const depthOf = (link: Link | undefined): number => link?.depth ?? 0;

export function knowing(state: State, term: Term, isFact: boolean): State {
  const { known: before } = state;
  if (term === TRUE) return state;
  return { ...state, known: { term, isFact, before, depth: depthOf(before) + 1 } };
}

/** The earliest first. */
export function linksOf({ known }: State): Link[] {
  const links: Link[] = [];
  for (let link = known; link; link = link.before) links.push(link);
  return links.reverse();
}

/** A state on its way back to where it parted from the others, with all that it has learnt since. */
interface Climber {
  readonly state: State;
  /** The first thing that it learnt, which is not among the rest. */
  readonly lead?: Link;
  readonly tests: Term;
  readonly facts: Term;
}

function settled({ state, lead, tests, facts }: Climber): Climber {
  if (!lead) return { state, tests, facts };
  return lead.isFact
    ? { state, tests, facts: and(lead.term, facts) }
    : { state, tests: and(lead.term, tests), facts };
}

function joined(first: Climber, second: Climber): Climber {
  const areOpposed = !!first.lead && !!second.lead && first.lead.term === not(second.lead.term);
  const isFork = areOpposed && !first.lead.isFact && !second.lead.isFact;
  const test = isFork ? first.lead.term : variable(ROUTE, TRUTH);
  const [one, other] = isFork ? [first, second] : [settled(first), settled(second)];
  const state: State = {
    ...one.state,
    values: one.state.values.or(test, other.state.values),
    trail: { kind: "meeting", test, yes: one.state.trail, no: other.state.trail },
    routes: one.state.routes + other.state.routes,
  };
  return {
    state,
    tests: choice(test, one.tests, other.tests),
    facts: choice(test, one.facts, other.facts),
  };
}

/**
 * It has the origin of one of them. The states climb a link at each turn, so they meet at the top
 * at the latest.
 */
export function merged(states: readonly State[]): State {
  const levels = new Map<number, Map<Link | undefined, Climber>>();
  let count = states.length;
  const put = (link: Link | undefined, climber: Climber): void => {
    const level = levels.get(depthOf(link)) ?? new Map<Link | undefined, Climber>();
    const other = level.get(link);
    levels.set(depthOf(link), level.set(link, other ? joined(other, climber) : climber));
    if (other) count -= 1;
  };
  for (const state of states) put(state.known, { state, tests: TRUE, facts: TRUE });
  let depth = Math.max(...levels.keys());
  for (; count > 1; depth -= 1)
    for (const [link, each] of levels.get(depth)!)
      put(link!.before, { ...settled(each), lead: link });
  const [[known, last]] = [...levels.get(depth)!] as [[Link | undefined, Climber]];
  return knowing(knowing({ ...last.state, known }, last.tests, false), last.facts, true);
}
