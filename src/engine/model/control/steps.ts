/** Makes steps, and finds and replaces them. */
import { memoised } from "../../base/memo.js";
import type {
  Arm,
  Branch,
  Flag,
  Jump,
  Label,
  Perform,
  Range,
  SetFlag,
  Step,
  Test,
  Text,
} from "./procedure.js";

export const jumpTo = (to: Label): Jump => ({ kind: "jump", to, arms: [] });

export const setFlag = (flag: Flag, value: boolean): SetFlag => ({
  kind: "flag",
  flag,
  value,
  arms: [],
});

export const textStep = (text: string, halts = false): Text => ({
  kind: "text",
  text,
  halts,
  arms: [],
});

export const bodyArm = (steps: readonly Step[]): Arm => ({ opening: { kind: "body" }, steps });

export function branch(test: Test, then: readonly Step[], otherwise: readonly Step[] = []): Branch {
  const arms: Branch["arms"] = [
    { opening: { kind: "then" }, steps: then },
    { opening: { kind: "else" }, steps: otherwise },
  ];
  return { kind: "if", test, arms };
}

export function performOf(from: Label, to = from): Perform {
  return { kind: "perform", range: { from, to }, loop: { kind: "once" }, arms: [] };
}

export function loopUntil(until: Test, body: readonly Step[], testAfter = false): Perform {
  return { kind: "perform", loop: { kind: "new", until, testAfter }, arms: [bodyArm(body)] };
}

export const isSet = (flag: Flag): Test => ({ kind: "flag", flag });

export const not = (operand: Test): Test =>
  operand.kind === "not" ? operand.operand : { kind: "not", operand };

export function anyOf(tests: readonly Test[]): Test {
  const operands = tests.flatMap((test) => (test.kind === "or" ? test.operands : [test]));
  return operands.length === 1 ? operands[0]! : { kind: "or", operands };
}

/**
 * The steps with all those nested in them, in the order of the source. Like every recursion over
 * steps, it goes only as deep as statements nest, which the parser limits.
 */
export const allSteps: (steps: readonly Step[]) => readonly Step[] = memoised(
  (steps: readonly Step[]) =>
    steps.flatMap((step) => [step, ...step.arms.flatMap((arm) => allSteps(arm.steps))]),
);

/** Whether the step, or any nested in it, is one that is sought. */
export const holds = (step: Step, isSought: (step: Step) => boolean): boolean =>
  isSought(step) || step.arms.some(({ steps }) => allSteps(steps).some(isSought));

/** Where a step itself may jump to. */
export function targetsOf(step: Step): readonly Label[] {
  switch (step.kind) {
    case "jump":
      return [step.to];
    case "computed-jump":
      return step.targets;
    case "altered-jump":
      return step.initial === undefined ? step.targets : [step.initial, ...step.targets];
    case "action":
      return step.hidden;
    default:
      return [];
  }
}

/** The ranges that a step itself runs. */
export function rangesOf(step: Step): readonly Range[] {
  if (step.kind === "action") return step.ranges;
  return step.kind === "perform" && step.range ? [step.range] : [];
}

/** Whether one of the arms of an IF, EVALUATE, SEARCH or statement with handlers is sure to run. */
export function alwaysTakesArm(step: Step): boolean {
  const openings = step.arms.map(({ opening }) => opening);
  if (step.kind === "if" || step.kind === "verbatim") return true;
  if (step.statement?.kind === "search") return openings.some(({ kind }) => kind === "handler");
  if (openings.some((each) => each.kind === "other" || isWhenOther(each))) return true;
  // After a failure of another kind, a statement on a file runs neither of its handlers.
  const isTotal = /^(?:ADD|SUBTRACT|MULTIPLY|DIVIDE|COMPUTE|STRING|UNSTRING|RETURN)$/;
  return step.kind === "action" && isTotal.test(step.statement.verb) && openings.length === 2;
}

const isWhenOther = (opening: Arm["opening"]): boolean =>
  opening.kind === "when" &&
  opening.written.some((when) => "objects" in when && when.objects.length === 0);

/** The same list if nothing has changed, so that what is untouched keeps its identity. */
export function sameIfEqual<Item>(old: readonly Item[], fresh: readonly Item[]): readonly Item[] {
  const isSame = old.length === fresh.length && old.every((item, index) => item === fresh[index]);
  return isSame ? old : fresh;
}

/** The step with each of its lists of nested steps changed. */
export function mapArms(step: Step, change: (steps: readonly Step[]) => readonly Step[]): Step {
  if (step.arms.length === 0) return step;
  const arms = step.arms.map((arm) => {
    const steps = change(arm.steps);
    return steps === arm.steps ? arm : { ...arm, steps };
  });
  return sameIfEqual(step.arms, arms) === step.arms ? step : ({ ...step, arms } as Step);
}

/** Changes each list of steps, from the inside out. */
export function rewriteLists(
  steps: readonly Step[],
  change: (steps: readonly Step[]) => readonly Step[],
): readonly Step[] {
  const inner = steps.map((step) =>
    step.kind === "verbatim" ? step : mapArms(step, (nested) => rewriteLists(nested, change)),
  );
  return sameIfEqual(steps, change(inner));
}

/** Replaces each step for which `change` gives something, from the inside out. */
export function rewriteSteps(
  steps: readonly Step[],
  change: (step: Step) => readonly Step[] | undefined,
): readonly Step[] {
  return rewriteLists(steps, (list) => list.flatMap((step) => change(step) ?? [step]));
}
