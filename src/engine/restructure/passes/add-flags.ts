/** Removes the jumps forward that nothing else can, with a flag that is set while they are taken. */
import { isDeclarative, type Flag, type Step } from "../../model/control/procedure.js";
import { branch, isSet, setFlag } from "../../model/control/steps.js";
import { plainBody } from "../body.js";
import { flagFor, flagged, newLeave, withoutLeaves } from "../leaves.js";
import type { Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, isInert, isJumpTo, isNestable } from "../shapes.js";
import type { Span } from "../survey.js";
import { isFallFrom } from "./elim-go.js";

const flagNameFor = ({ survey }: Plan, { to }: Span): string =>
  `GOING-TO-${survey.paragraphs[to]!.name}`;

function withinParagraph(plan: Plan, span: Span): boolean {
  const paragraph = plan.survey.paragraphs[span.from]!;
  if (paragraph.frozen || !plan.survey.isFall(span)) return false;
  const leaves = { isLeave: isFallFrom(plan.survey, span.from), flagName: flagNameFor(plan, span) };
  const steps = withoutLeaves(plan, paragraph, plainBody(plan, paragraph), leaves);
  if (steps) plan.setSteps(paragraph, steps);
  return steps !== undefined;
}

function canGuard({ survey }: Plan, { from, to }: Span): boolean {
  const passed = survey.between(from, to - 1);
  const armed = [...survey.activeAt(survey.labelAt(from))].map((routine) => routine.to);
  return (
    from < to &&
    isDeclarative(passed[0]!) === isDeclarative(survey.paragraphs[to]!) &&
    isNestable(survey.paragraphs[to]!) &&
    passed.every(
      (each) => (isNestable(each) || isInert(each)) && !each.pinned && !armed.includes(each.label),
    )
  );
}

/** Control falls all the way to the target, and each paragraph on the way does nothing. */
function guard(plan: Plan, span: Span): void {
  const { survey } = plan;
  const target = survey.paragraphs[span.to]!;
  const isSought = isJumpTo(target.label);
  const passed = survey.between(span.from, span.to - 1).filter((each) => !isInert(each));
  const bodies = passed.map((paragraph) => plainBody(plan, paragraph));
  const carried: Flag = flagFor(bodies.flat(), isSought, flagNameFor(plan, span));
  passed.forEach((paragraph, at) => {
    let steps = bodies[at]!;
    const isOwn =
      has(steps, isSought) && canGuard(plan, { ...span, from: survey.at(paragraph.label) });
    if (isOwn) {
      const leave = newLeave();
      const leaves = { isLeave: (step: Step) => step === leave, carried };
      steps = withoutLeaves(plan, paragraph, flagged(steps, isSought, carried, leave), leaves)!;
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
    const { spans } = plan.survey;
    const done = spans.filter((span) => withinParagraph(plan, span));
    if (done.length > 0) return;
    for (const span of spans) {
      if (!plan.isFree(span.from, span.to) || !canGuard(plan, span)) continue;
      // One flag serves all the jumps to a target.
      const widest = spans.findLast((each) => each.to === span.to && canGuard(plan, each))!;
      if (plan.claim(widest.from, widest.to)) guard(plan, widest);
    }
  },
};
