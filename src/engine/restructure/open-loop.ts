/** Makes an in-line PERFORM loop stop at once when a flag is set, with its counters as they are. */
import { printExpression, type Expression, type Varying } from "../../grammar/index.js";
import type { Flag, Perform, Step, Test } from "../flow/procedure.js";
import { anyOf, bodyArm, branch, isSet, loopUntil, setFlag, textStep } from "../flow/steps.js";
import type { Program } from "../layout/program.js";
import { numbersOf } from "./text/spelling.js";

/** Gives the loop's body, followed by `next` unless the flag was set. */
type Finish = (body: readonly Step[], next: readonly Step[]) => readonly Step[];

function isIndex({ scope }: Program, value: Expression): boolean {
  if (value.kind !== "reference") return false;
  const [meaning] = scope.lookUp(value);
  return meaning?.kind === "other" && !/^(?:TALLY|RETURN-CODE)$/.test(value.name);
}

const printed = (program: Program, value: Expression): string =>
  printExpression(value, numbersOf(program));

function start(program: Program, { item, from }: Varying): Step {
  const [counter, first] = [printed(program, item), printed(program, from)];
  if (isIndex(program, item) || isIndex(program, from))
    return textStep(`SET ${counter} TO ${first}`);
  const isPlain = from.kind === "literal" || from.kind === "reference";
  return textStep(isPlain ? `MOVE ${first} TO ${counter}` : `COMPUTE ${counter} = ${first}`);
}

function advance(program: Program, { item, by }: Varying): Step {
  const [counter, amount] = [printed(program, item), by ? printed(program, by) : "1"];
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

/** VARYING would step its counter once more before it saw the flag, so the steps are written out. */
function unrolled(
  program: Program,
  levels: readonly Varying[],
  testAfter: boolean,
  flag: Flag,
  withBody: (next: readonly Step[]) => readonly Step[],
): Step[] {
  const carry = (at: number): Step[] => [
    advance(program, levels[at]!),
    ...levels.slice(at + 1, testAfter ? undefined : at + 2).map((level) => start(program, level)),
  ];
  const starts = levels.map((level) => start(program, level));
  if (testAfter) {
    const done: Flag = { name: "LOOP-IS-DONE" };
    const next = levels.reduce<Step>(
      (finished, level, at) => branch(written(level), [finished], carry(at)),
      setFlag(done, true),
    );
    const loop = loopUntil(anyOf([isSet(flag), isSet(done)]), withBody([next]));
    return [...starts, loop, branch(isSet(done), [setFlag(done, false)])];
  }
  const loopAt = (at: number): Step => {
    const isInnermost = at === levels.length - 1;
    const body = isInnermost
      ? withBody(carry(at))
      : [loopAt(at + 1), branch(isSet(flag), [], carry(at))];
    return loopUntil(anyOf([isSet(flag), written(levels[at]!)]), body);
  };
  return [...starts, loopAt(0)];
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
      return unrolled(program, loop.levels, loop.testAfter, flag, (next) => finish(body, next));
  }
}
