/** The passes that make one subroutine of several with the same text. */
import { byPlace } from "../../../grammar/index.js";
import { hasOwnName, type Paragraph } from "../../model/control/procedure.js";
import { allSteps, rangesOf } from "../../model/control/steps.js";
import { groupedBy } from "../../base/grouped-by.js";
import type { Pass } from "../pass.js";
import { hasJumps, isInert } from "../shapes.js";
import type { Survey } from "../survey.js";
import { directivesIn, replacesIn } from "../text/obstacles.js";
import { inOwnText } from "../text/outline.js";
import { wordsOf } from "../text/words.js";

/** Each paragraph that is only ever performed alone, with the first that has the same text. */
function twinsIn(survey: Survey): [twin: Paragraph, first: Paragraph][] {
  const { program } = survey.procedure;
  const changes = [...replacesIn(program), ...directivesIn(program)];
  const isAlone = (paragraph: Paragraph): boolean => {
    const { label, steps } = paragraph;
    const place = survey.at(label);
    return (
      hasOwnName(paragraph) &&
      !paragraph.frozen &&
      !isInert(paragraph) &&
      !hasJumps(steps) &&
      survey.canLift(place, place) &&
      survey.jumpsInto(place).length === 0 &&
      survey.routines.reaching(label).every(({ from, to }) => from === label && to === label) &&
      allSteps(steps).every(
        ({ kind, statement }) => kind !== "leave" && !statement?.annotations.length,
      )
    );
  };
  // The same name may mean another paragraph in another section.
  const textOf = (paragraph: Paragraph): string => {
    const ranges = allSteps(paragraph.steps).flatMap(rangesOf);
    const words = wordsOf(program, paragraph);
    // The same words may mean others once a REPLACE or a directive has come between.
    const name = inOwnText(paragraph.written!.name!.at);
    const passed = changes.filter((at) => byPlace(at, name) < 0).length;
    return JSON.stringify([words, passed, ranges.map(({ from, to }) => [from, to])]);
  };
  return [...groupedBy(survey.paragraphs.filter(isAlone), textOf).values()].flatMap(
    ([first, ...others]) => others.map((twin): [Paragraph, Paragraph] => [twin, first!]),
  );
}

export const replacePar: Pass = {
  name: "replace-par",
  summary: "Where performed paragraphs have the same text, perform only the first",
  run(plan) {
    for (const [{ label }, { label: first }] of twinsIn(plan.survey)) {
      if (!plan.survey.canRedirect({ from: label, to: label })) continue;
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
    const { survey } = plan;
    for (const [twin] of twinsIn(survey))
      if (!survey.isStart(twin) && !survey.isExit(twin)) plan.lift([twin]);
  },
};
