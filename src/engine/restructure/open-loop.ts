/** Makes an in-line PERFORM loop stop at once when a flag is set, with its counters as they are. */
import { printExpression, type Expression, type Varying } from "../../grammar/index.js";
import type { Flag, Perform, Step, Test } from "../model/control/procedure.js";
import {
  anyOf,
  bodyArm,
  branch,
  isSet,
  loopUntil,
  rewriteSteps,
  setFlag,
  textStep,
} from "../model/control/steps.js";
import type { Program } from "../layout/program.js";
import { isLeaving } from "./shapes.js";

/** Gives the loop's body, followed by `next` unless the flag was set. */
type Finish = (body: readonly Step[], next: readonly Step[]) => readonly Step[];

function isIndex({ scope }: Program, value: Expression): boolean {
  if (value.kind !== "reference") return false;
  const [meaning] = scope.lookUp(value);
  return meaning?.kind === "other" && !/^(?:TALLY|RETURN-CODE)$/.test(value.name);
}

function start(program: Program, { item, from }: Varying): Step {
  const [counter, first] = [printExpression(item), printExpression(from)];
  if (isIndex(program, item) || isIndex(program, from))
    return textStep(`SET ${counter} TO ${first}`);
  const isPlain = from.kind === "literal" || from.kind === "reference";
  return textStep(isPlain ? `MOVE ${first} TO ${counter}` : `COMPUTE ${counter} = ${first}`);
}

function advance(program: Program, { item, by }: Varying): Step {
  const [counter, amount] = [printExpression(item), by ? printExpression(by) : "1"];
  if (isIndex(program, item)) return textStep(`SET ${counter} UP BY ${amount}`);
  const isPlain = !by || by.kind === "literal" || by.kind === "reference";
  return textStep(
    isPlain ? `ADD ${amount} TO ${counter}` : `COMPUTE ${counter} = ${counter} + (${amount})`,
  );
}

const written = ({ until }: Pick<Varying, "until">): Test => ({
  kind: "written",
  condition: until,
});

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
  program: Program,
  levels: readonly Varying[],
  testAfter: boolean,
  flag: Flag,
  body: readonly Step[],
  finish: Finish,
): Step[] {
  const carry = (at: number): Step[] => [
    advance(program, levels[at]!),
    ...levels.slice(at + 1, testAfter ? undefined : at + 2).map((level) => start(program, level)),
  ];
  const starts = levels.map((level) => start(program, level));
  const done: Flag = { name: "LOOP-IS-DONE" };
  if (testAfter) {
    const next = levels.reduce<Step>(
      (finished, level, at) => branch(written(level), [finished], carry(at)),
      setFlag(done, true),
    );
    const loop = loopUntil(anyOf([isSet(flag), isSet(done)]), finish(body, [next]));
    return [...starts, loop, branch(isSet(done), [setFlag(done, false)])];
  }
  // EXIT PERFORM ends every level, and each level is now a loop of its own.
  const exits = ownLeaves(levels.length > 1 ? body : [], "loop");
  const exiting = rewriteSteps(body, (step) =>
    exits.has(step) ? [setFlag(done, true), step] : undefined,
  );
  const stops = anyOf([isSet(flag), ...(exits.size > 0 ? [isSet(done)] : [])]);
  const loopAt = (at: number): Step =>
    at === levels.length - 1
      ? loopUntil(anyOf([isSet(flag), written(levels[at]!)]), finish(exiting, carry(at)))
      : loopUntil(anyOf([stops, written(levels[at]!)]), [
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
      return stopping([written(loop)], loop.testAfter);
    case "new":
      return stopping(loop.isEndless ? [] : [loop.until], loop.testAfter);
    case "varying":
      return unrolled(program, loop.levels, loop.testAfter, flag, body, finish);
  }
}
