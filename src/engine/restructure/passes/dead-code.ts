import type { Paragraph } from "../../model/control/procedure.js";
import { plainBody } from "../transform/body.js";
import { withoutLeaves } from "../transform/leaves.js";
import { editable, type Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import { has, hasJumps, isIndirectJump, isJump, targetsIn } from "../transform/step-filters.js";

/** A paragraph that nothing reaches keeps its statements, and says where it went on to. */
function cutLoose(plan: Plan, paragraph: Paragraph): void {
  const body = plainBody(plan, paragraph);
  const steps = withoutLeaves(plan, paragraph, body, { isLeave: isJump, flagName: "LEAVING" });
  const names = targetsIn(paragraph.steps).map((label) => plan.flow.paragraph(label).name);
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
      const isReached = plan.flow.routines.reaching(paragraph.label).length > 0;
      const isPlain = !has(paragraph.steps, isIndirectJump);
      if (!isReached && isPlain) cutLoose(plan, paragraph);
      else plainBody(plan, paragraph);
    }
  },
};
