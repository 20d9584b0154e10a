/** Reads a counterexample out of the prover's model: the values at the start, the route, and the end. */
import type { Site } from "../../infer/constraint.js";
import { printed } from "../logic/print.js";
import type { Term } from "../logic/term.js";
import { FALSE, not, TRUE } from "../logic/truth.js";
import { forAnyOne } from "../paths/paths.js";
import { reading, type Duty, type Runner } from "../paths/runner.js";
import { linksOf, ROUTE, type Origin, type Passage, type Trail } from "../paths/state.js";
import type { Evaluate } from "./ask.js";
import { isGuess } from "./certainty.js";

export interface Reading {
  readonly name: string;
  readonly value: string;
  /** The statement that took it in, as an ACCEPT does. */
  readonly site?: Site;
}

/** One statement of a route, with the way that its tests went and the values that it gave. */
export interface Move {
  readonly site: Site;
  readonly tests: readonly string[];
  readonly values: readonly Reading[];
}

export interface Refutation {
  /** From the entry, it is a run of the program. From an invariant, it may be none. */
  readonly origin: Origin;
  readonly given: readonly Reading[];
  readonly route: readonly Move[];
  /** The values in the claim, where it fails. */
  readonly ending: readonly Reading[];
}

const MOST_READINGS = 40;
const MOST_VALUES_IN_A_MOVE = 4;

const isConstant = ({ op }: Term): boolean =>
  op === "number" || op === "characters" || op === "truth";

/** The variables and elements that the terms' values come from. A choice counts on the side taken. */
export function leavesOf(roots: readonly Term[], evaluate: Evaluate): Term[] {
  const leaves: Term[] = [];
  const [seen, waiting] = [new Set<Term>(), [...roots].reverse()];
  for (let term = waiting.pop(); term; term = waiting.pop()) {
    if (seen.has(term)) continue;
    seen.add(term);
    const { op, args, rank, open } = term;
    if (open.length === 0 && rank === 0 && (op === "variable" || op === "select"))
      leaves.push(term);
    const taken = op === "choice" && open.length === 0 ? evaluate(args[0]!) : undefined;
    const deciding =
      open.length === 0 && (op === "and" || op === "or")
        ? args.find((each) => evaluate(each) === (op === "and" ? FALSE : TRUE))
        : undefined;
    if (taken?.op === "truth") waiting.push(args[0]!, args[taken.value ? 1 : 2]!);
    else waiting.push(...(deciding ? [deciding] : [...args].reverse()));
  }
  return leaves;
}

/** Nothing, unless the value is known. */
function readingOf(leaf: Term, evaluate: Evaluate): Reading[] {
  const [owner, ...indexes] = leaf.op === "select" ? leaf.args : [leaf];
  const [value, ...subscripts] = [leaf, ...indexes].map(evaluate);
  if (![value!, ...subscripts].every(isConstant)) return [];
  const suffix =
    subscripts.length > 0 ? ` (${subscripts.map((each) => printed(each)).join(", ")})` : "";
  return [{ name: printed(owner!) + suffix, value: printed(value!) }];
}

function once(readings: readonly Reading[]): Reading[] {
  const keyOf = ({ name, value, site }: Reading): string => `${name} ${value} ${site?.at.line}`;
  return [...new Map(readings.map((each) => [keyOf(each), each])).values()].slice(0, MOST_READINGS);
}

function passagesOf(last: Trail | undefined, evaluate: Evaluate): Passage[] {
  const passages: Passage[] = [];
  for (let trail = last; trail;) {
    if (trail.kind === "passage") passages.push(trail);
    trail =
      trail.kind === "passage"
        ? trail.before
        : evaluate(trail.test) === FALSE
          ? trail.no
          : trail.yes;
  }
  return passages.reverse();
}

function routeOf(passages: readonly Passage[], evaluate: Evaluate): Move[] {
  const route: { site: Site; tests: string[]; values: Reading[] }[] = [];
  for (const { node, isYes, values } of passages) {
    if (node.kind !== "assign" && node.kind !== "fork") continue;
    if (route.at(-1)?.site.at !== node.site.at)
      route.push({ site: node.site, tests: [], values: [] });
    const move = route.at(-1)!;
    if (node.kind === "fork") {
      move.tests.push(printed(isYes ? node.test : not(node.test)));
      continue;
    }
    const shown = [...node.values.keys()].filter((each) => each.rank === 0);
    for (const each of shown.length > MOST_VALUES_IN_A_MOVE ? [] : shown) {
      const value = values.get(each);
      const isKnown = !(value.op === "variable" && value.gap) && isConstant(evaluate(value));
      if (isKnown) move.values.push({ name: each.name, value: printed(evaluate(value)) });
    }
  }
  return route;
}

export function refutationOf(
  runner: Runner,
  duty: Duty,
  origin: Origin,
  evaluate: Evaluate,
): Refutation {
  const { state, node, demand, claim } = duty;
  const tests = linksOf(state).flatMap(({ term, isFact }) => (isFact ? [] : term));
  const given = leavesOf([forAnyOne(claim), ...tests.reverse()], evaluate).flatMap((leaf) => {
    const owner = leaf.op === "select" ? leaf.args[0]! : leaf;
    const birth = runner.births.get(owner);
    if (isGuess(owner) || printed(owner) === ROUTE) return [];
    const site = birth?.origin === origin ? undefined : birth?.site;
    return readingOf(leaf, evaluate).map((each) => ({ ...each, site }));
  });
  const written = node.kind === "check" ? node.claims.filter((each) => each.demand === demand) : [];
  const read = reading(runner.chart, state.values);
  const atEnd: Evaluate = (term) => evaluate(read(term));
  const ending = leavesOf(
    written.map((each) => forAnyOne(each.claim)),
    atEnd,
  ).flatMap((leaf) => readingOf(leaf, atEnd));
  const route = routeOf(passagesOf(state.trail, evaluate), evaluate);
  return { origin, given: once(given), route, ending: once(ending) };
}
