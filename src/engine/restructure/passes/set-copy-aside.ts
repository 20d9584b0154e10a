import { performOf } from "../../model/control/steps.js";
import { editable, type Pass } from "../transform/pass.js";

export const setCopyAside: Pass = {
  name: "set-copy-aside",
  summary: "Perform the copied text of a paragraph that jumps, so that the rest can be rewritten",
  run(plan, scope) {
    for (const paragraph of editable(plan, scope)) {
      plan.rewrite(paragraph, (step) => {
        if (step.kind !== "verbatim") return undefined;
        const aside = plan.newParagraph(`${paragraph.name}-TEXT`, paragraph.section, [step]);
        plan.addSubroutines([{ ...aside, frozen: "its paragraph cannot be written afresh" }]);
        return [performOf(aside.label), { kind: "period", arms: [] }];
      });
    }
  },
};
