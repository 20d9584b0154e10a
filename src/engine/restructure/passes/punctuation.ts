/** The passes that make the text uniform. A step that is copied is written afresh. */
import { allSteps, rewriteSteps } from "../../model/control/steps.js";
import { withoutPeriods } from "../body.js";
import { editable, type Pass } from "../pass.js";

export const prettyPrint: Pass = {
  name: "pretty-print",
  summary: "Put each statement on a line of its own, indented by its nesting",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope))
      plan.setSteps(
        paragraph,
        rewriteSteps(paragraph.steps, (step) => [{ ...step }]),
      );
  },
};

export const addEndIf: Pass = {
  name: "add-end-if",
  summary: "Close each IF with END-IF",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope)) {
      const open = allSteps(paragraph.steps).filter(
        ({ statement }) => statement?.kind === "if" && !statement.terminator,
      );
      plan.setSteps(
        paragraph,
        rewriteSteps(paragraph.steps, (step) => (open.includes(step) ? [{ ...step }] : undefined)),
      );
    }
  },
};

export const remDots: Pass = {
  name: "rem-dots",
  summary: "Make each paragraph one sentence, with no NEXT SENTENCE",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope))
      plan.setSteps(paragraph, withoutPeriods(plan, paragraph));
  },
};
