import type { Step } from "../../model/control/procedure.js";
import { alwaysTakesArm, mapArms, rewriteSteps } from "../../model/control/steps.js";
import { editable, type Pass } from "../pass.js";
import { isSameStep } from "../shapes.js";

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

export const distribute: Pass = {
  name: "distribute",
  summary: "Take a jump or PERFORM that ends every branch, and put it after them",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope))
      plan.setSteps(paragraph, rewriteSteps(paragraph.steps, distributed));
  },
};
