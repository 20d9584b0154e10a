/** What a list of steps looks like, whatever stands around it. */
import type { Label, Leave, Paragraph, Step } from "../model/control/procedure.js";
import { allSteps } from "../model/control/steps.js";

export type Sought = (step: Step) => boolean;

export const isJump: Sought = ({ kind }) =>
  kind === "jump" || kind === "computed-jump" || kind === "altered-jump";

export const isJumpTo =
  (label: Label): Sought =>
  (step) =>
    step.kind === "jump" && step.to === label;

export const isLeaving =
  (scope: Leave["scope"]): Sought =>
  (step) =>
    step.kind === "leave" && step.scope === scope;

export const has = (steps: readonly Step[], isSought: Sought): boolean =>
  allSteps(steps).some(isSought);

export const hasJumps = (steps: readonly Step[]): boolean => has(steps, isJump);

export const isEntry: Sought = ({ statement }) => statement?.kind === "entry";

export const isDeclaration: Sought = ({ statement }) =>
  statement?.kind === "sql" && statement.command === "DECLARE";

/** EXIT and CONTINUE. */
export const isIdle: Sought = ({ statement }) =>
  statement?.kind === "control" && /^(?:EXIT|CONTINUE)$/.test(statement.action);

export const isInert = ({ steps }: Pick<Paragraph, "steps">): boolean =>
  steps.every((step) => step.kind === "period" || isIdle(step));

/** Whether its statements may be put inside another. An altered GO TO must open its paragraph. */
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
  return isOnce && one.range.from === other.range.from && one.range.to === other.range.to;
}

export const areSameSteps = (one: readonly Step[], other: readonly Step[]): boolean =>
  one.length === other.length && one.every((step, at) => isSameStep(step, other[at]!));
