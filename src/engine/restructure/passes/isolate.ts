/**
 * Gives a performed range paragraphs of its own, where it shares them with other code or jumps out
 * of its bounds. A jump out that never comes back sets a flag, and is taken by whoever performed it:
 *
 *     PERFORM P THRU P-END          PERFORM P THRU P-END  IF GOING-TO-X ... GO TO X END-IF
 *     P. IF A GO TO X.              P. IF A SET GOING-TO-X TO TRUE  GO TO P-END.
 */
import {
  performedBy,
  returningMembers,
  returns,
  type Call,
  type Routine,
} from "../../dataflow/routines.js";
import { isSameRange, runsRange, stepsIn } from "../../model/control/paragraphs.js";
import type { Flag, Label, Paragraph, Perform, Step } from "../../model/control/procedure.js";
import { bodyArm, jumpTo, performOf, rewriteSteps } from "../../model/control/steps.js";
import { plainBody, withoutDeadCode } from "../transform/body.js";
import type { FlowIndex, JumpEdge } from "../transform/flow-index.js";
import { dispatch, flagged, flagToward } from "../transform/leaves.js";
import { flowOrder, joinsFor, type ParagraphNode } from "../transform/order.js";
import type { Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import {
  has,
  hasJumps,
  isIndirectJump,
  isInert,
  isJumpTo,
  isLeaving,
  isNestable,
  targetsIn,
} from "../transform/step-filters.js";
import { endingOf, performEnding } from "./elim-go.js";

/** Each PERFORM of the routine becomes what `once` makes of a single one, in a loop if need be. */
function replaceCalls(plan: Plan, routine: Routine, once: (step: Perform) => Step[]): void {
  plan.replaceSteps((step) => {
    if (step.kind !== "perform" || !runsRange(step, routine)) return undefined;
    if (step.loop.kind === "once") return once(step);
    const single = { ...performOf(routine.from), range: step.range };
    return [{ ...step, range: undefined, arms: [bodyArm(once(single))] }];
  });
}

/** A paragraph that is performed alone goes to the subroutines, and a new one takes its other parts. */
function vacate(plan: Plan, paragraph: Paragraph): boolean {
  const { flow } = plan;
  const { label, name, section } = paragraph;
  const position = flow.at(label);
  const others = flow.routines.all.filter(({ from, to }) => (from === label) !== (to === label));
  const canPart = others.every((each) => each.to === undefined || flow.canRedirect(each));
  if (!canPart || !flow.canLift(position, position)) return false;
  const standIn = plan.newParagraph(`DO-${name}`, section, [performOf(label)]);
  plan.insertBefore(paragraph, standIn);
  plan.lift([paragraph]);
  plan.addSubroutines([paragraph]);
  plan.replaceJumps(label, () => [jumpTo(standIn.label)]);
  plan.moveEntry(label, standIn.label);
  const instead = (end: Label): Label => (end === label ? standIn.label : end);
  plan.changeRanges((range) =>
    (range.from === label) === (range.to === label)
      ? undefined
      : { ...range, from: instead(range.from), to: instead(range.to) },
  );
  return true;
}

/** Makes a copy of one routine among the subroutines, and has its PERFORMs run that. */
class Isolation {
  private readonly flow: FlowIndex;
  /** The paragraphs that make up the routine's own copy. */
  private readonly kept: Paragraph[];
  private readonly isOnlyPerformed: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly routine: Routine,
  ) {
    this.flow = plan.flow;
    const { paragraphs } = this.flow;
    this.isOnlyPerformed = !stepsIn(paragraphs).some(
      (step) => step.kind === "action" && runsRange(step, routine),
    );
    const unwinds = returns(routine) && this.isOnlyPerformed;
    const members = unwinds ? returningMembers(routine) : routine.members;
    this.kept = paragraphs.filter(({ label }) => members.has(label));
  }

  unwind(): boolean {
    const jumps = [...this.routine.members.keys()].some((label) =>
      hasJumps(this.flow.paragraph(label).steps),
    );
    return this.isOnlyPerformed && jumps && this.run();
  }

  run(): boolean {
    const { plan, flow, routine, kept } = this;
    const isPlain = (paragraph: Paragraph): boolean =>
      flow.hasSubroutines(paragraph) &&
      !has(paragraph.steps, isLeaving("section")) &&
      (!hasJumps(paragraph.steps) ||
        (isNestable(paragraph) && !has(paragraph.steps, isIndirectJump)));
    if (!flow.canRedirect(routine)) return false;
    if (!returns(routine) && this.isOnlyPerformed && kept.some(({ steps }) => hasJumps(steps))) {
      replaceCalls(plan, routine, () => [jumpTo(routine.from)]);
      return true;
    }
    if (!kept.every(isPlain)) return false;
    this.copy();
    return true;
  }

  /** Whether no other routine reaches the paragraph, or starts or ends with it. */
  private isOwn(paragraph: Paragraph): boolean {
    const { flow, routine } = this;
    const position = flow.at(paragraph.label);
    const bounds = flow.routines.all.filter(
      ({ from, to }) => from === paragraph.label || to === paragraph.label,
    );
    return (
      isNestable(paragraph) &&
      flow.canLift(position, position) &&
      [...flow.routines.reaching(paragraph.label), ...bounds].every((each) => each === routine)
    );
  }

  /** A paragraph of its own is moved. Of a shared one, only the jumps are written again. */
  private twinOf(paragraph: Paragraph): Paragraph {
    const { plan } = this;
    const { label, name, section, steps } = paragraph;
    if (this.isOwn(paragraph)) {
      plan.lift([paragraph]);
      return { ...paragraph, steps: plainBody(plan, paragraph) };
    }
    if (hasJumps(steps)) return plan.newParagraph(name, section, plainBody(plan, paragraph));
    return plan.newParagraph(`DO-${name}`, section, isInert(paragraph) ? [] : [performOf(label)]);
  }

  private copy(): void {
    const { plan, flow, routine, kept } = this;
    const { name, section } = flow.paragraph(routine.from);
    const exit = plan.newParagraph(`${name}-END`, section);
    const twins = new Map(kept.map((paragraph) => [paragraph.label, this.twinOf(paragraph)]));
    const escapes = new Map<Label, Flag>();

    const nodes = kept.map(({ label }): ParagraphNode => {
      const twin = twins.get(label)!;
      const following = flow.paragraphs[flow.at(label) + 1]?.label;
      const next = label === routine.to ? exit.label : following;
      const isOnward = routine.ends.has(label) && next !== undefined;
      const isInside = next === exit.label || twins.has(next!);
      let steps = isOnward && !isInside ? [...twin.steps, jumpTo(next)] : twin.steps;
      for (const to of targetsIn(steps)) {
        if (twins.has(to)) continue;
        const flag = escapes.get(to) ?? flagToward(steps, flow.paragraph(to));
        escapes.set(to, flag);
        steps = flagged(steps, isJumpTo(to), flag, jumpTo(exit.label));
      }
      steps = rewriteSteps(withoutDeadCode(plan, steps), (step) =>
        step.kind === "jump" && twins.has(step.to)
          ? [jumpTo(twins.get(step.to)!.label)]
          : undefined,
      );
      const onward = isOnward && isInside ? (twins.get(next)?.label ?? next) : undefined;
      return { paragraph: { ...twin, steps, section }, next: onward };
    });

    const start = twins.get(routine.from)!.label;
    const order = flowOrder(nodes, [start]);
    const joins = joinsFor(order, exit.label);
    const copy = order.map(({ paragraph }, at) => ({
      ...paragraph,
      steps: [...paragraph.steps, ...joins[at]!],
    }));
    for (const paragraph of copy) plan.change(paragraph, paragraph);
    plan.addSubroutines([...copy, exit]);

    const dispatches = [...escapes].map(([to, flag]) => dispatch(flag, jumpTo(to)));
    const own = { from: start, to: exit.label };
    if (dispatches.length > 0) {
      replaceCalls(plan, routine, (step) => [{ ...step, range: own }, ...dispatches]);
    } else {
      plan.changeRanges((range) =>
        isSameRange(range, routine) ? { ...range, ...own } : undefined,
      );
    }
  }
}

