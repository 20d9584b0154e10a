/**
 * Which fields would hold a century: those whose value comes to stand just before year digits. All
 * the places that a value goes to have one type variable, so the types tell, with no search.
 */
import { inRecord, moved, positionIn, segmentIn } from "../infer/operand.js";
import type { Area, Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../memo.js";
import type { Bindings } from "../solve/bindings.js";
import { call, trampoline, type Recursive } from "../trampoline.js";
import { atomsIn } from "../types/type.js";

function standsBeforeYear(position: Position, size: number, bindings: Bindings): boolean {
  return [position, inRecord(position)].some((each) => {
    const next = segmentIn(moved(each, size), bindings);
    return next?.segment.kind === "year" && next.inset === 0;
  });
}

/** The number of the type variable that ends at a position. */
function variableEndingAt(position: Position | undefined, bindings: Bindings): number | undefined {
  const { segment, inset } = (position && segmentIn(position, bindings)) ?? {};
  return segment?.kind === "unknown" && inset === segment.size - 1 ? segment.id : undefined;
}

/** A view has the type of the bytes beneath it, unless the two have clashed. */
function areasOf({ steps, beforeLiterals }: Solution): Area[] {
  const [areas, views] = [new Set<Area>(), new Set<Area | undefined>()];
  for (const { constraint, clash } of steps.slice(0, beforeLiterals)) {
    const { rule, left, right } = constraint;
    for (const { area } of left.ranges) areas.add(area);
    for (const { area } of right.ranges) areas.add(area);
    const isAlias = rule === "redefines" || rule === "file-record";
    if (isAlias && !clash && right.size <= left.size) views.add(right.ranges[0]?.area);
  }
  return [...areas].filter((area) => !area.base || !views.has(area));
}

const found = newMemo<Solution, { steps: number; variables: ReadonlySet<number | undefined> }>();

/** In a program, or in the subprograms that it passes them to. It ends: those were solved first. */
function* variablesBeforeYears(solution: Solution): Recursive<ReadonlySet<number | undefined>> {
  const [known, steps] = [found.get(solution), solution.beforeLiterals];
  if (known?.steps === steps) return known.variables;
  const bindings = solution.bindings.after(steps);
  const variables = new Set<number | undefined>();
  for (const area of areasOf(solution)) {
    for (const { atom, offset, digit } of atomsIn(bindings.resolve(area.type))) {
      if (atom.kind === "year")
        variables.add(variableEndingAt(moved({ area, offset, digit }, -1), bindings));
    }
    const { link } = area;
    if (link?.kind !== "callee" || !link.solution.isDated) continue;
    const inside = yield* call(variablesBeforeYears(link.solution));
    const remote = link.solution.bindings.after(link.lastStep);
    let offset = -1;
    for (const { size } of area.type) {
      offset += size;
      if (inside.has(variableEndingAt(positionIn(link.operand, { offset }), remote)))
        variables.add(variableEndingAt({ area, offset }, bindings));
    }
  }
  variables.delete(undefined);
  return found.set(solution, { steps, variables }).variables;
}

/** `size` is 2 for a century, and 1 for a century flag, which must stand by its year itself. */
export function isCenturyField(solution: Solution, position: Position, size: number): boolean {
  const { bindings } = solution;
  const here = segmentIn(position, bindings);
  if (here?.segment.kind === (size === 1 ? "flag" : "century")) return here.inset === 0;
  if (here?.segment.kind !== "unknown" || here.segment.size - here.inset < size) return false;
  if (standsBeforeYear(position, size, bindings)) return true;
  const variable = size === 2 ? variableEndingAt(moved(position, 1), bindings) : undefined;
  return variable !== undefined && trampoline(variablesBeforeYears(solution)).has(variable);
}
