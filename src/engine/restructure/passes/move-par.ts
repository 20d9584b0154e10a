/**
 * Moves paragraphs that stand between a jump and its target to the subroutines. Whatever reached
 * them now performs them, and goes on to the paragraph that followed.
 */
import type { Paragraph, Step } from "../../model/control/procedure.js";
import { allSteps, holds, jumpTo, performOf, targetsOf } from "../../model/control/steps.js";
import { checkpoint } from "../../base/progress.js";
import { append, plainBody } from "../body.js";
import type { Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import {
  has,
  hasJumps,
  isInert,
  isJump,
  isJumpTo,
  isLeaving,
  isNestable,
  isSmall,
} from "../shapes.js";
import type { Span, Survey } from "../survey.js";

/** More paragraphs than this are performed as one range. */
const MOST_PERFORMS = 3;
const TAIL_LINES = 6;

/** Whether each range that touches these paragraphs has both its ends among them, or neither. */
function isClosed(survey: Survey, first: number, last: number): boolean {
  const isInside = (label: number | undefined): boolean =>
    label !== undefined && first <= survey.at(label) && survey.at(label) <= last;
  return survey
    .between(first, last)
    .every(({ label }) =>
      survey.routines
        .reaching(label)
        .every(
          ({ from, to, members }) =>
            isInside(from) === isInside(to) &&
            (!isInside(from) || [...members.keys()].every(isInside)),
        ),
    );
}

const isMovable = ({ steps }: Paragraph): boolean =>
  !hasJumps(steps) && !has(steps, isLeaving("section"));

/** To move it would only leave another like it. */
function isStandIn(survey: Survey, first: number, last: number): boolean {
  const [previous, paragraph] = survey.between(first - 1, first) as [Paragraph, Paragraph];
  const isNeeded = survey.fallsThrough(first - 1) && (!!previous.frozen || survey.isExit(previous));
  return isNeeded && first === last && !paragraph.written && survey.jumpsInto(first).length === 0;
}

/**
 * The longest runs of paragraphs in this stretch that can be moved as they stand. Each run grows to
 * `end` at most, and then only shrinks.
 */
function runsIn(survey: Survey, start: number, end: number): [number, number][] {
  const runs: [number, number][] = [];
  for (let first = start; first <= end; first++) {
    checkpoint();
    let last = first - 1;
    while (last < end && isMovable(survey.paragraphs[last + 1]!)) last++;
    while (last >= first && !(survey.canLift(first, last) && isClosed(survey, first, last))) last--;
    if (last < first || isStandIn(survey, first, last)) continue;
    runs.push([first, last]);
    first = last;
  }
  return runs;
}

/** Puts steps where the paragraph was, for control that falls into it. */
function leaveInPlace(plan: Plan, first: number, last: number, steps: readonly Step[]): void {
  const { survey } = plan;
  if (!survey.fallsThrough(first - 1) || steps.length === 0) return;
  const [previous, paragraph] = survey.between(first - 1, first) as [Paragraph, Paragraph];
  if (!previous.frozen && !survey.isExit(previous)) return append(plan, previous, steps);
  const isWholeSection =
    previous.section !== paragraph.section &&
    survey.paragraphs[last + 1]?.section !== paragraph.section;
  const name = `DO-${isWholeSection ? paragraph.section.name : paragraph.name}`;
  const standIn = plan.newParagraph(
    isWholeSection ? `${name}-START` : name,
    isWholeSection ? { name } : paragraph.section,
    steps,
  );
  plan.insertBefore(paragraph, standIn);
}

function moveRun(plan: Plan, first: number, last: number): void {
  const { survey } = plan;
  const run = survey.between(first, last);
  const moved = [...run];
  const isEntered = ({ label }: Paragraph): boolean =>
    survey.routines
      .reaching(label)
      .some(
        ({ from, ends }) => ends.has(label) && (survey.at(from) < first || survey.at(from) > last),
      );

  /** What control that came in at this place did, and whether it then went on. */
  const from = (place: number): { steps: Step[]; goesOn: boolean } => {
    const stop = run.findIndex((each, at) => at >= place - first && !isEntered(each));
    const passed = run.slice(place - first, stop < 0 ? undefined : stop + 1);
    const busy = passed.filter((each) => !isInert(each));
    const goesOn = stop < 0;
    // A range inside may perform one of its neighbours, whose end must then not be that of a new one.
    if (busy.length <= MOST_PERFORMS)
      return { steps: busy.map(({ label }) => performOf(label)), goesOn };
    if (goesOn && moved.length === run.length && survey.isExit(run.at(-1)!))
      moved.push(plan.newParagraph(`${run.at(-1)!.name}-END`, run.at(-1)!.section));
    return { steps: [performOf(busy[0]!.label, (goesOn ? moved : passed).at(-1)!.label)], goesOn };
  };

  if (survey.fallsThrough(first - 1)) leaveInPlace(plan, first, last, from(first).steps);
  for (let place = first; place <= last; place++) {
    if (survey.jumpsInto(place).length === 0) continue;
    const { steps, goesOn } = from(place);
    const onward = goesOn ? [jumpTo(survey.labelAt(last + 1))] : [];
    plan.replaceJumps(survey.labelAt(place), () => [...steps, ...onward]);
  }
  plan.lift(run);
  plan.addSubroutines(moved);
}

export const movePar: Pass = {
  name: "move-par",
  summary: "Move paragraphs that stand between a jump and its target to the subroutines",
  run(plan) {
    const { survey } = plan;
    for (const { from, to } of survey.spans) {
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      // The shorter jumps inside it come first.
      if (high - low < 2 || !plan.isFree(low + 1, high - 1)) continue;
      if (survey.isFall({ from, to })) continue;
      for (const [first, last] of runsIn(survey, low + 1, high - 1)) {
        const hasRoom = plan.isFree(first, last) && plan.claim(first, last);
        if (hasRoom && plan.claim(first - 1, first - 1)) moveRun(plan, first, last);
      }
    }
  },
};

/** A paragraph that jumps back gives up its few jumps to those that reach it, and is performed. */
function moveTail(plan: Plan, { from: place }: Span): boolean {
  const { survey } = plan;
  const paragraph = survey.paragraphs[place]!;
  const next = survey.paragraphs[place + 1];
  const isBound = survey.isStart(paragraph) || has(paragraph.steps, isJumpTo(paragraph.label));
  if (isBound || !isNestable(paragraph) || !survey.canLift(place, place)) return false;
  if (survey.jumpsInto(place).length > 1) return false;
  const steps = plainBody(plan, paragraph);
  const start = steps.findIndex((step) => holds(step, isJump));
  const end = steps.findLastIndex((step) => holds(step, isJump)) + 1;
  const [head, tail, rest] = [steps.slice(0, start), steps.slice(start, end), steps.slice(end)];
  const waysIn = survey.jumpsInto(place).length + Number(survey.fallsThrough(place - 1));
  if (start < 0 || !isSmall(tail, waysIn > 1 ? TAIL_LINES : 3 * TAIL_LINES)) return false;

  const goesOn = survey.completes(tail);
  // Two tails that jump to each other's paragraphs would be put into each other for ever.
  const targets = [...allSteps(tail).flatMap(targetsOf), ...(goesOn && next ? [next.label] : [])];
  if (plan.leadsTo(targets, paragraph.label)) return false;
  const mustStay = rest.length > 0 || survey.isExit(paragraph) || (goesOn && !next);
  const instead = [...(head.length > 0 ? [performOf(paragraph.label)] : []), ...tail];
  let onward = next;
  if (mustStay && head.length === 0) {
    // The name stays with what is left of the paragraph, so jumps to it must not be replaced.
    if (survey.jumpsInto(place).length > 0) return false;
    plan.setSteps(paragraph, rest);
  } else {
    if (mustStay) {
      const remainder = plan.newParagraph(`${paragraph.name}-END`, paragraph.section, rest);
      const { label } = paragraph;
      plan.insertAfter(paragraph, (onward = remainder));
      plan.changeRanges((range) =>
        range.to === label && range.from !== label ? { ...range, to: remainder.label } : undefined,
      );
    }
    plan.change(paragraph, {
      steps: head,
      ...(head.length === 0 && { remark: "It only jumped." }),
    });
    plan.lift([paragraph]);
    plan.addSubroutines([paragraph]);
    plan.replaceJumps(paragraph.label, () => [
      ...instead,
      ...(goesOn ? [jumpTo(onward!.label)] : []),
    ]);
  }
  leaveInPlace(plan, place, mustStay ? place - 1 : place, instead);
  return true;
}

export const moveTailPar: Pass = {
  name: "move-tail",
  summary: "Move a paragraph that jumps back to the subroutines, and leave its jump behind",
  run(plan) {
    for (const span of plan.survey.spans) {
      const { from, to } = span;
      const isNear = to === from - 1 && !plan.survey.isExit(plan.survey.paragraphs[to]!);
      if (isNear && plan.isFree(to, from + 1) && moveTail(plan, span)) plan.claim(to, from + 1);
    }
  },
};
