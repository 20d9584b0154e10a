/** The passes that tidy paragraphs and sections. */
import {
  hasOwnName,
  type Paragraph,
  type Range,
  type Step,
} from "../../model/control/procedure.js";
import { append } from "../body.js";
import type { Pass } from "../pass.js";
import { BAR_PARAGRAPH, type Plan } from "../plan.js";
import { hasJumps, isInert, isNestable } from "../shapes.js";
import type { Survey } from "../survey.js";

export const addBarSec: Pass = {
  name: "add-bar-sec",
  summary: "End the program with GOBACK, so that subroutines can stand after it",
  run(plan) {
    const { paragraphs, spans } = plan.survey;
    if (spans.length > 0 && plan.survey.hasSubroutines(paragraphs.at(-1)!)) plan.addBar();
  },
};

export const remEmptySec: Pass = {
  name: "rem-empty-sec",
  summary: "Remove the end that add-bar-sec made, if no subroutine came to stand after it",
  run(plan) {
    const { survey } = plan;
    const last = survey.paragraphs.at(-1);
    if (last?.name !== BAR_PARAGRAPH || !isUnnamed(survey, last)) return;
    const texts = last.steps.filter(({ kind }) => kind !== "period");
    if (texts.length === 1 && (!last.written || texts[0]!.statement?.verb === "GOBACK"))
      plan.lift([last]);
  },
};

/** No statement names it. */
const isUnnamed = (survey: Survey, paragraph: Paragraph): boolean =>
  !survey.isStart(paragraph) &&
  !survey.isExit(paragraph) &&
  survey.jumpsInto(survey.at(paragraph.label)).length === 0;

/** Ends the ranges that end at an idle paragraph at the one before. */
function shorten(plan: Plan, place: number): boolean {
  const { survey } = plan;
  const [previous, paragraph] = [survey.paragraphs[place - 1], survey.paragraphs[place]!];
  const ending = survey.routines.all.filter(({ to }) => to === paragraph.label);
  const isFit =
    previous?.section === paragraph.section &&
    isInert(paragraph) &&
    !paragraph.frozen &&
    !survey.isStart(paragraph) &&
    survey.jumpsInto(place).length === 0 &&
    // Two ranges with one end must not come to be under way together.
    (ending.length === 0 || !survey.isExit(previous)) &&
    ending.every((routine) => survey.canRedirect(routine));
  if (!isFit || !plan.claim(place - 1, place)) return false;
  plan.changeRanges((range) =>
    range.to === paragraph.label ? { ...range, to: previous.label } : undefined,
  );
  plan.lift([paragraph]);
  return true;
}

export const remLabels: Pass = {
  name: "rem-labels",
  summary: "Remove the paragraphs that restructuring made and no longer needs",
  run(plan) {
    const { survey } = plan;
    survey.paragraphs.forEach((paragraph, place) => {
      const previous = survey.paragraphs[place - 1];
      if (paragraph.written || paragraph.name === BAR_PARAGRAPH || shorten(plan, place)) return;
      if (!previous || !isUnnamed(survey, paragraph)) return;
      const isReached = survey.routines.reaching(paragraph.label).length > 0;
      const canJoin =
        previous.section === paragraph.section && isNestable(previous) && !survey.isExit(previous);
      const isEmpty = paragraph.steps.every(({ statement }) => !statement) && !isReached;
      if (isEmpty && plan.claim(place, place)) plan.lift([paragraph]);
      else if (isReached && canJoin && plan.claim(place - 1, place)) {
        append(plan, previous, paragraph.steps);
        plan.lift([paragraph]);
      }
    });
  },
};

export const remExitPar: Pass = {
  name: "rem-exit-par",
  summary: "Remove EXIT paragraphs that no jump needs. Their names are lost",
  run(plan, scope) {
    plan.survey.paragraphs.forEach((paragraph, place) => {
      if (hasOwnName(paragraph) && scope(paragraph) && !paragraph.glued) shorten(plan, place);
    });
  },
};

/** The one PERFORM that a subroutine consists of. */
function onlyPerformIn({ steps }: Paragraph): Range | undefined {
  const [only, ...others] = steps.filter(({ kind }) => kind !== "period");
  const isPlain = only?.kind === "perform" && only.loop.kind === "once" && others.length === 0;
  return isPlain ? only.range : undefined;
}

export const unfoldPar: Pass = {
  name: "unfold-par",
  summary: "Where a performed paragraph only performs another, perform that one",
  run(plan, scope) {
    const { survey } = plan;
    const unfolded = (step: Step): Step[] | undefined => {
      if (step.kind !== "perform" || !step.range || step.range.from !== step.range.to)
        return undefined;
      const paragraph = survey.paragraphs[survey.at(step.range.from)]!;
      if (!scope(paragraph) || hasJumps(paragraph.steps)) return undefined;
      if (isInert(paragraph) && step.loop.kind === "once" && !step.statement) return [];
      const range = onlyPerformIn(paragraph);
      if (!range || range.from === paragraph.label) return undefined;
      return [{ ...step, range: { ...step.range, from: range.from, to: range.to } }];
    };
    plan.replaceSteps(unfolded);
  },
};
