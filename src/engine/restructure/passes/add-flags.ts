/** Removes the jumps forward that nothing else can, with a flag that is set while they are taken. */
import { isDeclarative, type Step } from "../../model/control/procedure.js";
import { branch, isSet, setFlag } from "../../model/control/steps.js";
import { plainBody } from "../transform/body.js";
import type { JumpEdge } from "../transform/flow-index.js";
import { flagged, flagToward, newLeave, withoutLeaves } from "../transform/leaves.js";
import type { Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import { has, isInert, isJumpTo, isNestable } from "../transform/step-filters.js";
import { isFallFrom } from "./elim-go.js";

function withinParagraph(plan: Plan, edge: JumpEdge): boolean {
  const paragraph = plan.flow.paragraphs[edge.from]!;
  if (paragraph.frozen || !plan.flow.isFall(edge)) return false;
  const flagName = `GOING-TO-${plan.flow.paragraphs[edge.to]!.name}`;
  const leaves = { isLeave: isFallFrom(plan.flow, edge.from), flagName };
  const steps = withoutLeaves(plan, paragraph, plainBody(plan, paragraph), leaves);
  if (steps) plan.setSteps(paragraph, steps);
  return steps !== undefined;
}

/** No range that is under way may end among the paragraphs passed, or falling would return. */
function canGuard({ flow }: Plan, { from, to }: JumpEdge): boolean {
  const passed = flow.between(from, to - 1);
  const armed = [...flow.activeAt(flow.labelAt(from))].map((routine) => routine.to);
  return (
    from < to &&
    isDeclarative(passed[0]!) === isDeclarative(flow.paragraphs[to]!) &&
    isNestable(flow.paragraphs[to]!) &&
    passed.every(
      (each) => (isNestable(each) || isInert(each)) && !each.pinned && !armed.includes(each.label),
    )
  );
}

/** Control falls all the way to the target, and each paragraph on the way does nothing. */
function guard(plan: Plan, edge: JumpEdge): void {
  const { flow } = plan;
  const target = flow.paragraphs[edge.to]!;
  const isWanted = isJumpTo(target.label);
  const passed = flow.between(edge.from, edge.to - 1).filter((each) => !isInert(each));
  const bodies = passed.map((paragraph) => plainBody(plan, paragraph));
  const carried = flagToward(bodies.flat(), target);
  passed.forEach((paragraph, at) => {
    let steps = bodies[at]!;
    const isOwn =
      has(steps, isWanted) && canGuard(plan, { ...edge, from: flow.at(paragraph.label) });
    if (isOwn) {
      const leave = newLeave();
      const leaves = { isLeave: (step: Step) => step === leave, carried };
      steps = withoutLeaves(plan, paragraph, flagged(steps, isWanted, carried, leave), leaves)!;
    }
    plan.setSteps(paragraph, at === 0 ? steps : [branch(isSet(carried), [], steps)]);
  });
  const arrival = branch(isSet(carried), [setFlag(carried, false)]);
  plan.setSteps(target, [arrival, ...plainBody(plan, target)]);
}

export const addFlags: Pass = {
  name: "add-flags",
  summary: "Remove each remaining jump forward, with a flag that skips what it passed over",
  run(plan) {
    const { edges } = plan.flow;
    const done = edges.filter((edge) => withinParagraph(plan, edge));
    if (done.length > 0) return;
    for (const edge of edges) {
      if (!plan.isFree(edge.from, edge.to) || !canGuard(plan, edge)) continue;
      // One flag serves all the jumps to a target.
      const widest = edges.findLast((each) => each.to === edge.to && canGuard(plan, each))!;
      if (plan.claim(widest.from, widest.to)) guard(plan, widest);
    }
  },
};
