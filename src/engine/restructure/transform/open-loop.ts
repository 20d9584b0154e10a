/** Makes an in-line PERFORM loop stop at once when a flag is set, with its counters as they are. */
import {
  printExpression,
  type Condition,
  type Expression,
  type Loop,
  type Varying,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Flag, Perform, Step, Test } from "../../model/control/procedure.js";
import {
  anyOf,
  bodyArm,
  branch,
  isSet,
  loopUntil,
  rewriteSteps,
  setFlag,
  textStep,
} from "../../model/control/steps.js";
import { meaningOf, nameOf } from "../../model/place.js";
import { Resolver } from "../../model/resolve.js";
import { isLeaving } from "./step-filters.js";

/** Gives the loop's body, followed by `next` unless the flag was set. */
type Finish = (body: readonly Step[], next: readonly Step[]) => readonly Step[];

function isIndex(resolve: Resolver, expression: Expression): boolean {
  const value = resolve.value(expression);
  return meaningOf(value)?.kind === "other" && !/^(?:TALLY|RETURN-CODE)$/.test(nameOf(value)!);
}

const isOperand = ({ kind }: Expression): boolean => kind === "literal" || kind === "reference";

function start(resolve: Resolver, { item, from }: Varying): Step {
  const [counter, first] = [printExpression(item), printExpression(from)];
  if (isIndex(resolve, item) || isIndex(resolve, from))
    return textStep(`SET ${counter} TO ${first}`);
  return textStep(
    isOperand(from) ? `MOVE ${first} TO ${counter}` : `COMPUTE ${counter} = ${first}`,
  );
}

function advance(resolve: Resolver, { item, by }: Varying): Step {
  const [counter, amount] = [printExpression(item), by ? printExpression(by) : "1"];
  if (isIndex(resolve, item)) return textStep(`SET ${counter} UP BY ${amount}`);
  if (!by || isOperand(by)) return textStep(`ADD ${amount} TO ${counter}`);
  return textStep(`COMPUTE ${counter} = ${counter} + (${amount})`);
}

const written = (condition: Condition): Test => ({ kind: "written", condition });

/** The EXIT PERFORMs of a loop's body that belong to that loop. */
export function ownLeaves(body: readonly Step[], scope: "loop" | "cycle"): Set<Step> {
  const own = (steps: readonly Step[]): Step[] =>
    steps.flatMap((step) =>
      step.kind === "perform" ? [] : [step, ...step.arms.flatMap((arm) => own(arm.steps))],
    );
  return new Set(own(body).filter(isLeaving(scope)));
}

/** VARYING would step its counter once more before it saw the flag, so the steps are written out. */
function unrolled(
  resolve: Resolver,
  { levels, testAfter }: Loop & { kind: "varying" },
  flag: Flag,
  body: readonly Step[],
  finish: Finish,
): Step[] {
  const carry = (at: number): Step[] => [
    advance(resolve, levels[at]!),
    ...levels.slice(at + 1, testAfter ? undefined : at + 2).map((level) => start(resolve, level)),
  ];
  const starts = levels.map((level) => start(resolve, level));
  const done: Flag = { name: "LOOP-IS-DONE" };
  if (testAfter) {
    const next = levels.reduce<Step>(
      (finished, level, at) => branch(written(level.until), [finished], carry(at)),
      setFlag(done, true),
    );
    const loop = loopUntil(anyOf([isSet(flag), isSet(done)]), finish(body, [next]));
    return [...starts, loop, branch(isSet(done), [setFlag(done, false)])];
  }
  // EXIT PERFORM ends every level, and each level becomes a loop of its own.
  const exits = ownLeaves(levels.length > 1 ? body : [], "loop");
  const exiting = rewriteSteps(body, (step) =>
    exits.has(step) ? [setFlag(done, true), step] : undefined,
  );
  const stops = anyOf([isSet(flag), ...(exits.size > 0 ? [isSet(done)] : [])]);
  const loopAt = (at: number): Step =>
    at === levels.length - 1
      ? loopUntil(anyOf([isSet(flag), written(levels[at]!.until)]), finish(exiting, carry(at)))
      : loopUntil(anyOf([stops, written(levels[at]!.until)]), [
          loopAt(at + 1),
          branch(stops, [], carry(at)),
        ]);
  const clearing = exits.size > 0 ? [branch(isSet(done), [setFlag(done, false)])] : [];
  return [...starts, loopAt(0), ...clearing];
}

export function openedLoop(program: Program, step: Perform, flag: Flag, finish: Finish): Step[] {
  const { loop } = step;
  const body = step.arms[0]!.steps;
  const stopping = (tests: readonly Test[], testAfter: boolean): Step[] => [
    loopUntil(anyOf([isSet(flag), ...tests]), finish(body, []), testAfter),
  ];
  switch (loop.kind) {
    case "once":
    case "times":
      // The count is kept out of sight, so the remaining turns are taken and do nothing.
      return [{ ...step, arms: [bodyArm([branch(isSet(flag), [], finish(body, []))])] }];
    case "forever":
      return stopping([], false);
    case "until":
      return stopping([written(loop.until)], loop.testAfter);
    case "new":
      return stopping(loop.isEndless ? [] : [loop.until], loop.testAfter);
    case "varying":
      return unrolled(new Resolver(program), loop, flag, body, finish);
  }
}
