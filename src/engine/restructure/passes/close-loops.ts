/**
 * Turns a jump back into a loop that runs until a flag says where to go next. Each way out of the
 * loop sets its own flag and ends the turn, and the jump back only ends the turn:
 *
 *     P. X  IF A GO TO Q END-IF          P. PERFORM UNTIL GOING-TO-Q
 *        Y  GO TO P.                          X  IF A SET GOING-TO-Q TO TRUE ELSE Y END-IF
 *                                           END-PERFORM  SET NOT-JUMPING TO TRUE  GO TO Q.
 */
import type { Flag, Label, Paragraph, Step } from "../../model/control/procedure.js";
import {
  anyOf,
  holds,
  isSet,
  jumpTo,
  loopUntil,
  performOf,
  setFlag,
} from "../../model/control/steps.js";
import { plainBody } from "../transform/body.js";
import type { JumpEdge } from "../transform/flow-index.js";
import { dispatch, flagged, flagToward, newLeave, withoutLeaves } from "../transform/leaves.js";
import type { Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import {
  has,
  hasJumps,
  isIndirectJump,
  isJumpTo,
  isLeaving,
  isNestable,
  targetsIn,
} from "../transform/step-filters.js";
import { isFallFrom } from "./elim-go.js";
import { inTheWayOf } from "./isolate.js";

/** A way out of a loop: its flag, and what is done after the loop if that is set. */
interface Exit {
  readonly flag: Flag;
  readonly then?: Step;
}

/** The loop, and what follows it. The last exit needs no test. */
function loopWith(exits: readonly Exit[], body: readonly Step[]): Step[] {
  const last = exits.at(-1);
  if (!last) {
    const until = isSet({ name: "NEVER-TRUE" });
    const loop = { kind: "new", until, testAfter: false, isEndless: true } as const;
    return [{ ...loopUntil(until, body), loop }];
  }
  return [
    loopUntil(anyOf(exits.map(({ flag }) => isSet(flag))), body),
    ...exits.slice(0, -1).map(({ flag, then }) => dispatch(flag, then!)),
    setFlag(last.flag, false),
    ...(last.then ? [last.then] : []),
  ];
}

const exitTo = ({ flow }: Plan, steps: readonly Step[], to: Label): Exit => ({
  flag: flagToward(steps, flow.paragraph(to)),
  then: jumpTo(to),
});

function closeParagraph(plan: Plan, paragraph: Paragraph): void {
  const { flow } = plan;
  const steps = plainBody(plan, paragraph);
  const isBack = isJumpTo(paragraph.label);
  const end = steps.findLastIndex((step) => holds(step, isBack)) + 1;
  if (end === 0) return;
  const rest = steps.slice(end);
  let body: readonly Step[] = steps.slice(0, end);
  const leave = newLeave();
  const isFall = isFallFrom(flow, flow.at(paragraph.label));
  const exits: Exit[] = [];
  const done: Flag = { name: `${paragraph.name}-IS-DONE` };
  const runsOut = flow.completes(body);
  if (runsOut) body = [...body, setFlag(done, true)];
  if (runsOut && rest.length === 0) body = flagged(body, isFall, done, leave);
  for (const to of targetsIn(body).filter((label) => label !== paragraph.label)) {
    exits.push(exitTo(plan, body, to));
    body = flagged(body, isJumpTo(to), exits.at(-1)!.flag, leave);
  }
  if (runsOut) exits.push({ flag: done });

  const [only] = exits;
  const carried = exits.length === 1 ? only!.flag : undefined;
  const flagName = `${paragraph.name}-GOES-ON`;
  const isLeave = (step: Step): boolean => step === leave;
  // With the ways out removed first, the flag that they set can also guard what they skip.
  const stopping =
    carried && !runsOut ? withoutLeaves(plan, paragraph, body, { isLeave, carried }) : body;
  const turn = withoutLeaves(plan, paragraph, stopping!, {
    isLeave: (step) => isLeave(step) || isBack(step),
    flagName,
  });
  plan.setSteps(paragraph, [...loopWith(exits, turn!), ...rest]);
}

/** A new paragraph before the loop performs it as a range, and stands for it to all outside. */
function closeRange(plan: Plan, { from: last, to: first }: JumpEdge): void {
  const { flow } = plan;
  const run = flow.between(first, last);
  const [top, bottom] = [run[0]!, run.at(-1)!];
  const isInside = (position: number): boolean => first <= position && position <= last;
  const turnEnd = plan.newParagraph(`${top.name}-NEXT`, bottom.section);
  const after = plan.newParagraph(`${top.name}-DONE`, bottom.section);
  const driver = plan.newParagraph(`${top.name}-LOOP`, top.section);
  const onward = jumpTo(turnEnd.label);

  const bodies = run.map((each) => (hasJumps(each.steps) ? plainBody(plan, each) : each.steps));
  const outside = targetsIn(bodies.flat()).filter((to) => !isInside(flow.at(to)));
  const exits = outside.map((to) => exitTo(plan, bodies.flat(), to));
  const flags = exits.map(({ flag }) => flag);
  if (flow.completes(bodies.at(-1)!)) {
    exits.push({ flag: { name: `${top.name}-IS-DONE` }, then: jumpTo(after.label) });
    bodies.push([...bodies.pop()!, setFlag(exits.at(-1)!.flag, true)]);
  }
  run.forEach((paragraph, at) => {
    const leaving = outside.reduce(
      (steps, to, position) => flagged(steps, isJumpTo(to), flags[position]!, onward),
      bodies[at]!,
    );
    plan.setSteps(paragraph, leaving);
    plan.rewrite(paragraph, (step) => (isJumpTo(top.label)(step) ? [onward] : undefined));
  });

  // A jump into the middle comes in at the top, with a flag that takes it on.
  const dispatches = run.slice(1).flatMap(({ label, name }) => {
    const sources = flow.jumpsInto(flow.at(label)).filter((position) => !isInside(position));
    const flag = { name: `GOING-TO-${name}` };
    for (const source of sources.map((position) => flow.paragraphs[position]!)) {
      const steps = plainBody(plan, source);
      plan.setSteps(source, flagged(steps, isJumpTo(label), flag, jumpTo(driver.label)));
    }
    return sources.length > 0 ? [dispatch(flag, jumpTo(label))] : [];
  });
  const gate =
    dispatches.length > 0 && plan.newParagraph(`${top.name}-ENTRY`, top.section, dispatches);

  const turn = performOf((gate || top).label, turnEnd.label);
  plan.insertBefore(top, { ...driver, steps: loopWith(exits, [turn]) });
  if (gate) plan.insertBefore(top, gate);
  plan.insertAfter(bottom, turnEnd);
  plan.insertAfter(bottom, after);
  plan.replaceJumps(top.label, () => [jumpTo(driver.label)]);
  plan.moveEntry(top.label, driver.label);
  plan.changeRanges((range) => {
    if (range === turn.range) return undefined;
    const from = range.from === top.label ? driver.label : range.from;
    const to = range.to === bottom.label ? after.label : range.to;
    return from === range.from && to === range.to ? undefined : { ...range, from, to };
  });
}

function canClose(plan: Plan, edge: JumpEdge): boolean {
  const { flow } = plan;
  const { from: last, to: first } = edge;
  const run = flow.between(first, last);
  const isOdd = (step: Step): boolean => isIndirectJump(step) || isLeaving("section")(step);
  const isFit = (each: Paragraph): boolean =>
    !has(each.steps, isOdd) && (isNestable(each) || !hasJumps(each.steps));
  if (first === last || !run.every(isFit)) return run.every(isFit);
  const [top, bottom] = [run[0]!, run.at(-1)!];
  const bounded = flow.routines.all.filter(
    ({ from, to }) => to !== undefined && (from === top.label || to === bottom.label),
  );
  return (
    !top.glued &&
    !flow.paragraphs[last + 1]?.glued &&
    !run.some((each) => flow.isPinned(each)) &&
    inTheWayOf(flow, edge).length === 0 &&
    // A section's name follows its new first and last paragraphs by itself.
    bounded.every((routine) => flow.canRedirect(routine) || !flow.hasSubroutines(top))
  );
}

export const closeLoops: Pass = {
  name: "close-loops",
  summary: "Turn each remaining jump back into a loop that a flag ends",
  run(plan) {
    const { flow } = plan;
    const loops = flow.edges.filter((edge) => edge.to <= edge.from && canClose(plan, edge));
    const single = loops.filter(({ from, to }) => from === to);
    for (const { from } of single) closeParagraph(plan, flow.paragraphs[from]!);
    if (single.length > 0) return;
    const [shortest] = loops;
    const whole = loops.findLast(({ to }) => to === shortest!.to);
    if (whole) closeRange(plan, whole);
  },
};
