/** Reads a counterexample out of the prover's model: the values at the start, the route, and the end. */
import type { Site } from "../../model/site.js";
import { printed } from "../logic/print.js";
import { isConstant, ownerAndIndexes, type Term } from "../logic/term.js";
import { FALSE, not, TRUE } from "../logic/truth.js";
import { forAnyOne } from "../paths/paths.js";
import { reading, type Obligation, type Executor } from "../paths/executor.js";
import { premisesOf, ROUTE, type Origin, type TraceStep, type Trace } from "../paths/state.js";
import type { Values } from "../paths/values.js";
import { termsOf, type Assign, type Flowchart } from "../reduce/flowchart.js";
import type { Evaluate } from "./ask.js";
import { isGuess } from "./certainty.js";

export interface Reading {
  readonly name: string;
  readonly value: string;
  /** The statement that took it in, as an ACCEPT does. */
  readonly site?: Site;
}

/** The statements of a route that stand on one line. */
export interface RouteLine {
  readonly site: Site;
  /** In their order: the tests that held, and the values that it gave. */
  readonly events: readonly (string | Reading)[];
}

export interface Refutation {
  /** A route from the entry is a run of the program. One from an invariant may be none. */
  readonly origin: Origin;
  readonly given: readonly Reading[];
  readonly route: readonly RouteLine[];
  /** The values in the claim, where it fails. */
  readonly ending: readonly Reading[];
}

const MOST_VALUES_IN_A_LINE = 4;

/**
 * The variables and elements that the terms' values come from. A choice counts on the side taken.
 * The search visits each term once.
 */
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

/** A value under its name, if it and its subscripts are constants. */
function named(owner: Term, indexes: readonly Term[], value: Term): Reading[] {
  if (![value, ...indexes].every(isConstant)) return [];
  const suffix = indexes.length > 0 ? ` (${indexes.map((each) => printed(each)).join(", ")})` : "";
  return [{ name: printed(owner) + suffix, value: printed(value) }];
}

function readingOf(leaf: Term, evaluate: Evaluate): Reading[] {
  const [owner, ...indexes] = ownerAndIndexes(leaf);
  return named(owner, indexes.map(evaluate), evaluate(leaf));
}

function distinct(readings: readonly Reading[]): Reading[] {
  const keyOf = ({ name, value, site }: Reading): string => `${name} ${value} ${site?.at.line}`;
  return [...new Map(readings.map((each) => [keyOf(each), each])).values()];
}

/** The steps of the route that the model takes. A trace leads only to older ones, so the walk back ends. */
function stepsTaken(last: Trace | undefined, evaluate: Evaluate): TraceStep[] {
  const steps: TraceStep[] = [];
  for (let trace = last; trace;) {
    if (trace.kind === "step") steps.push(trace);
    trace =
      trace.kind === "step" ? trace.before : evaluate(trace.test) === FALSE ? trace.no : trace.yes;
  }
  return steps.reverse();
}

function valuesGiven(node: Assign, values: Values, evaluate: Evaluate): Reading[] {
  if (node.values.size > MOST_VALUES_IN_A_LINE) return [];
  return [...node.values].flatMap(([target, written]) => {
    const value = values.get(target);
    const indexes = written.op === "store" && value.op === "store" ? value.args.slice(1, -1) : [];
    if (indexes.length < target.rank || isGuess(value)) return [];
    return named(
      target,
      indexes.map(evaluate),
      evaluate(indexes.length > 0 ? value.args.at(-1)! : value),
    );
  });
}

function routeOf(steps: readonly TraceStep[], evaluate: Evaluate): RouteLine[] {
  const route: { site: Site; events: (string | Reading)[] }[] = [];
  for (const { node, isYes, values } of steps) {
    if (node.kind !== "assign" && node.kind !== "fork") continue;
    const { file, line } = route.at(-1)?.site.at ?? {};
    if (file !== node.site.at.file || line !== node.site.at.line)
      route.push({ site: node.site, events: [] });
    const events =
      node.kind === "assign"
        ? valuesGiven(node, values, evaluate)
        : [printed(isYes ? node.test : not(node.test))];
    route.at(-1)!.events.push(...events);
  }
  return route;
}

/** The values in some terms of the chart, at one point of the run. */
function readingsAt(
  chart: Flowchart,
  values: Values,
  terms: readonly Term[],
  evaluate: Evaluate,
): Reading[] {
  const read = reading(chart, values);
  const there: Evaluate = (term) => evaluate(read(term));
  return leavesOf(terms, there).flatMap((leaf) => readingOf(leaf, there));
}

/** What the claim, and the tests on the way to it, depend on. */
function givenIn(
  { provenances }: Executor,
  { state, claim }: Obligation,
  origin: Origin,
  evaluate: Evaluate,
): Reading[] {
  const premises = premisesOf(state).reverse();
  const tests = premises.flatMap(({ term, isFact }) => (isFact ? [] : term));
  return leavesOf([forAnyOne(claim), ...tests], evaluate).flatMap((leaf) => {
    const [owner] = ownerAndIndexes(leaf);
    const provenance = provenances.get(owner);
    if (isGuess(owner) || printed(owner) === ROUTE) return [];
    const site = provenance?.origin === origin ? undefined : provenance?.site;
    return readingOf(leaf, evaluate).map((each) => ({ ...each, site }));
  });
}

/** A claim that names nothing, such as FALSE, fails because of the last test on the way to it. */
function endingOf(
  chart: Flowchart,
  { state, node, goal }: Obligation,
  steps: readonly TraceStep[],
  evaluate: Evaluate,
): Reading[] {
  const written = node.kind === "check" ? node.claims.filter((each) => each.goal === goal) : [];
  const terms = written.flatMap(({ claim, operands = [] }) => [forAnyOne(claim), ...operands]);
  const own = readingsAt(chart, state.values, terms, evaluate);
  const last = steps.findLast((each) => each.node.kind === "fork");
  return own.length === 0 && last
    ? readingsAt(chart, last.values, termsOf(last.node), evaluate)
    : own;
}

export function refutationOf(
  executor: Executor,
  obligation: Obligation,
  origin: Origin,
  evaluate: Evaluate,
): Refutation {
  const steps = stepsTaken(obligation.state.trace, evaluate);
  return {
    origin,
    given: distinct(givenIn(executor, obligation, origin, evaluate)),
    route: routeOf(steps, evaluate),
    ending: distinct(endingOf(executor.chart, obligation, steps, evaluate)),
  };
}
