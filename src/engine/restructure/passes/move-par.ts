/**
 * Moves paragraphs that stand between a jump and its target to the subroutines. Whatever reached
 * them performs them instead, and goes on to the paragraph that followed.
 */
import { checkpoint } from "../../base/progress.js";
import type { Paragraph, Step } from "../../model/control/procedure.js";
import { holds, jumpTo, performOf } from "../../model/control/steps.js";
import { append, plainBody } from "../transform/body.js";
import type { FlowIndex, JumpEdge } from "../transform/flow-index.js";
import type { Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import {
  has,
  hasJumps,
  isInert,
  isJump,
  isJumpTo,
  isLeaving,
  isNestable,
  isSmall,
  targetsIn,
} from "../transform/step-filters.js";

/** More paragraphs than this are performed as one range. */
const MOST_PERFORMS = 3;
const TAIL_LINES = 6;

/** Whether each range that touches these paragraphs has both its ends among them, or neither. */
function isClosed(flow: FlowIndex, first: number, last: number): boolean {
  const isInside = (label: number | undefined): boolean =>
    label !== undefined && first <= flow.at(label) && flow.at(label) <= last;
  return flow
    .between(first, last)
    .every(({ label }) =>
      flow.routines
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

/** A new paragraph that only catches control falling in: moving it would leave another like it. */
function isStandIn(flow: FlowIndex, first: number, last: number): boolean {
  const [previous, paragraph] = flow.between(first - 1, first) as [Paragraph, Paragraph];
  const isNeeded = flow.fallsThrough(first - 1) && (!!previous.frozen || flow.isExit(previous));
  return isNeeded && first === last && !paragraph.written && flow.jumpsInto(first).length === 0;
}

/**
 * The longest runs of paragraphs in this stretch that can be moved as they stand. Each run grows to
 * `end` at most, and then only shrinks.
 */
function runsIn(flow: FlowIndex, start: number, end: number): [number, number][] {
  const runs: [number, number][] = [];
  for (let first = start; first <= end; first++) {
    checkpoint();
    let last = first - 1;
    while (last < end && isMovable(flow.paragraphs[last + 1]!)) last++;
    while (last >= first && !(flow.canLift(first, last) && isClosed(flow, first, last))) last--;
    if (last < first || isStandIn(flow, first, last)) continue;
    runs.push([first, last]);
    first = last;
  }
  return runs;
}

/** Puts steps where the paragraph was, for control that falls into it. */
function leaveInPlace(plan: Plan, first: number, last: number, steps: readonly Step[]): void {
  const { flow } = plan;
  if (!flow.fallsThrough(first - 1) || steps.length === 0) return;
  const [previous, paragraph] = flow.between(first - 1, first) as [Paragraph, Paragraph];
  if (!previous.frozen && !flow.isExit(previous)) return append(plan, previous, steps);
  const isWholeSection =
    previous.section !== paragraph.section &&
    flow.paragraphs[last + 1]?.section !== paragraph.section;
  const name = `DO-${isWholeSection ? paragraph.section.name : paragraph.name}`;
  const standIn = plan.newParagraph(
    isWholeSection ? `${name}-START` : name,
    isWholeSection ? { name } : paragraph.section,
    steps,
  );
  plan.insertBefore(paragraph, standIn);
}

function moveRun(plan: Plan, first: number, last: number): void {
  const { flow } = plan;
  const run = flow.between(first, last);
  const moved = [...run];
  const isEntered = ({ label }: Paragraph): boolean =>
    flow.routines
      .reaching(label)
      .some(({ from, ends }) => ends.has(label) && (flow.at(from) < first || flow.at(from) > last));

  /** What control that came in at this position did, and whether it then went on. */
  const from = (position: number): { steps: Step[]; goesOn: boolean } => {
    const stop = run.findIndex((each, at) => at >= position - first && !isEntered(each));
    const passed = run.slice(position - first, stop < 0 ? undefined : stop + 1);
    const busy = passed.filter((each) => !isInert(each));
    const goesOn = stop < 0;
    // A range inside may perform one of its neighbours, whose end must then not be that of a new one.
    if (busy.length <= MOST_PERFORMS)
      return { steps: busy.map(({ label }) => performOf(label)), goesOn };
    if (goesOn && moved.length === run.length && flow.isExit(run.at(-1)!))
      moved.push(plan.newParagraph(`${run.at(-1)!.name}-END`, run.at(-1)!.section));
    return { steps: [performOf(busy[0]!.label, (goesOn ? moved : passed).at(-1)!.label)], goesOn };
  };

  if (flow.fallsThrough(first - 1)) leaveInPlace(plan, first, last, from(first).steps);
  for (let position = first; position <= last; position++) {
    if (flow.jumpsInto(position).length === 0) continue;
    const { steps, goesOn } = from(position);
    const onward = goesOn ? [jumpTo(flow.labelAt(last + 1))] : [];
    plan.replaceJumps(flow.labelAt(position), () => [...steps, ...onward]);
  }
  plan.lift(run);
  plan.addSubroutines(moved);
}

export const movePar: Pass = {
  name: "move-par",
  summary: "Move paragraphs that stand between a jump and its target to the subroutines",
  run(plan) {
    const { flow } = plan;
    for (const { from, to } of flow.edges) {
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      // The shorter jumps inside it come first.
      if (high - low < 2 || !plan.isFree(low + 1, high - 1)) continue;
      if (flow.isFall({ from, to })) continue;
      for (const [first, last] of runsIn(flow, low + 1, high - 1)) {
        const hasRoom = plan.isFree(first, last) && plan.claim(first, last);
        if (hasRoom && plan.claim(first - 1, first - 1)) moveRun(plan, first, last);
      }
    }
  },
};

/**
 * Splits a paragraph that jumps back into a head with no jump, and a short tail that holds its jumps.
 * The head becomes a subroutine. Whatever reached the paragraph performs that, and repeats the tail.
 */
function moveTail(plan: Plan, { from: position }: JumpEdge): boolean {
  const { flow } = plan;
  const paragraph = flow.paragraphs[position]!;
  const next = flow.paragraphs[position + 1];
  const isBound = flow.isStart(paragraph) || has(paragraph.steps, isJumpTo(paragraph.label));
  if (isBound || !isNestable(paragraph) || !flow.canLift(position, position)) return false;
  if (flow.jumpsInto(position).length > 1) return false;
  const steps = plainBody(plan, paragraph);
  const start = steps.findIndex((step) => holds(step, isJump));
  const end = steps.findLastIndex((step) => holds(step, isJump)) + 1;
  const [head, tail, rest] = [steps.slice(0, start), steps.slice(start, end), steps.slice(end)];
  const waysIn = flow.jumpsInto(position).length + Number(flow.fallsThrough(position - 1));
  if (start < 0 || !isSmall(tail, waysIn > 1 ? TAIL_LINES : 3 * TAIL_LINES)) return false;

  const goesOn = flow.completes(tail);
  // Two tails that jump to each other's paragraphs would be put into each other for ever.
  const targets = [...targetsIn(tail), ...(goesOn && next ? [next.label] : [])];
  if (plan.leadsTo(targets, paragraph.label)) return false;
  const mustStay = rest.length > 0 || flow.isExit(paragraph) || (goesOn && !next);
  const instead = [...(head.length > 0 ? [performOf(paragraph.label)] : []), ...tail];
  let onward = next;
  if (mustStay && head.length === 0) {
    // The name stays with what is left of the paragraph, so jumps to it must not be replaced.
    if (flow.jumpsInto(position).length > 0) return false;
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
  leaveInPlace(plan, position, mustStay ? position - 1 : position, instead);
  return true;
}

export const moveTailPar: Pass = {
  name: "move-tail",
  summary: "Move a paragraph that jumps back to the subroutines, and leave its jump behind",
  run(plan) {
    for (const edge of plan.flow.edges) {
      const { from, to } = edge;
      const isNear = to === from - 1 && !plan.flow.isExit(plan.flow.paragraphs[to]!);
      if (isNear && plan.isFree(to, from + 1) && moveTail(plan, edge)) plan.claim(to, from + 1);
    }
  },
};
