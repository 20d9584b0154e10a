import type { Paragraph } from "../../model/control/procedure.js";
import { allSteps, targetsOf } from "../../model/control/steps.js";
import { plainBody } from "../body.js";
import { withoutLeaves } from "../leaves.js";
import { editable, type Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, hasJumps, isJump } from "../shapes.js";

/** A paragraph that nothing reaches keeps its statements, and says where it went on to. */
function cutLoose(plan: Plan, paragraph: Paragraph): void {
  const { survey } = plan;
  const body = plainBody(plan, paragraph);
  const steps = withoutLeaves(plan, paragraph, body, { isLeave: isJump, flagName: "LEAVING" });
  const targets = [...new Set(allSteps(paragraph.steps).flatMap(targetsOf))];
  const names = targets.map((label) => survey.paragraphs[survey.at(label)]!.name);
  if (steps)
    plan.change(paragraph, { steps, remark: `Never reached. It led to ${names.join(", ")}.` });
}

export const elimDeadCode: Pass = {
  name: "elim-dead-code",
  summary:
    "Make comments of statements after a jump, and take the jumps out of unreached paragraphs",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope)) {
      if (!hasJumps(paragraph.steps)) continue;
      const isReached = plan.survey.routines.reaching(paragraph.label).length > 0;
      const isPlain = !has(paragraph.steps, (step) => isJump(step) && step.kind !== "jump");
      if (!isReached && isPlain) cutLoose(plan, paragraph);
      else plainBody(plan, paragraph);
    }
  },
};
