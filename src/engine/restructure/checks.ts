/** Judges what the passes have made: which jumps stay, and whether it is safe to write. */
import { overlapsIn } from "../dataflow/overlap.js";
import { calleesFirst, calleesOf, routinesOf, type Routine } from "../dataflow/routines.js";
import type { Label, Paragraph, Procedure } from "../model/control/procedure.js";
import type { Obstacle } from "../model/control/read.js";
import { allSteps, targetsOf } from "../model/control/steps.js";
import { Refusal } from "./source/rewrite.js";
import { has, isEntry, isJump } from "./transform/step-filters.js";

/** GnuCOBOL has room for 255 PERFORMs under way, unless it is told otherwise. */
const DEEPEST_PERFORM = 200;

const greatest = (depths: readonly number[]): number =>
  depths.reduce((most, each) => Math.max(most, each), 0);

/** How deep PERFORMs nest. One that closes a cycle counts as one level. */
function depthOf(procedure: Procedure): number {
  const routines = routinesOf(procedure);
  const depths = new Map<Routine, number>();
  for (const routine of calleesFirst(routines)) {
    const below = calleesOf(routines, routine).map((callee) => 1 + (depths.get(callee) ?? 0));
    depths.set(routine, greatest(below));
  }
  return greatest([...depths.values()]);
}

/** Refuses a result that has a flaw which the start had not. */
export function checkResult(start: Procedure, result: Procedure): void {
  const depth = depthOf(result);
  if (depth > DEEPEST_PERFORM && depth > depthOf(start)) {
    const reason = `PERFORMs would be nested ${depth} deep, which not every compiler allows`;
    throw new Refusal(start.program.unit.name.at, reason);
  }
  const wasClean = overlapsIn(start).length === 0;
  const overlap = overlapsIn(result).find(({ confinedTo }) => wasClean || !confinedTo);
  if (overlap) throw new Refusal(overlap.at, `without its jumps, ${overlap.reason}`);
}

function whyKept(paragraphs: readonly Paragraph[], from: number, to: Label | undefined): string {
  const own = paragraphs[from]!;
  if (own.frozen) return own.frozen;
  const target = to === undefined ? from : paragraphs.findIndex(({ label }) => label === to);
  const passed = paragraphs.slice(Math.min(from, target), Math.max(from, target) + 1);
  const fixed = passed.find(({ frozen }) => frozen);
  if (fixed) return `it passes ${fixed.name}, which must stay as it is: ${fixed.frozen}`;
  const entered = passed.find(({ steps }) => has(steps, isEntry));
  return entered
    ? `${entered.name} holds an ENTRY, which cannot be nested or moved`
    : "no pass has removed it";
}

/** A jump that a pass has put in the place of another is given at its paragraph's name. */
export function jumpsKept({ paragraphs, program }: Procedure): Obstacle[] {
  return paragraphs.flatMap(({ steps, written }, place) =>
    allSteps(steps)
      .filter(isJump)
      .map((step) => ({
        at: step.statement?.at ?? written?.name?.at ?? program.unit.name.at,
        reason: `this GO TO stays, since ${whyKept(paragraphs, place, targetsOf(step)[0])}`,
      })),
  );
}
