/**
 * Gives a performed range paragraphs of its own, where it shares them with other code or jumps out
 * of its bounds. A jump out that never comes back sets a flag, and is taken by whoever performed it.
 */
import type { Flag, Label, Paragraph, Perform, Step } from "../../model/control/procedure.js";
import {
  performedBy,
  returningMembers,
  returns,
  type Call,
  type Routine,
} from "../../dataflow/routines.js";
import {
  allSteps,
  bodyArm,
  jumpTo,
  performOf,
  rangesOf,
  rewriteSteps,
} from "../../model/control/steps.js";
import { plainBody, withoutDeadCode } from "../body.js";
import { dispatch, flagFor, flagged } from "../leaves.js";
import { flowOrder, joinsFor, successorsOf, type Linked } from "../order.js";
import type { Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, hasJumps, isInert, isJump, isJumpTo, isLeaving, isNestable } from "../shapes.js";
import type { Span, Survey } from "../survey.js";
import { endingOf, performEnding } from "./elim-go.js";

const runs = (step: Step, { from, to }: Routine): boolean =>
  rangesOf(step).some((range) => range.from === from && range.to === to);

/** Each PERFORM of the routine becomes what `once` makes of a single one, in a loop if need be. */
function replaceCalls(plan: Plan, routine: Routine, once: (step: Perform) => Step[]): void {
  plan.replaceSteps((step) => {
    if (step.kind !== "perform" || !runs(step, routine)) return undefined;
    if (step.loop.kind === "once") return once(step);
    const single: Perform = {
      kind: "perform",
      range: step.range,
      loop: { kind: "once" },
      arms: [],
    };
    return [{ ...step, range: undefined, arms: [bodyArm(once(single))] }];
  });
}

