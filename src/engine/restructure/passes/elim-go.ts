/** Removes the jumps that only imitate an IF, a loop or an error exit. It adds no flag. */
import type { Paragraph, Step, Test } from "../../model/control/procedure.js";
import { holds, loopUntil, not, performOf } from "../../model/control/steps.js";
import { plainBody } from "../transform/body.js";
import { lengthOf, type FlowIndex, type JumpEdge } from "../transform/flow-index.js";
import { performed, withoutLeaves } from "../transform/leaves.js";
import { editable, type Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import {
  has,
  hasJumps,
  isEntry,
  isJump,
  isJumpTo,
  isSmall,
  type StepFilter,
} from "../transform/step-filters.js";

/** A jump that is shorter than this is better made an IF than a PERFORM that never returns. */
const LONG_JUMP = 6;
const LONGEST_ENDING = 5;

export const isFallFrom =
  (flow: FlowIndex, from: number): StepFilter =>
  (step) =>
    step.kind === "jump" && flow.isFall({ from, to: flow.at(step.to) });

/** `first; IF goesOn again, GO TO the top; ELSE last` is a loop with its test in the middle. */
function asLoop(
  plan: Plan,
  paragraph: Paragraph,
  [first, goesOn, again, last]: [readonly Step[], Test, readonly Step[], readonly Step[]],
): readonly Step[] | undefined {
  const isBack = isJumpTo(paragraph.label);
  const isBreak: StepFilter = (step) => isJump(step) && !isBack(step);
  if (has(last, isBack) || !has(again, isBack) || has(again, isBreak)) return undefined;
  if (plan.flow.completes(again)) return undefined;
  const isBare = again.length === 1 && isBack(again[0]!);
  if (isBare && first.length > 0) return [loopUntil(not(goesOn), first, true), ...last];
  if (!isSmall(first) && !plan.flow.hasSubroutines(paragraph)) return undefined;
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
    plan.flow.completes(arm) ? [...arm, ...rest] : arm,
  ) as [Step[], Step[]];
  if (rest.length > 0 && step.arms.every((arm) => plan.flow.completes(arm.steps))) return undefined;
  return (
    asLoop(plan, paragraph, [first, step.test, then, otherwise]) ??
    asLoop(plan, paragraph, [first, not(step.test), otherwise, then])
  );
}

/** The position of the paragraph that stops the program, if the jump leads straight there. */
export function endingOf(
  flow: FlowIndex,
  { from, to }: JumpEdge,
  longest: number,
): number | undefined {
  const taking = flow.routines.reaching(flow.labelAt(from));
  for (let last = to; last < Math.min(to + longest, flow.paragraphs.length); last++) {
    const { label, steps } = flow.paragraphs[last]!;
    if (hasJumps(steps) || has(steps, ({ kind }) => kind === "leave")) return undefined;
    if (taking.some(({ ends, to: exit }) => ends.has(label) && exit === label)) return undefined;
    if (taking.some(({ ends }) => ends.has(label))) continue;
    const ending = new Set(flow.between(to, last).map((each) => each.label));
    const active = flow.activeAt(flow.labelAt(from));
    const comesBack = taking.some(({ calls }) =>
      calls.some(
        ({ paragraph, callee }) => ending.has(paragraph) && active.has(flow.routines.of(callee)!),
      ),
    );
    return taking.length === 0 || comesBack ? undefined : last;
  }
  return undefined;
}

/** A jump to code that stops the program becomes a PERFORM of that code, which never returns. */
export function performEnding(plan: Plan, edge: JumpEdge, last: number): void {
  const { flow } = plan;
  const paragraph = flow.paragraphs[edge.from]!;
  const isWanted = isJumpTo(flow.labelAt(edge.to));
  const ending = performOf(flow.labelAt(edge.to), flow.labelAt(last));
  plainBody(plan, paragraph);
  plan.rewrite(paragraph, (step) => (isWanted(step) ? [ending] : undefined));
}

function isFar(flow: FlowIndex, edge: JumpEdge): boolean {
  const { from, to } = edge;
  if (to < from || lengthOf(edge) >= LONG_JUMP || flow.crossedBy(edge).length > 0) return true;
  return flow.between(from + 1, to - 1).some((each) => flow.isStart(each));
}

export const elimGo: Pass = {
  name: "elim-go",
  summary:
    "Turn jumps to the next paragraph into IFs, to the same into loops, and to the end into PERFORMs",
  run(plan, scope) {
    const { flow } = plan;
    for (const paragraph of editable(plan, scope)) {
      if (!hasJumps(paragraph.steps)) continue;
      let steps = plainBody(plan, paragraph);
      const isLeave = isFallFrom(flow, flow.at(paragraph.label));
      if (has(steps, isLeave)) steps = withoutLeaves(plan, paragraph, steps, { isLeave }) ?? steps;
      if (has(steps, isJumpTo(paragraph.label)))
        steps = withoutSelfJumps(plan, paragraph, steps) ?? steps;
      plan.setSteps(paragraph, steps);
    }
    for (const edge of flow.edges) {
      const paragraph = flow.paragraphs[edge.from]!;
      if (paragraph.frozen || !scope(paragraph) || !isFar(flow, edge)) continue;
      const last = endingOf(flow, edge, LONGEST_ENDING);
      if (last !== undefined) performEnding(plan, edge, last);
    }
  },
};
