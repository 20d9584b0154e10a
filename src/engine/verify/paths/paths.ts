/** The second stage: the paths between assertions. Each has one condition. */
import { groupedBy } from "../../base/grouped-by.js";
import { substituted } from "../logic/rebuild.js";
import { remembered, variable, WHOLE, type Term } from "../logic/term.js";
import { allOf, anyOf, implies, TRUE } from "../logic/truth.js";
import { goalsOf, isWritten, lineInProgram, type Goal, type Node } from "../reduce/flowchart.js";
import type { Obligation } from "./executor.js";
import type { Origin, TraceStep, Trace } from "./state.js";
import type { FullWalk } from "./walk.js";

/** All the routes from one origin to one goal. */
export interface Path {
  readonly goal: Goal;
  readonly origin: Origin;
  /** One for each PERFORM or turn in which it is reached. None, if known values rule every route out. */
  readonly obligations: readonly Obligation[];
}

/** Skolemizes: the claim for one value, any value, of what its FORALLs range over. A refutation can then name it. */
export function forAnyOne(claim: Term): Term {
  const { op, args } = claim;
  // Conditions share their parts, so each is gone through once.
  const once = (make: () => Term): Term => remembered(`for any one ${claim.id}`, make);
  if (op === "and" || op === "or")
    return once(() => (op === "and" ? allOf : anyOf)(args.map(forAnyOne)));
  if (op === "implies") return once(() => implies(args[0]!, forAnyOne(args[1]!)));
  if (op !== "forall") return claim;
  const names = args.slice(0, -1);
  const values = names.map((each) =>
    remembered(`any ${each.id}`, () => variable(each.op === "bound" ? each.name : "", WHOLE)),
  );
  return forAnyOne(substituted(args.at(-1)!, names, values));
}

/** The paths, in the order of their lines. A REQUIRE has one path, from wherever it is reached. */
export function pathsOf({ chart, executor, entry }: FullWalk): Path[] {
  const obligations = groupedBy(executor.obligations, ({ goal }) => goal);
  const goals = [...new Set(chart.nodes.flatMap(goalsOf))];
  goals.sort(
    ({ site: { at: one } }, { site: { at: other } }) =>
      lineInProgram(one) - lineInProgram(other) || one.line - other.line,
  );
  const paths = goals.flatMap((goal): Path[] => {
    const own = obligations.get(goal) ?? [];
    if (goal.kind === "require" || own.length === 0)
      return [{ goal, origin: own[0]?.state.origin ?? entry, obligations: own }];
    const groups = groupedBy(own, ({ state }) => state.origin);
    return [...groups].map(([origin, each]) => ({ goal, origin, obligations: each }));
  });
  // A subscript with a known value, or a file that is known to be open, would only crowd the rest out.
  return paths.filter(
    (path) => isWritten(path.goal) || path.obligations.some(({ claim }) => claim !== TRUE),
  );
}

export const routesOf = ({ obligations }: Path): bigint =>
  obligations.reduce((sum, { state }) => sum + state.routes, 0n);

/**
 * The steps that lie on any of its routes, with the ways that each test goes. Routes share their
 * traces, and each trace is visited once.
 */
export function stepsOf({ obligations }: Path): Map<Node, Set<TraceStep["isYes"]>> {
  const steps = new Map<Node, Set<TraceStep["isYes"]>>();
  const traces = new Set<Trace | undefined>(obligations.map(({ state }) => state.trace));
  for (const trace of traces) {
    if (trace?.kind === "join") traces.add(trace.yes).add(trace.no);
    if (trace?.kind !== "step") continue;
    steps.set(
      trace.node,
      (steps.get(trace.node) ?? new Set<TraceStep["isYes"]>()).add(trace.isYes),
    );
    traces.add(trace.before);
  }
  return steps;
}
