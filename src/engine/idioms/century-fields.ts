/** Which fields would hold a century: those whose value comes to stand just before year digits. */
import { inRecord, moved, segmentIn, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { vertexAt } from "../trace/graph.js";
import { nearest, sourceHere, type Goal } from "../trace/nearest.js";

function standsBeforeYear({ bindings }: Solution, position: Position, size: number): boolean {
  return [position, inRecord(position)].some((each) => {
    const next = segmentIn(moved(each, size), bindings);
    return next?.segment.kind === "year" && next.inset === 0;
  });
}

const PLACES_OF_CENTURIES: Goal<true> = ({ solution, position }) =>
  standsBeforeYear(solution, position, 2) ? sourceHere(true) : undefined;

/** `size` is 2 for a century, and 1 for a century flag, which must stand by its year itself. */
export function isCenturyField(solution: Solution, position: Position, size: number): boolean {
  const here = segmentIn(position, solution.bindings);
  if (here?.segment.kind === (size === 1 ? "flag" : "century")) return here.inset === 0;
  if (here?.segment.kind !== "unknown" || here.segment.size - here.inset < size) return false;
  if (size === 1) return standsBeforeYear(solution, position, size);
  // A year can follow only where the type variable ends.
  const vertex = here.segment.size - here.inset === size && vertexAt(solution, position);
  return !!vertex && !!nearest(PLACES_OF_CENTURIES, { vertex, lastStep: Infinity });
}
