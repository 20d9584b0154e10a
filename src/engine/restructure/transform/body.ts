/** The form in which passes take a paragraph: one sentence, with nothing in it that cannot run. */
import type { Paragraph, Step } from "../../model/control/procedure.js";
import { allSteps, rewriteLists, sameIfEqual } from "../../model/control/steps.js";
import { withoutLeaves } from "./leaves.js";
import type { Plan } from "./plan.js";
import {
  has,
  hasJumps,
  isDeclaration,
  isEntry,
  isIdle,
  isJump,
  isJumpOrLeave,
  isLeaving,
} from "./step-filters.js";

/**
 * What follows a statement that stops the program is left alone, unless it jumps or is new. The
 * recursion goes on from the next ENTRY, so its list is shorter each time.
 */
function withoutDead(plan: Plan, steps: readonly Step[]): readonly Step[] {
  const stop = steps.findIndex((step) => !plan.flow.goesOn(step)) + 1;
  if (stop === 0 || stop === steps.length) return steps;
  const entry = steps.findIndex((step, at) => at >= stop && isEntry(step));
  const dead = steps.slice(stop, entry < 0 ? undefined : entry);
  const isSkipped = has([steps[stop - 1]!], isJumpOrLeave);
  if (!isSkipped && !hasJumps(dead) && dead.every(({ statement }) => statement)) return steps;
  plan.drop(dead.flatMap((step) => (isJump(step) ? [] : (step.statement ?? []))));
  // The precompiler reads a DECLARE that never runs, so it goes above the statement that stops.
  const live = steps.slice(0, stop).toSpliced(-1, 0, ...dead.filter(isDeclaration));
  return [...live, ...(entry < 0 ? [] : withoutDead(plan, steps.slice(entry)))];
}

export const withoutDeadCode = (plan: Plan, steps: readonly Step[]): readonly Step[] =>
  rewriteLists(steps, (list) => withoutDead(plan, list));

function sentencesOf(steps: readonly Step[]): Step[][] {
  const sentences: Step[][] = [[]];
  for (const step of steps) {
    if (step.kind === "period") sentences.push([]);
    else sentences.at(-1)!.push(step);
  }
  return sentences;
}

/** The paragraph's steps without periods, NEXT SENTENCE, EXIT PARAGRAPH and a lone EXIT. */
export function withoutPeriods(plan: Plan, paragraph: Paragraph): readonly Step[] {
  const { steps } = plan.current(paragraph);
  const without = (list: readonly Step[], scope: "sentence" | "paragraph"): readonly Step[] => {
    const isLeave = isLeaving(scope);
    if (!allSteps(list).some(isLeave)) return list;
    const flagName = `LEAVING-${scope.toUpperCase()}`;
    return withoutLeaves(plan, paragraph, withoutDeadCode(plan, list), { isLeave, flagName })!;
  };
  const joined = sentencesOf(steps).flatMap((sentence) => without(sentence, "sentence"));
  return sameIfEqual(
    steps,
    without(joined, "paragraph").filter((step) => !isIdle(step)),
  );
}

/** Makes the paragraph one sentence with no dead code, and gives its steps. */
export function plainBody(plan: Plan, paragraph: Paragraph): readonly Step[] {
  const steps = withoutDeadCode(plan, withoutPeriods(plan, paragraph));
  plan.setSteps(paragraph, steps);
  return steps;
}

/** Adds steps for whatever comes to the end of the paragraph. Its own text stays, where it can. */
export function append(plan: Plan, paragraph: Paragraph, added: readonly Step[]): void {
  const { steps } = plan.current(paragraph);
  const canStay = !hasJumps(added) && !has(steps, isLeaving("paragraph")) && !steps.some(isIdle);
  plan.setSteps(paragraph, [...(canStay ? steps : plainBody(plan, paragraph)), ...added]);
}
