/** Turns a jump back into a loop that runs until a flag says where to go next. */
import type { Flag, Label, Paragraph, Step } from "../../model/control/procedure.js";
import {
  allSteps,
  anyOf,
  holds,
  isSet,
  jumpTo,
  loopUntil,
  performOf,
  rewriteSteps,
  setFlag,
  targetsOf,
} from "../../model/control/steps.js";
import { plainBody } from "../body.js";
import { dispatch, flagFor, flagged, newLeave, withoutLeaves } from "../leaves.js";
import type { Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, hasJumps, isJump, isJumpTo, isLeaving, isNestable } from "../shapes.js";
import type { Span } from "../survey.js";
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
    return [
      {
        ...loopUntil(until, body),
        loop: { kind: "new", until, testAfter: false, isEndless: true },
      },
    ];
  }
  return [
    loopUntil(anyOf(exits.map(({ flag }) => isSet(flag))), body),
    ...exits.slice(0, -1).map(({ flag, then }) => dispatch(flag, then!)),
    setFlag(last.flag, false),
    ...(last.then ? [last.then] : []),
  ];
}

const targetsIn = (steps: readonly Step[]): Label[] => [
  ...new Set(allSteps(steps).flatMap(targetsOf)),
];

function exitTo(plan: Plan, steps: readonly Step[], to: Label): Exit {
  const { name } = plan.survey.paragraphs[plan.survey.at(to)]!;
  return { flag: flagFor(steps, isJumpTo(to), `GOING-TO-${name}`), then: jumpTo(to) };
}

function closeParagraph(plan: Plan, paragraph: Paragraph): void {
  const { survey } = plan;
  const steps = plainBody(plan, paragraph);
  const isBack = isJumpTo(paragraph.label);
  const end = steps.findLastIndex((step) => holds(step, isBack)) + 1;
  if (end === 0) return;
  const rest = steps.slice(end);
  let body: readonly Step[] = steps.slice(0, end);
  const leave = newLeave();
  const isFall = isFallFrom(survey, survey.at(paragraph.label));
  const exits: Exit[] = [];
  const done: Flag = { name: `${paragraph.name}-IS-DONE` };
  const runsOut = survey.completes(body);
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
function closeRange(plan: Plan, { from: last, to: first }: Span): void {
  const { survey } = plan;
  const run = survey.between(first, last);
  const [top, bottom] = [run[0]!, run.at(-1)!];
  const isInside = (place: number): boolean => first <= place && place <= last;
  const turnEnd = plan.newParagraph(`${top.name}-NEXT`, bottom.section);
  const after = plan.newParagraph(`${top.name}-DONE`, bottom.section);
  const driver = plan.newParagraph(`${top.name}-LOOP`, top.section);
  const onward = jumpTo(turnEnd.label);

  const bodies = run.map((each) => (hasJumps(each.steps) ? plainBody(plan, each) : each.steps));
  const outside = targetsIn(bodies.flat()).filter((to) => !isInside(survey.at(to)));
  const exits = outside.map((to) => exitTo(plan, bodies.flat(), to));
  const flags = exits.map(({ flag }) => flag);
  if (survey.completes(bodies.at(-1)!)) {
    exits.push({ flag: { name: `${top.name}-IS-DONE` }, then: jumpTo(after.label) });
    bodies.push([...bodies.pop()!, setFlag(exits.at(-1)!.flag, true)]);
  }
  run.forEach((paragraph, at) => {
    const leaving = outside.reduce(
      (steps, to, place) => flagged(steps, isJumpTo(to), flags[place]!, onward),
      bodies[at]!,
    );
    const isBack = isJumpTo(top.label);
    plan.setSteps(
      paragraph,
      rewriteSteps(leaving, (step) => (isBack(step) ? [onward] : undefined)),
    );
  });

  // A jump into the middle comes in at the top, with a flag that takes it on.
  const dispatches = run.slice(1).flatMap(({ label, name }) => {
    const sources = survey.jumpsInto(survey.at(label)).filter((place) => !isInside(place));
    const flag = { name: `GOING-TO-${name}` };
    for (const source of sources.map((place) => survey.paragraphs[place]!))
      plan.setSteps(
        source,
        flagged(plainBody(plan, source), isJumpTo(label), flag, jumpTo(driver.label)),
      );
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

function canClose(plan: Plan, span: Span): boolean {
  const { survey } = plan;
  const { from: last, to: first } = span;
  const run = survey.between(first, last);
  const isOdd = (step: Step): boolean =>
    (isJump(step) && step.kind !== "jump") || isLeaving("section")(step);
  const isFit = (each: Paragraph): boolean =>
    !has(each.steps, isOdd) && (isNestable(each) || !hasJumps(each.steps));
  if (first === last || !run.every(isFit)) return run.every(isFit);
  const [top, bottom] = [run[0]!, run.at(-1)!];
  const bounded = survey.routines.all.filter(
    ({ from, to }) => to !== undefined && (from === top.label || to === bottom.label),
  );
  return (
    !top.glued &&
    !survey.paragraphs[last + 1]?.glued &&
    !run.some((each) => survey.isPinned(each)) &&
    inTheWayOf(survey, span).length === 0 &&
    // A section's name follows its new first and last paragraphs by itself.
    bounded.every((routine) => survey.canRedirect(routine) || !survey.hasSubroutines(top))
  );
}

export const closeLoops: Pass = {
  name: "close-loops",
  summary: "Turn each remaining jump back into a loop that a flag ends",
  run(plan) {
    const { survey } = plan;
    const loops = survey.spans.filter((span) => span.to <= span.from && canClose(plan, span));
    const single = loops.filter(({ from, to }) => from === to);
    for (const { from } of single) closeParagraph(plan, survey.paragraphs[from]!);
    if (single.length > 0) return;
    const [shortest] = loops;
    const whole = loops.findLast(({ to }) => to === shortest!.to);
    if (whole) closeRange(plan, whole);
  },
};
