/** The passes that make the text uniform. A step that is copied is written afresh. */
import { withoutPeriods } from "../transform/body.js";
import { editable, stepPass, type Pass } from "../transform/pass.js";

export const prettyPrint = stepPass(
  "pretty-print",
  "Put each statement on a line of its own, indented by its nesting",
  (step) => [{ ...step }],
);

export const addEndIf = stepPass("add-end-if", "Close each IF with END-IF", (step) =>
  step.statement?.kind === "if" && !step.statement.terminator ? [{ ...step }] : undefined,
);

export const remDots: Pass = {
  name: "rem-dots",
  summary: "Make each paragraph one sentence, with no NEXT SENTENCE",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope))
      plan.setSteps(paragraph, withoutPeriods(plan, paragraph));
  },
};
