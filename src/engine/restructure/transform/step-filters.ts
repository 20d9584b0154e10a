/** Tests of steps and of lists of steps that need nothing of the procedure around them. */
import { isSameRange } from "../../model/control/paragraphs.js";
import type { Label, Leave, Paragraph, Step, Test } from "../../model/control/procedure.js";
import { allSteps, targetsOf } from "../../model/control/steps.js";

export type StepFilter = (step: Step) => boolean;

export const isJump: StepFilter = ({ kind }) =>
  kind === "jump" || kind === "computed-jump" || kind === "altered-jump";

/** GO TO ... DEPENDING ON, or a GO TO that ALTER changes. */
export const isIndirectJump: StepFilter = (step) => isJump(step) && step.kind !== "jump";

export const isJumpOrLeave: StepFilter = (step) => isJump(step) || step.kind === "leave";

export const isJumpTo =
  (label: Label): StepFilter =>
  (step) =>
    step.kind === "jump" && step.to === label;

export const isLeaving =
  (scope: Leave["scope"]): StepFilter =>
  (step) =>
    step.kind === "leave" && step.scope === scope;

export const has = (steps: readonly Step[], isWanted: StepFilter): boolean =>
  allSteps(steps).some(isWanted);

export const hasJumps = (steps: readonly Step[]): boolean => has(steps, isJump);

/** The paragraphs that the steps may jump to, each once. */
export const targetsIn = (steps: readonly Step[]): Label[] => [
  ...new Set(allSteps(steps).flatMap(targetsOf)),
];

export const isEntry: StepFilter = ({ statement }) => statement?.kind === "entry";

export const isDeclaration: StepFilter = ({ statement }) =>
  statement?.kind === "sql" && statement.command === "DECLARE";

/** EXIT and CONTINUE. */
export const isIdle: StepFilter = ({ statement }) =>
  statement?.kind === "control" && /^(?:EXIT|CONTINUE)$/.test(statement.action);

/** A paragraph that does nothing. */
export const isInert = ({ steps }: Pick<Paragraph, "steps">): boolean =>
  steps.every((step) => step.kind === "period" || isIdle(step));

/** Whether a paragraph's statements may be nested. An altered GO TO must open its paragraph. */
export const isNestable = ({ frozen, steps }: Paragraph): boolean =>
  !frozen && !has(steps, (step) => isEntry(step) || step.kind === "altered-jump");

/** The most lines that are written twice rather than performed. */
const SMALL_LINES = 3;

function linesOf({ statement, arms }: Step): number {
  const own = statement ? statement.end.endLine - statement.at.line + 1 : 1;
  return arms.length > 0 ? own + 1 : own;
}

export const isSmall = (steps: readonly Step[], most = SMALL_LINES): boolean =>
  allSteps(steps).reduce((lines, step) => lines + linesOf(step), 0) <= most;

export const depthOf = (steps: readonly Step[]): number =>
  steps.reduce(
    (deepest, { arms }) => Math.max(deepest, ...arms.map((arm) => 1 + depthOf(arm.steps))),
    0,
  );

/** Whether two steps surely do the same. Statements of the source are the same only as themselves. */
export function isSameStep(one: Step, other: Step): boolean {
  if (one === other) return true;
  if (one.kind === "jump" && other.kind === "jump") return one.to === other.to;
  if (one.kind === "flag" && other.kind === "flag")
    return one.flag === other.flag && one.value === other.value;
  if (one.kind !== "perform" || other.kind !== "perform" || !one.range || !other.range)
    return false;
  const isOnce = one.loop.kind === "once" && other.loop.kind === "once";
  return isOnce && isSameRange(one.range, other.range);
}

export const areSameSteps = (one: readonly Step[], other: readonly Step[]): boolean =>
  one.length === other.length && one.every((step, at) => isSameStep(step, other[at]!));

/** The conditions and flags that a test joins. */
export function simpleTestsOf(test: Test): Extract<Test, { kind: "written" | "flag" }>[] {
  if (test.kind === "written" || test.kind === "flag") return [test];
  return test.kind === "not" ? simpleTestsOf(test.operand) : test.operands.flatMap(simpleTestsOf);
}
