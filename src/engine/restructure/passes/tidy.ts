/** The passes that tidy tests and branches. */
import { opposite, type Condition } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Arm, Branch, Step, Test } from "../../model/control/procedure.js";
import { alwaysTakesArm, anyOf, branch, mapArms, not } from "../../model/control/steps.js";
import { withParts } from "../../model/place.js";
import { atomsOf, operandsOfAtom, predicateOf } from "../../model/predicate.js";
import { Resolver } from "../../model/resolve.js";
import { stepPass } from "../transform/pass.js";
import { areSameSteps, isIdle, isSameStep, simpleTestsOf } from "../transform/step-filters.js";

/**
 * The subject is not tested again, so it does not matter whether a branch changes it. Each call
 * takes a step off every arm, so the calls end.
 */
function distributed(step: Step): Step[] {
  const last = step.arms[0]?.steps.at(-1);
  const isCommon =
    step.kind !== "verbatim" &&
    alwaysTakesArm(step) &&
    step.arms.every(({ steps }) => last && steps.length > 0 && isSameStep(steps.at(-1)!, last));
  if (!last || !isCommon) return [step];
  return [...distributed(mapArms(step, (steps) => steps.slice(0, -1))), last];
}

export const distribute = stepPass(
  "distribute",
  "Take a jump or PERFORM that ends every branch, and put it after them",
  distributed,
);

export const cluster = stepPass(
  "cluster",
  "Join the cases of a new EVALUATE that do the same",
  (step) => {
    if (step.kind !== "select" || !step.subject) return undefined;
    const otherwise = step.arms.find(({ opening }) => opening.kind === "other")?.steps ?? [];
    const arms: Arm[] = [];
    for (const arm of step.arms) {
      const { opening, steps } = arm;
      const at = arms.findIndex((each) => areSameSteps(each.steps, steps));
      const twin = arms[at]?.opening;
      if (opening.kind !== "values") arms.push(arm);
      else if (twin?.kind === "values")
        arms[at] = { steps, opening: { ...opening, values: [...twin.values, ...opening.values] } };
      else if (!areSameSteps(steps, otherwise)) arms.push(arm);
    }
    if (!arms.some(({ opening }) => opening.kind === "values")) return otherwise;
    return arms.length === step.arms.length ? undefined : [{ ...step, arms }];
  },
);

/** A function may do something besides giving its value, as RANDOM does. */
function callsFunction(program: Program, test: Test): boolean {
  const resolve = new Resolver(program);
  const operands = simpleTestsOf(test)
    .flatMap((each) =>
      each.kind === "written" ? atomsOf(predicateOf(resolve, each.condition)) : [],
    )
    .flatMap(operandsOfAtom);
  return operands.flatMap(withParts).some(({ kind }) => kind === "function");
}

export const elimCont = stepPass(
  "elim-cont",
  "Remove CONTINUE, and the branches that do nothing",
  (step, { flow }) => {
    if (isIdle(step) && step.statement?.verb === "CONTINUE") return [];
    if (step.kind === "perform" && step.loop.kind === "new" && step.arms[0]?.steps.length === 1) {
      const [only] = step.arms[0].steps;
      if (only?.kind === "perform" && only.range && only.loop.kind === "once")
        return [{ ...step, range: only.range, arms: [] }];
    }
    if (step.kind === "select" || step.kind === "action") {
      const isNeedless = ({ opening, steps }: Arm): boolean =>
        steps.length === 0 &&
        (opening.kind === "other" || (opening.kind === "handler" && !opening.written));
      const arms = step.arms.filter((arm) => !isNeedless(arm));
      return arms.length < step.arms.length ? [{ ...step, arms }] : undefined;
    }
    if (step.kind !== "if" || step.arms[0].steps.length > 0) return undefined;
    const otherwise = step.arms[1].steps;
    if (otherwise.length > 0) return [{ ...step, ...branch(not(step.test), otherwise) }];
    return callsFunction(flow.procedure.program, step.test) ? undefined : [];
  },
);

function negationOf(condition: Condition): Condition | undefined {
  // What came from a copybook or a REPLACE is not written out in its place.
  if (condition.at.origin || condition.end.origin) return undefined;
  if (condition.kind === "compare") return { ...condition, relation: opposite(condition.relation) };
  if (condition.kind === "class") return { ...condition, negated: !condition.negated };
  const inner = condition.kind === "not" ? condition.operand : undefined;
  return inner && inner.kind !== "and" && inner.kind !== "or" ? inner : undefined;
}

function normal(test: Test): Test {
  if (test.kind === "and" || test.kind === "or") {
    const operands = test.operands.map(normal);
    return operands.every((each, at) => each === test.operands[at]) ? test : { ...test, operands };
  }
  const negated =
    test.kind === "not" && test.operand.kind === "written"
      ? test.operand.condition
      : test.kind === "written" && test.condition.kind === "not" && !test.condition.at.origin
        ? test.condition.operand
        : undefined;
  const condition = negated && negationOf(negated);
  return condition ? { kind: "written", condition } : test;
}

export const normCond = stepPass(
  "norm-cond",
  "Turn NOT of a comparison into its opposite",
  (step) => {
    if (step.kind === "if" && normal(step.test) !== step.test)
      return [{ ...step, test: normal(step.test) }];
    if (step.kind !== "perform" || step.loop.kind !== "new") return undefined;
    const until = normal(step.loop.until);
    return until === step.loop.until ? undefined : [{ ...step, loop: { ...step.loop, until } }];
  },
);

const loneIf = ([step, ...others]: readonly Step[]): Branch | undefined =>
  step?.kind === "if" && others.length === 0 ? step : undefined;

/** An IF with its chain of ELSE IF, as the arms of an EVALUATE TRUE. */
function casesOf({ test, arms: [then, { steps }] }: Branch): Arm[] {
  const own: Arm = { opening: { kind: "test", test }, steps: then.steps };
  const only = steps.length === 1 ? steps[0] : undefined;
  if (only?.kind === "if") return [own, ...casesOf(only)];
  if (only?.kind === "select" && !only.subject) return [own, ...only.arms];
  return steps.length > 0 ? [own, { opening: { kind: "other" }, steps }] : [own];
}

export const flowOpt = stepPass(
  "flow-opt",
  "Join tests that lead to the same, and turn a chain of ELSE IF into EVALUATE",
  (step) => {
    if (step.kind !== "if") return undefined;
    const [then, otherwise] = step.arms;
    const inner = loneIf(otherwise.steps);
    if (inner && areSameSteps(then.steps, inner.arms[0].steps))
      return [
        { ...step, ...branch(anyOf([step.test, inner.test]), then.steps, inner.arms[1].steps) },
      ];
    const arms = casesOf(step);
    const tests = arms.filter(({ opening }) => opening.kind === "test");
    return tests.length >= 3 ? [{ kind: "select", arms }] : undefined;
  },
);
