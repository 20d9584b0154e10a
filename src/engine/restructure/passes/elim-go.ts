/** Removes the jumps that only imitate an IF, a loop or an error exit. It adds no flag. */
import type { Paragraph, Step, Test } from "../../model/control/procedure.js";
import { holds, loopUntil, not, performOf, rewriteSteps } from "../../model/control/steps.js";
import { plainBody } from "../body.js";
import { performed, withoutLeaves } from "../leaves.js";
import { editable, type Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, hasJumps, isEntry, isJump, isJumpTo, isSmall, type Sought } from "../shapes.js";
import { lengthOf, type Span, type Survey } from "../survey.js";

/** A jump that is shorter than this is better made an IF than a PERFORM that never returns. */
const LONG_JUMP = 6;
const LONGEST_ENDING = 5;

export const isFallFrom =
  (survey: Survey, from: number): Sought =>
  (step) =>
    step.kind === "jump" && survey.isFall({ from, to: survey.at(step.to) });

/** `first; IF goesOn again, GO TO the top; ELSE last` is a loop with its test in the middle. */
function asLoop(
  plan: Plan,
  paragraph: Paragraph,
  [first, goesOn, again, last]: [readonly Step[], Test, readonly Step[], readonly Step[]],
): readonly Step[] | undefined {
  const isBack = isJumpTo(paragraph.label);
  const isBreak: Sought = (step) => isJump(step) && !isBack(step);
  if (has(last, isBack) || !has(again, isBack) || has(again, isBreak)) return undefined;
  if (plan.survey.completes(again)) return undefined;
  const isBare = again.length === 1 && isBack(again[0]!);
  if (isBare && first.length > 0) return [loopUntil(not(goesOn), first, true), ...last];
  if (!isSmall(first) && !plan.survey.hasSubroutines(paragraph)) return undefined;
  const body = withoutLeaves(plan, paragraph, again, { isLeave: isBack });
  if (!body) return undefined;
  const made: Paragraph[] = [];
  const top = isSmall(first)
    ? first
    : (performed(plan, paragraph, first, made, `${paragraph.name}-TOP`) ?? first);
  if (made.length > 0) plan.addSubroutines(made);
  return [...top, loopUntil(not(goesOn), [...body, ...top]), ...last];
}

function withoutSelfJumps(
  plan: Plan,
  paragraph: Paragraph,
  steps: readonly Step[],
): readonly Step[] | undefined {
  const at = steps.findIndex((step) => holds(step, isJump));
  const step = steps[at];
  if (step?.kind !== "if" || has(steps, isEntry)) return undefined;
  const [first, rest] = [steps.slice(0, at), steps.slice(at + 1)];
  const [then, otherwise] = step.arms.map(({ steps: arm }) =>
    plan.survey.completes(arm) ? [...arm, ...rest] : arm,
  ) as [Step[], Step[]];
  if (rest.length > 0 && step.arms.every((arm) => plan.survey.completes(arm.steps)))
    return undefined;
  return (
    asLoop(plan, paragraph, [first, step.test, then, otherwise]) ??
    asLoop(plan, paragraph, [first, not(step.test), otherwise, then])
  );
}

/** The place of the paragraph that stops the program, if the jump leads straight there. */
export function endingOf(survey: Survey, { from, to }: Span, longest: number): number | undefined {
  const taking = survey.routines.reaching(survey.labelAt(from));
  for (let last = to; last < Math.min(to + longest, survey.paragraphs.length); last++) {
    const { label, steps } = survey.paragraphs[last]!;
    if (hasJumps(steps) || has(steps, ({ kind }) => kind === "leave")) return undefined;
    if (taking.some(({ ends, to: exit }) => ends.has(label) && exit === label)) return undefined;
    if (taking.some(({ ends }) => ends.has(label))) continue;
    const ending = new Set(survey.between(to, last).map((each) => each.label));
    const active = survey.activeAt(survey.labelAt(from));
    const comesBack = taking.some(({ calls }) =>
      calls.some(
        ({ paragraph, callee }) => ending.has(paragraph) && active.has(survey.routines.of(callee)!),
      ),
    );
    return taking.length === 0 || comesBack ? undefined : last;
  }
  return undefined;
}

export function performEnding(plan: Plan, span: Span, last: number): void {
  const { survey } = plan;
  const paragraph = survey.paragraphs[span.from]!;
  const isSought = isJumpTo(survey.labelAt(span.to));
  const ending = performOf(survey.labelAt(span.to), survey.labelAt(last));
  plan.setSteps(
    paragraph,
    rewriteSteps(plainBody(plan, paragraph), (step) => (isSought(step) ? [ending] : undefined)),
  );
}

function isFar(survey: Survey, span: Span): boolean {
  const { from, to } = span;
  if (to < from || lengthOf(span) >= LONG_JUMP || survey.crossedBy(span).length > 0) return true;
  return survey.between(from + 1, to - 1).some((each) => survey.isStart(each));
}

export const elimGo: Pass = {
  name: "elim-go",
  summary:
    "Turn jumps to the next paragraph into IFs, to the same into loops, and to the end into PERFORMs",
  run(plan, scope) {
    const { survey } = plan;
    for (const paragraph of editable(plan, scope)) {
      if (!hasJumps(paragraph.steps)) continue;
      let steps = plainBody(plan, paragraph);
      const isLeave = isFallFrom(survey, survey.at(paragraph.label));
      if (has(steps, isLeave)) steps = withoutLeaves(plan, paragraph, steps, { isLeave }) ?? steps;
      if (has(steps, isJumpTo(paragraph.label)))
        steps = withoutSelfJumps(plan, paragraph, steps) ?? steps;
      plan.setSteps(paragraph, steps);
    }
    for (const span of survey.spans) {
      const paragraph = survey.paragraphs[span.from]!;
      if (paragraph.frozen || !scope(paragraph) || !isFar(survey, span)) continue;
      const last = endingOf(survey, span, LONGEST_ENDING);
      if (last !== undefined) performEnding(plan, span, last);
    }
  },
};
