/** The passes that tidy tests and branches. */
import type { Condition, Relation } from "../../../grammar/index.js";
import type { Arm, Branch, Step, Test } from "../../model/control/procedure.js";
import { anyOf, bodyArm, branch, not, rewriteSteps } from "../../model/control/steps.js";
import { editable, type Pass } from "../pass.js";
import { areSameSteps, isIdle } from "../shapes.js";

function tidying(
  name: string,
  summary: string,
  change: (step: Step) => readonly Step[] | undefined,
): Pass {
  return {
    name,
    summary,
    run(plan, scope) {
      for (const paragraph of editable(plan, scope))
        plan.setSteps(paragraph, rewriteSteps(paragraph.steps, change));
    },
  };
}

export const cluster = tidying(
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
const callsFunction = (node: unknown): boolean =>
  typeof node === "object" &&
  node !== null &&
  ((node as { kind?: string }).kind === "function" ||
    Object.entries(node).some(
      ([key, part]) => !/^(?:at|end|statement)$/.test(key) && callsFunction(part),
    ));

export const elimCont = tidying(
  "elim-cont",
  "Remove CONTINUE, and the branches that do nothing",
  (step) => {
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
    return callsFunction(step.test) ? undefined : [];
  },
);

const OPPOSITES: Readonly<Record<Relation, Relation>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

function opposite(condition: Condition): Condition | undefined {
  // What came from a copybook or a REPLACE is not written out in its place.
  if (condition.at.origin || condition.end.origin) return undefined;
  if (condition.kind === "compare")
    return { ...condition, relation: OPPOSITES[condition.relation] };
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
  const condition = negated && opposite(negated);
  return condition ? { kind: "written", condition } : test;
}

export const normCond = tidying(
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

const casesOf = ({ test, arms: [then, otherwise] }: Branch): Arm[] => {
  const [first, ...others] = otherwise.steps;
  const rest =
    others.length === 0 && first?.kind === "if"
      ? casesOf(first)
      : others.length === 0 && first?.kind === "select" && !first.subject
        ? first.arms
        : first
          ? [{ ...bodyArm(otherwise.steps), opening: { kind: "other" } } as const]
          : [];
  return [{ opening: { kind: "test", test }, steps: then.steps }, ...rest];
};

export const flowOpt = tidying(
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
