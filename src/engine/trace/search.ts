/**
 * Walks out from one position along the constraints that hold, nearest first, into the programs
 * that are called and back. It reads the trace and shares nothing else with the solver. A walk
 * costs as much as it finds, so it is for a question that is asked once; nearest.ts is for many.
 */
import type { Hop } from "../infer/constraint.js";
import { positionIn, segmentIn, type Position } from "../infer/operand.js";
import type { Link, Solution, Step } from "../infer/solution.js";
import { checkpoint } from "../progress.js";
import { pathAlong, type Path } from "./path.js";
import { PositionMap } from "./position-map.js";
import { declaredAt, insetsIn, tiesAt, type Declared } from "./positions.js";

export interface Start {
  readonly solution: Solution;
  readonly position: Position;
  /** Later steps are left out. */
  readonly lastStep: number;
  /** What the program's callers passed is left out. */
  readonly isInCall?: boolean;
}

/** The call that the walk is inside, and must leave by. */
interface Frame {
  readonly link: Link;
  readonly outside: Pick<Visit, "solution" | "lastStep" | "isInCall" | "frame">;
}

export interface Visit extends Start {
  readonly declared: Declared;
  readonly previous?: Visit;
  /** The step that led here from the previous position. */
  readonly by?: Step;
  readonly frame?: Frame;
}

type Next = Omit<Visit, "declared">;

function* neighbours(visit: Visit, withLiterals: boolean): Generator<Next> {
  const { solution, lastStep, isInCall, position, declared, frame } = visit;
  const { link } = position.area;
  const remote = link && (visit.by || !visit.previous) && positionIn(link.operand, position);
  if (remote) {
    const inner =
      link.kind === "callee"
        ? { link, outside: { solution, lastStep, isInCall, frame } }
        : undefined;
    yield {
      solution: link.solution,
      lastStep: link.lastStep,
      position: remote,
      previous: visit,
      isInCall: !!inner,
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
    for (const { step, position } of tiesAt(solution, declared, yielding)) {
      // Inside a call, the way out is through its own arguments, not through another caller's.
      if (step.number > lastStep || (isInCall && step.constraint.rule === "caller")) continue;
      yield { solution, lastStep, isInCall, frame, position, previous: visit, by: step };
    }
  }
}

/**
 * Every position that must have the same type as one of the starts, each by a shortest way. It
 * ends, since a position is visited once in each solution, and once for each call that leads there.
 */
export function* walkFrom(starts: readonly Start[]): Generator<Visit> {
  const withLiterals = starts.some(
    ({ position, solution, lastStep }) =>
      lastStep > solution.beforeLiterals &&
      segmentIn(position, solution.bindings.after(lastStep))?.segment.kind === "nonyear",
  );
  const seen = new Map<Solution | Link["siblings"], PositionMap<Visit>>();
  const queue: Visit[] = [];
  const reach = (next: Next): Visit | undefined => {
    const { solution, lastStep, isInCall, previous, by, frame } = next;
    const scope = frame?.link.siblings ?? solution;
    if (!seen.has(scope)) seen.set(scope, new PositionMap());
    const visits = seen.get(scope)!;
    if (visits.has(next.position)) return undefined;
    const declared = declaredAt(next.position);
    const { position } = declared;
    if (visits.has(position) || declared.segment?.kind === "blank") return undefined;
    const visit = { solution, lastStep, isInCall, position, declared, previous, by, frame };
    queue.push(visit);
    return visits.set(position, visit);
  };
  yield* starts.map(reach).filter((visit) => !!visit);
  for (const visit of queue) {
    checkpoint();
    for (const next of neighbours(visit, withLiterals)) {
      const found = reach(next);
      if (found) yield found;
    }
  }
}

/** The path from a visit back to where the walk began. */
export function pathBack(last: Visit): Path {
  const hops: Hop[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous)
    if (visit.by) hops.push(visit.by);
  return pathAlong(hops);
}
