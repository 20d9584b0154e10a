/**
 * Walks out from one position along the constraints that hold, nearest first, into the programs
 * that are called and back. It reads the trace and shares nothing else with the solver.
 */
import { positionIn, segmentIn, type Area, type Position } from "../infer/operand.js";
import type { Link, Solution, Step } from "../infer/solution.js";
import { checkpoint } from "../progress.js";
import { across, declaredAt, edgesNear, insetsIn, type Declared } from "./positions.js";

export interface Start {
  readonly solution: Solution;
  readonly position: Position;
  /** Later steps are left out. */
  readonly lastStep: number;
}

/** The call that the walk is inside, and must leave by. */
interface Frame {
  readonly link: Link;
  readonly outside: Pick<Visit, "solution" | "lastStep" | "frame">;
}

export interface Visit extends Start {
  readonly declared: Declared;
  readonly distance: number;
  readonly previous?: Visit;
  /** The step that led here from the previous position. */
  readonly by?: Step;
  readonly frame?: Frame;
}

type Next = Omit<Visit, "declared" | "distance">;

function* neighbours(visit: Visit, withLiterals: boolean): Generator<Next> {
  const { solution, lastStep, position, declared, frame } = visit;
  const { link } = position.area;
  const remote = link && (visit.by || !visit.previous) && positionIn(link.operand, position);
  if (remote) {
    const inner =
      link.kind === "callee" ? { link, outside: { solution, lastStep, frame } } : undefined;
    yield {
      solution: link.solution,
      lastStep: link.lastStep,
      position: remote,
      previous: visit,
      frame: inner,
    };
  }
  for (const { operand, area } of frame?.link.siblings ?? []) {
    for (const inset of operand.ranges.flatMap((range) => insetsIn(range, declared))) {
      yield {
        ...frame!.outside,
        position: { area, offset: inset, digit: position.digit },
        previous: visit,
      };
    }
  }
  for (const yielding of withLiterals ? [false, true] : [false]) {
    for (const { step, near, far } of edgesNear(solution, declared, yielding)) {
      // Inside a call, the way out is through its own arguments, not through another caller's.
      if (step.number > lastStep || (frame && step.constraint.rule === "caller")) continue;
      for (const inset of insetsIn(near, declared)) {
        const position = across(near, far, declared, inset);
        if (position) yield { solution, lastStep, frame, position, previous: visit, by: step };
      }
    }
  }
}

/** Every position that must have the same type as one of the starts, each by a shortest way. */
export function* walkFrom(
  starts: readonly Start[],
  goesOnFrom: (visit: Visit) => boolean = () => true,
): Generator<Visit> {
  const withLiterals = starts.some(
    ({ position, solution, lastStep }) =>
      segmentIn(position, solution.bindings.after(lastStep))?.segment.kind === "nonyear",
  );
  const seen = new Map<Solution | Link, Map<Area, Set<string>>>();
  const queue: Visit[] = [];
  const reach = (next: Next): Visit | undefined => {
    const { solution, lastStep, previous, by, frame } = next;
    const declared = declaredAt(next.position);
    const { position } = declared;
    const scope = frame?.link ?? solution;
    if (!seen.has(scope)) seen.set(scope, new Map());
    const spots = seen.get(scope)!.get(position.area) ?? new Set<string>();
    const spot = `${position.offset}.${position.digit}`;
    if (spots.has(spot) || declared.segment?.kind === "blank") return undefined;
    seen.get(scope)!.set(position.area, spots.add(spot));
    const distance = previous ? previous.distance + 1 : 0;
    const visit = { solution, lastStep, position, declared, distance, previous, by, frame };
    queue.push(visit);
    return visit;
  };
  yield* starts.map(reach).filter((visit) => !!visit);
  for (const visit of queue) {
    checkpoint();
    for (const next of goesOnFrom(visit) ? neighbours(visit, withLiterals) : []) {
      const found = reach(next);
      if (found) yield found;
    }
  }
}
