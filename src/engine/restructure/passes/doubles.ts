/** The passes that make one subroutine of several with the same text. */
import { groupedBy } from "../../base/grouped-by.js";
import { hasOwnName, type Paragraph } from "../../model/control/procedure.js";
import { allSteps, rangesOf } from "../../model/control/steps.js";
import { wordsOf } from "../source/words.js";
import type { FlowIndex } from "../transform/flow-index.js";
import type { Pass } from "../transform/pass.js";
import { hasJumps, isInert } from "../transform/step-filters.js";

/** Each paragraph that is only ever performed alone, with the first that has the same text. */
function twinsIn(flow: FlowIndex): [twin: Paragraph, first: Paragraph][] {
  const { program } = flow.procedure;
  const isAlone = (paragraph: Paragraph): boolean => {
    const { label, steps } = paragraph;
    const position = flow.at(label);
    return (
      hasOwnName(paragraph) &&
      !paragraph.frozen &&
      !isInert(paragraph) &&
      !hasJumps(steps) &&
      flow.canLift(position, position) &&
      flow.jumpsInto(position).length === 0 &&
      flow.routines.reaching(label).every(({ from, to }) => from === label && to === label) &&
      allSteps(steps).every(
        ({ kind, statement }) => kind !== "leave" && !statement?.annotations.length,
      )
    );
  };
  // The same name may mean another paragraph in another section.
  const textOf = (paragraph: Paragraph): string => {
    const ranges = allSteps(paragraph.steps).flatMap(rangesOf);
    const words = wordsOf(program, paragraph);
    return JSON.stringify([words, ranges.map(({ from, to }) => [from, to])]);
  };
  return [...groupedBy(flow.paragraphs.filter(isAlone), textOf).values()].flatMap(
    ([first, ...others]) => others.map((twin): [Paragraph, Paragraph] => [twin, first!]),
  );
}

export const replacePar: Pass = {
  name: "replace-par",
  summary: "Where performed paragraphs have the same text, perform only the first",
  run(plan) {
    for (const [{ label }, { label: first }] of twinsIn(plan.flow)) {
      if (!plan.flow.canRedirect({ from: label, to: label })) continue;
      plan.changeRanges((range) =>
        range.from === label && range.to === label ? { from: first, to: first } : undefined,
      );
    }
  },
};

export const remDoubles: Pass = {
  name: "rem-doubles",
  summary: "Remove a paragraph that nothing uses and that repeats another. Its name is lost",
  run(plan) {
    const { flow } = plan;
    for (const [twin] of twinsIn(flow))
      if (!flow.isStart(twin) && !flow.isExit(twin)) plan.lift([twin]);
  },
};