/** The routines with an end that keeps the paragraphs of a jump from being made one. */
export function inTheWayOf(flow: FlowIndex, edge: JumpEdge): Routine[] {
  const [low, high] = [Math.min(edge.from, edge.to), Math.max(edge.from, edge.to)];
  const isEntered = ({ from }: Routine): boolean =>
    low < flow.at(from) && flow.at(from) < high + Number(edge.to < edge.from);
  const isLeft = ({ to }: Routine): boolean =>
    to !== undefined && low <= flow.at(to) && flow.at(to) < high;
  return flow.routines.all.filter((routine) => isEntered(routine) || isLeft(routine));
}

/** Takes one routine out of the way of a jump, and tells whether it could. */
function clear(plan: Plan, edge: JumpEdge): boolean {
  const { flow } = plan;
  const taking = flow.routines.reaching(flow.labelAt(edge.from));
  const blocking = inTheWayOf(flow, edge).filter(
    (routine) =>
      edge.to < edge.from || routine.to !== flow.labelAt(edge.from) || taking.includes(routine),
  );
  // The jump's own routine first, since its copy leaves the others behind.
  const ranked = blocking.toSorted(
    (one, other) => Number(taking.includes(other)) - Number(taking.includes(one)),
  );
  const ending = ranked.length > 0 ? endingOf(flow, edge, Infinity) : undefined;
  if (ending !== undefined && ranked.some((routine) => taking.includes(routine))) {
    performEnding(plan, edge, ending);
    return true;
  }
  return ranked.some((routine) => {
    const first = flow.paragraph(routine.from);
    const isSingle = routine.from === routine.to && !hasJumps(first.steps);
    return isSingle ? vacate(plan, first) : new Isolation(plan, routine).run();
  });
}

export const isolate: Pass = {
  name: "isolate",
  summary: "Give a performed range paragraphs of its own, where it shares them or jumps out",
  run(plan) {
    const { flow } = plan;
    flow.edges.some((edge) => {
      const { from, to } = edge;
      const paragraph = flow.paragraphs[from]!;
      if (paragraph.frozen || from === to || flow.isFall(edge)) return false;
      const isNext =
        to < from || flow.crossedBy(edge).length > 0 || flow.isJumpFree(from + 1, to - 1);
      return isNext && clear(plan, edge);
    });
  },
};

/** This pass comes first, since moving the target of such a jump would make a PERFORM recursive. */
export const unwind: Pass = {
  name: "unwind",
  summary: "Make a range return, where it jumps out to code that performs it again",
  run(plan) {
    const { routines, edges } = plan.flow;
    const leadsBack = (routine: Routine): boolean => {
      const returning = returningMembers(routine);
      const counts = (caller: Routine, { paragraph }: Call): boolean =>
        caller !== routine || !returning.has(paragraph);
      return (
        routine.members.size > returning.size && performedBy(routines, routine, counts).has(routine)
      );
    };
    if (edges.length > 0)
      routines.all.some((each) => leadsBack(each) && new Isolation(plan, each).unwind());
  },
};
