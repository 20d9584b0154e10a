/** The second stage: the paths between assertions. Each has one condition. */
import { groupedBy } from "../../base/grouped-by.js";
import { substituted } from "../logic/rebuild.js";
import { remembered, variable, WHOLE, type Term } from "../logic/term.js";
import { allOf, anyOf, implies, TRUE } from "../logic/truth.js";
import { systemsOf, isWritten, lineInProgram, type Demand, type Node } from "../reduce/chart.js";
import type { Duty } from "./runner.js";
import type { Origin, Passage, Trail } from "./state.js";
import type { FullWalk } from "./walk.js";

/** All the routes from one origin to one demand. */
export interface Path {
  readonly demand: Demand;
  readonly origin: Origin;
  /** One for each PERFORM or turn in which it is reached. None, if known values rule every route out. */
  readonly duties: readonly Duty[];
}

/** The claim for one value, any value, of what its FORALLs range over. A refutation can then name it. */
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

/** In the order of their lines. A REQUIRE has one path, from wherever it is reached. */
export function pathsOf({ chart, runner, entry }: FullWalk): Path[] {
  const duties = groupedBy(runner.duties, ({ demand }) => demand);
  const system = [...new Set(chart.nodes.flatMap(systemsOf))];
  system.sort(
    ({ site: { at: one } }, { site: { at: other } }) =>
      lineInProgram(one) - lineInProgram(other) || one.line - other.line,
  );
  const paths = system.flatMap((demand): Path[] => {
    const own = duties.get(demand) ?? [];
    if (demand.kind === "require" || own.length === 0)
      return [{ demand, origin: own[0]?.state.origin ?? entry, duties: own }];
    const groups = groupedBy(own, ({ state }) => state.origin);
    return [...groups].map(([origin, each]) => ({ demand, origin, duties: each }));
  });
  // A subscript with a known value, or a file that is known to be open, would only crowd the rest out.
  return paths.filter(
    (path) => isWritten(path.demand) || path.duties.some(({ claim }) => claim !== TRUE),
  );
}

export const routesOf = ({ duties }: Path): bigint =>
  duties.reduce((sum, { state }) => sum + state.routes, 0n);

/**
 * The steps that lie on any of its routes, with the ways that each test goes. Routes share their
 * trails, and each trail is visited once.
 */
export function stepsOf({ duties }: Path): Map<Node, Set<Passage["isYes"]>> {
  const steps = new Map<Node, Set<Passage["isYes"]>>();
  const trails = new Set<Trail | undefined>(duties.map(({ state }) => state.trail));
  for (const trail of trails) {
    if (trail?.kind === "meeting") trails.add(trail.yes).add(trail.no);
    if (trail?.kind !== "passage") continue;
    steps.set(trail.node, (steps.get(trail.node) ?? new Set<Passage["isYes"]>()).add(trail.isYes));
    trails.add(trail.before);
  }
  return steps;
}
