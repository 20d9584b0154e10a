/**
 * Walks out from one position along the constraints that hold, nearest first, into the programs
 * that are called and back. It reads the trace and shares nothing else with the solver. A walk
 * costs as much as it finds, so it is for a question that is asked once; nearest.ts is for many.
 */
import { getOrInsert } from "../../grammar/index.js";
import type { Hop } from "../infer/constraint.js";
import { segmentIn } from "../infer/operand.js";
import type { Link, Step } from "../infer/solution.js";
import { checkpoint } from "../base/progress.js";
import { originalOf, tiesAt, vertexAt, type Vertex } from "./graph.js";
import { pathAlong, type Path } from "./path.js";
import { insetsIn } from "../infer/positions.js";

export interface Start {
  readonly vertex: Vertex;
  /** Later steps are left out. */
  readonly lastStep: number;
  /** What the program's callers passed is left out. */
  readonly isInCall?: boolean;
}

export interface Visit extends Start {
  readonly previous?: Visit;
  /** The step that led here from the previous position. */
  readonly by?: Step;
  /** The visit that entered the call that the walk is inside, and must leave by. */
  readonly entrance?: Visit;
}

/** The same position in the program that a copy is from. */
export function beyond(vertex: Vertex): Start | undefined {
  const [{ link }, original] = [vertex.position.area, originalOf(vertex)];
  return (
    link &&
    original && { vertex: original, lastStep: link.lastStep, isInCall: link.kind === "callee" }
  );
}

const parametersOf = ({ entrance }: Visit): Link["siblings"] | undefined =>
  entrance?.vertex.position.area.link!.siblings;

function* neighbours(visit: Visit, withLiterals: boolean): Generator<Visit> {
  const { vertex, lastStep, isInCall, entrance } = visit;
  const remote = (visit.by || !visit.previous) && beyond(vertex);
  if (remote) yield { ...remote, previous: visit, entrance: remote.isInCall ? visit : undefined };
  for (const { operand, area } of parametersOf(visit) ?? []) {
    for (const offset of operand.ranges.flatMap((range) => insetsIn(range, vertex))) {
      const { digit } = vertex.position;
      const copy = vertexAt(entrance!.vertex.solution, { area, offset, digit });
      if (copy) yield { ...entrance!, vertex: copy, previous: visit, by: undefined };
    }
  }
  for (const yielding of withLiterals ? [false, true] : [false]) {
    for (const { step, to } of tiesAt(vertex, yielding)) {
      // Inside a call, the way out is through its own arguments, not through another caller's.
      if (step.number > lastStep || (isInCall && step.constraint.rule === "caller")) continue;
      yield { vertex: to, lastStep, isInCall, previous: visit, by: step, entrance };
    }
  }
}

/** Whether a literal may be what has made a position a nonyear. */
export const mayBeByLiteral = ({ vertex: { solution, position }, lastStep }: Start): boolean =>
  lastStep > solution.beforeLiterals &&
  segmentIn(position, solution.bindings.after(lastStep))?.segment.kind === "nonyear";

interface Ways {
  readonly withLiterals?: boolean;
  /** More places to go on from, which no step ties to a position. */
  readonly beside?: (vertex: Vertex) => readonly Start[];
}

/**
 * Every position that must have the same type as one of the starts, each by a shortest way. It
 * ends, since a position is visited once outside all calls, and once for each call that leads there.
 */
export function* walkFrom(
  starts: readonly Start[],
  { withLiterals = false, beside }: Ways = {},
): Generator<Visit> {
  const seen = new Map<Link["siblings"] | undefined, Set<Vertex>>();
  const queue: Visit[] = [];
  const isNew = (visit: Visit): boolean => {
    const vertices = getOrInsert(seen, parametersOf(visit), () => new Set<Vertex>());
    if (vertices.has(visit.vertex)) return false;
    vertices.add(visit.vertex);
    queue.push(visit);
    return true;
  };
  yield* starts.filter(isNew);
  for (const visit of queue) {
    checkpoint();
    for (const next of neighbours(visit, withLiterals)) if (isNew(next)) yield next;
    if (beside) yield* beside(visit.vertex).filter(isNew);
  }
}

/** The path from a visit back to where the walk began. */
export function pathBack(last: Visit): Path {
  const hops: Hop[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous)
    if (visit.by) hops.push(visit.by);
  return pathAlong(hops);
}