/** A paragraph that is performed alone goes to the subroutines, and a new one takes its other parts. */
function vacate(plan: Plan, paragraph: Paragraph): boolean {
  const { survey } = plan;
  const { label, name, section } = paragraph;
  const place = survey.at(label);
  const others = survey.routines.all.filter(({ from, to }) => (from === label) !== (to === label));
  const canPart = others.every((each) => each.to === undefined || survey.canRedirect(each));
  if (!canPart || !survey.canLift(place, place)) return false;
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

class Isolation {
  private readonly survey: Survey;
  /** The paragraphs that make up the routine's own copy. */
  private readonly kept: Paragraph[];
  private readonly isOnlyPerformed: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly routine: Routine,
  ) {
    this.survey = plan.survey;
    const { paragraphs } = this.survey;
    this.isOnlyPerformed = !paragraphs.some(({ steps }) =>
      allSteps(steps).some((step) => step.kind === "action" && runs(step, routine)),
    );
    const unwinds = returns(routine) && this.isOnlyPerformed;
    const members = unwinds ? returningMembers(routine) : routine.members;
    this.kept = paragraphs.filter(({ label }) => members.has(label));
  }

  unwind(): boolean {
    const { paragraphs } = this.survey;
    const jumps = paragraphs.some(
      ({ label, steps }) => this.routine.members.has(label) && hasJumps(steps),
    );
    return this.isOnlyPerformed && jumps && this.run();
  }

  run(): boolean {
    const { plan, survey, routine, kept } = this;
    const isPlain = (paragraph: Paragraph): boolean =>
      survey.hasSubroutines(paragraph) &&
      !has(paragraph.steps, isLeaving("section")) &&
      (!hasJumps(paragraph.steps) ||
        (isNestable(paragraph) &&
          !has(paragraph.steps, (step) => isJump(step) && step.kind !== "jump")));
    if (!survey.canRedirect(routine)) return false;
    if (!returns(routine) && this.isOnlyPerformed && kept.some(({ steps }) => hasJumps(steps))) {
      replaceCalls(plan, routine, () => [jumpTo(routine.from)]);
      return true;
    }
    if (!kept.every(isPlain)) return false;
    this.copy();
    return true;
  }

  private isOwn(paragraph: Paragraph): boolean {
    const { survey, routine } = this;
    const place = survey.at(paragraph.label);
    const bounds = survey.routines.all.filter(
      ({ from, to }) => from === paragraph.label || to === paragraph.label,
    );
    return (
      isNestable(paragraph) &&
      survey.canLift(place, place) &&
      [...survey.routines.reaching(paragraph.label), ...bounds].every((each) => each === routine)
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
    const { plan, survey, routine, kept } = this;
    const { name, section } = survey.paragraphs[survey.at(routine.from)]!;
    const exit = plan.newParagraph(`${name}-END`, section);
    const twins = new Map(kept.map((paragraph) => [paragraph.label, this.twinOf(paragraph)]));
    const escapes = new Map<Label, Flag>();

    const links = kept.map(({ label }): Linked => {
      const twin = twins.get(label)!;
      const following = survey.paragraphs[survey.at(label) + 1]?.label;
      const next = label === routine.to ? exit.label : following;
      const isOnward = routine.ends.has(label) && next !== undefined;
      const isInside = next === exit.label || twins.has(next!);
      let steps = isOnward && !isInside ? [...twin.steps, jumpTo(next)] : twin.steps;
      for (const to of new Set(successorsOf({ paragraph: { ...twin, steps } }))) {
        if (twins.has(to)) continue;
        const target = survey.paragraphs[survey.at(to)]!;
        const flag = escapes.get(to) ?? flagFor(steps, isJumpTo(to), `GOING-TO-${target.name}`);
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
    const order = flowOrder(links, [start]);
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
        range.from === routine.from && range.to === routine.to ? { ...range, ...own } : undefined,
      );
    }
  }
}

/** The routines with an end that keeps the paragraphs of a jump from being made one. */
export function inTheWayOf(survey: Survey, span: Span): Routine[] {
  const [low, high] = [Math.min(span.from, span.to), Math.max(span.from, span.to)];
  const isEntered = ({ from }: Routine): boolean =>
    low < survey.at(from) && survey.at(from) < high + Number(span.to < span.from);
  const isLeft = ({ to }: Routine): boolean =>
    to !== undefined && low <= survey.at(to) && survey.at(to) < high;
  return survey.routines.all.filter((routine) => isEntered(routine) || isLeft(routine));
}

function clear(plan: Plan, span: Span): boolean {
  const { survey } = plan;
  const taking = survey.routines.reaching(survey.labelAt(span.from));
  const blocking = inTheWayOf(survey, span).filter(
    (routine) =>
      span.to < span.from || routine.to !== survey.labelAt(span.from) || taking.includes(routine),
  );
  // The jump's own routine first, since its copy leaves the others behind.
  const ranked = blocking.toSorted(
    (one, other) => Number(taking.includes(other)) - Number(taking.includes(one)),
  );
  const ending = ranked.length > 0 ? endingOf(survey, span, Infinity) : undefined;
  if (ending !== undefined && ranked.some((routine) => taking.includes(routine))) {
    performEnding(plan, span, ending);
    return true;
  }
  return ranked.some((routine) => {
    const first = survey.paragraphs[survey.at(routine.from)]!;
    const isSingle = routine.from === routine.to && !hasJumps(first.steps);
    return isSingle ? vacate(plan, first) : new Isolation(plan, routine).run();
  });
}

export const isolate: Pass = {
  name: "isolate",
  summary: "Give a performed range paragraphs of its own, where it shares them or jumps out",
  run(plan) {
    const { survey } = plan;
    survey.spans.some((span) => {
      const { from, to } = span;
      const paragraph = survey.paragraphs[from]!;
      if (paragraph.frozen || from === to || survey.isFall(span)) return false;
      const isNext =
        to < from || survey.crossedBy(span).length > 0 || survey.isJumpFree(from + 1, to - 1);
      return isNext && clear(plan, span);
    });
  },
};

/** It comes first, since to move the code that such a jump leads to would make a PERFORM recursive. */
export const unwind: Pass = {
  name: "unwind",
  summary: "Make a range return, where it jumps out to code that performs it again",
  run(plan) {
    const { routines, spans } = plan.survey;
    const leadsBack = (routine: Routine): boolean => {
      const returning = returningMembers(routine);
      const counts = (caller: Routine, { paragraph }: Call): boolean =>
        caller !== routine || !returning.has(paragraph);
      return (
        routine.members.size > returning.size && performedBy(routines, routine, counts).has(routine)
      );
    };
    if (spans.length > 0)
      routines.all.some((each) => leadsBack(each) && new Isolation(plan, each).unwind());
  },
};
