/**
 * Removes the "leaves" of a list: the steps that skip to its end, such as NEXT SENTENCE or a GO TO
 * the next paragraph. What a leave skips is nested under the cases in which it is not taken:
 *
 *     IF A  X  GO TO END-P  END-IF  Y        becomes        IF A  X  ELSE  Y  END-IF
 *
 * Where COBOL cannot name those cases, as for a leave in a loop or after INVALID KEY, the leave sets
 * a flag, and a test of that flag guards what is skipped.
 */
import { checkpoint } from "../../base/progress.js";
import type { Arm, Flag, Paragraph, Step } from "../../model/control/procedure.js";
import {
  allSteps,
  alwaysTakesArm,
  branch,
  holds,
  isSet,
  mapArms,
  performOf,
  rewriteSteps,
  setFlag,
} from "../../model/control/steps.js";
import { openedLoop, ownLeaves } from "./open-loop.js";
import type { Plan } from "./plan.js";
import {
  depthOf,
  has,
  isEntry,
  isJumpOrLeave,
  isJumpTo,
  isSmall,
  type StepFilter,
} from "./step-filters.js";

/** Deeper than this, what is skipped is performed and not nested. */
const DEEPEST = 6;

/** The flag that a step tests if it is `IF flag`, which clears it and takes a wanted step. */
function dispatchedBy(step: Step, isWanted: StepFilter): Flag | undefined {
  if (step.kind !== "if" || step.test.kind !== "flag" || step.arms[1].steps.length > 0)
    return undefined;
  const { flag } = step.test;
  const [first, second, ...others] = step.arms[0].steps;
  const clears = first?.kind === "flag" && first.flag === flag && !first.value;
  return clears && second && isWanted(second) && others.length === 0 ? flag : undefined;
}

/** Takes the step if the flag is set, and clears the flag first. */
export const dispatch = (flag: Flag, step: Step): Step =>
  branch(isSet(flag), [setFlag(flag, false), step]);

/** A flag that already stands for the wanted steps, or else a new one. */
function flagFor(steps: readonly Step[], isWanted: StepFilter, name: string): Flag {
  return allSteps(steps).flatMap((step) => dispatchedBy(step, isWanted) ?? [])[0] ?? { name };
}

/** The flag that is set while control is on its way to a paragraph that these steps jump to. */
export const flagToward = (steps: readonly Step[], { label, name }: Paragraph): Flag =>
  flagFor(steps, isJumpTo(label), `GOING-TO-${name}`);

/** Puts `SET flag` and `instead` for each wanted step. A flag that is set stays so. */
export function flagged(
  steps: readonly Step[],
  isWanted: StepFilter,
  flag: Flag,
  instead: Step,
): readonly Step[] {
  const passedOn = rewriteSteps(steps, (step) =>
    dispatchedBy(step, isWanted) === flag ? [branch(isSet(flag), [instead])] : undefined,
  );
  return rewriteSteps(passedOn, (step) =>
    step !== instead && isWanted(step) ? [setFlag(flag, true), instead] : undefined,
  );
}

/** A step to skip with, which is known by its identity. */
export const newLeave = (): Step => ({ kind: "leave", scope: "paragraph", arms: [] });

/** The step with an arm for each way through it, if COBOL can write one. */
function withEveryArm(step: Step): Step | undefined {
  if (alwaysTakesArm(step)) return step;
  const adding = (arms: readonly Arm[]): Step => ({ ...step, arms }) as Step;
  const { kind } = step.statement ?? {};
  if (step.kind === "select" || kind === "evaluate")
    return adding([...step.arms, { opening: { kind: "other" }, steps: [] }]);
  if (kind === "search")
    return adding([
      { opening: { kind: "handler", event: "end", negated: false }, steps: [] },
      ...step.arms,
    ]);
  const opening = step.arms[0]?.opening;
  if (opening?.kind !== "handler" || opening.negated) return undefined;
  const both = adding([
    ...step.arms,
    { opening: { kind: "handler", event: opening.event, negated: true }, steps: [] },
  ]);
  return alwaysTakesArm(both) ? both : undefined;
}

class NeedsFlag extends Error {}

export interface Leaves {
  readonly isLeave: StepFilter;
  /** The name for a flag, if one may be added. */
  readonly flagName?: string;
  /** A flag that is set wherever the list is left, and nowhere else. */
  readonly carried?: Flag;
}

class LeaveRemover {
  /** `made` gathers the new subroutines, which are added only if all goes well. */
  constructor(
    private readonly plan: Plan,
    private readonly paragraph: Paragraph,
    private readonly leaves: Leaves,
    private readonly made: Paragraph[],
  ) {}

  /**
   * The steps, and then `rest` unless they were left. The recursion goes into the arms of a step,
   * and never into `rest`. Only what `shared` finds small is written twice, so the text does not
   * double at each level.
   */
  sequence(steps: readonly Step[], rest: readonly Step[] = []): readonly Step[] {
    checkpoint();
    let after = rest;
    let end = steps.length;
    const stop = steps.findIndex((step) => !this.plan.flow.goesOn(step));
    if (stop >= 0) after = [];
    for (let at = steps.length - 1; at >= 0; at--) {
      if (!holds(steps[at]!, this.leaves.isLeave)) continue;
      after = this.before(steps[at]!, [...steps.slice(at + 1, end), ...after]);
      end = at;
    }
    return end === steps.length && after.length === 0 ? steps : [...steps.slice(0, end), ...after];
  }

  /** A step that is or holds a leave, and then `after` unless it left. */
  private before(step: Step, after: readonly Step[]): readonly Step[] {
    if (this.leaves.isLeave(step)) return [];
    if (step.kind === "perform" && step.loop.kind !== "once") return this.hoisted(step, after);
    if (after.length === 0) return [mapArms(step, (steps) => this.sequence(steps))];
    if (has(after, isEntry)) throw new NeedsFlag();
    const whole = withEveryArm(step);
    const rest = whole && this.shared(after, this.placesIn(whole));
    return rest
      ? [mapArms(whole, (steps) => this.sequence(steps, rest))]
      : this.hoisted(step, after);
  }

  /** In how many places what follows the step would have to be written. */
  private placesIn(step: Step): number {
    if (this.leaves.isLeave(step)) return 0;
    const inner = (steps: readonly Step[]): number => {
      const last = steps.at(-1);
      if (!this.plan.flow.completes(steps)) return 0;
      if (!last || !holds(last, this.leaves.isLeave)) return 1;
      const whole = withEveryArm(last);
      return whole ? this.placesIn(whole) : 1;
    };
    return step.arms.reduce((places, { steps }) => places + inner(steps), 0);
  }

  /** The steps in a form that is fit to be written in so many places. */
  private shared(steps: readonly Step[], places: number): readonly Step[] | undefined {
    if (isSmall(steps) && (places <= 2 || steps.length === 1)) return steps;
    if (places <= 1 && depthOf(steps) < DEEPEST) return steps;
    return (
      performed(this.plan, this.paragraph, steps, this.made) ?? (places <= 1 ? steps : undefined)
    );
  }

  /** The step sets a flag where it would have left, and a test of that flag follows it. */
  private hoisted(step: Step, after: readonly Step[]): readonly Step[] {
    const { isLeave, flagName, carried } = this.leaves;
    if (!carried && flagName === undefined) throw new NeedsFlag();
    const flag = carried ?? flagFor([step], isLeave, flagName!);
    const leave = newLeave();
    const marked = carried ? step : flagged([step], isLeave, flag, leave)[0]!;
    const inner = carried
      ? this
      : this.another({ isLeave: (each) => each === leave, carried: flag });
    const own =
      marked.kind === "perform" && marked.loop.kind !== "once"
        ? openedLoop(this.plan.flow.procedure.program, marked, flag, (body, next) =>
            inner.sequence(next.length > 0 ? this.withoutCycles(body) : body, next),
          )
        : [mapArms(marked, (steps) => inner.sequence(steps))];
    const cleared = carried ? [] : [setFlag(flag, false)];
    if (after.length === 0) return [...own, ...cleared];
    return [...own, branch(isSet(flag), cleared, after)];
  }

  /** EXIT PERFORM CYCLE would pass over what is written at the end of the loop's body. */
  private withoutCycles(body: readonly Step[]): readonly Step[] {
    const cycles = ownLeaves(body, "cycle");
    const leaves = { isLeave: (step: Step) => cycles.has(step), flagName: "GOING-TO-NEXT-TURN" };
    return this.another(leaves).sequence(body);
  }

  private another(leaves: Leaves): LeaveRemover {
    return new LeaveRemover(this.plan, this.paragraph, leaves, this.made);
  }
}

/** A PERFORM of a new subroutine with these steps, if they can stand alone. It is added to `made`. */
export function performed(
  plan: Plan,
  paragraph: Paragraph,
  steps: readonly Step[],
  made: Paragraph[],
  name = `${paragraph.name}-REST`,
): Step[] | undefined {
  const isTied = has(steps, (step) => isJumpOrLeave(step) || isEntry(step));
  if (isTied || !plan.flow.hasSubroutines(paragraph)) return undefined;
  made.push(plan.newParagraph(name, paragraph.section, steps));
  return [performOf(made.at(-1)!.label)];
}

/** The steps without those that leave them. Nothing, if that needs a flag and none is allowed. */
export function withoutLeaves(
  plan: Plan,
  paragraph: Paragraph,
  steps: readonly Step[],
  leaves: Leaves,
): readonly Step[] | undefined {
  const made: Paragraph[] = [];
  try {
    const result = new LeaveRemover(plan, paragraph, leaves, made).sequence(steps);
    for (const subroutine of made) plan.addSubroutines([subroutine]);
    return result;
  } catch (error) {
    if (error instanceof NeedsFlag) return undefined;
    throw error;
  }
}
