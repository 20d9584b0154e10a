/** The passes that tidy paragraphs and sections. */
import { hasOwnName, type Paragraph, type Range } from "../../model/control/procedure.js";
import { append } from "../transform/body.js";
import type { FlowIndex } from "../transform/flow-index.js";
import type { Pass } from "../transform/pass.js";
import { BAR_PARAGRAPH, type Plan } from "../transform/plan.js";
import { hasJumps, isInert, isNestable } from "../transform/step-filters.js";

export const addBarSec: Pass = {
  name: "add-bar-sec",
  summary: "End the program with GOBACK, so that subroutines can stand after it",
  run(plan) {
    const { paragraphs, edges } = plan.flow;
    if (edges.length > 0 && plan.flow.hasSubroutines(paragraphs.at(-1)!)) plan.addBar();
  },
};

export const remEmptySec: Pass = {
  name: "rem-empty-sec",
  summary: "Remove the end that add-bar-sec made, if no subroutine came to stand after it",
  run(plan) {
    const { flow } = plan;
    const last = flow.paragraphs.at(-1);
    if (last?.name !== BAR_PARAGRAPH || !isUnnamed(flow, last)) return;
    const texts = last.steps.filter(({ kind }) => kind !== "period");
    if (texts.length === 1 && (!last.written || texts[0]!.statement?.verb === "GOBACK"))
      plan.lift([last]);
  },
};

/** No statement names the paragraph. */
const isUnnamed = (flow: FlowIndex, paragraph: Paragraph): boolean =>
  !flow.isStart(paragraph) &&
  !flow.isExit(paragraph) &&
  flow.jumpsInto(flow.at(paragraph.label)).length === 0;

/** Ends the ranges that end at an idle paragraph at the one before. */
function shorten(plan: Plan, position: number): boolean {
  const { flow } = plan;
  const [previous, paragraph] = [flow.paragraphs[position - 1], flow.paragraphs[position]!];
  const ending = flow.routines.all.filter(({ to }) => to === paragraph.label);
  const isFit =
    previous?.section === paragraph.section &&
    isInert(paragraph) &&
    !paragraph.frozen &&
    !flow.isStart(paragraph) &&
    flow.jumpsInto(position).length === 0 &&
    // Two ranges with one end must not come to be under way together.
    (ending.length === 0 || !flow.isExit(previous)) &&
    ending.every((routine) => flow.canRedirect(routine));
  if (!isFit || !plan.claim(position - 1, position)) return false;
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
    const { flow } = plan;
    flow.paragraphs.forEach((paragraph, position) => {
      const previous = flow.paragraphs[position - 1];
      if (paragraph.written || paragraph.name === BAR_PARAGRAPH || shorten(plan, position)) return;
      if (!previous || !isUnnamed(flow, paragraph)) return;
      const isReached = flow.routines.reaching(paragraph.label).length > 0;
      const canJoin =
        previous.section === paragraph.section && isNestable(previous) && !flow.isExit(previous);
      const isEmpty = paragraph.steps.every(({ statement }) => !statement) && !isReached;
      if (isEmpty && plan.claim(position, position)) plan.lift([paragraph]);
      else if (isReached && canJoin && plan.claim(position - 1, position)) {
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
    plan.flow.paragraphs.forEach((paragraph, position) => {
      if (hasOwnName(paragraph) && scope(paragraph) && !paragraph.glued) shorten(plan, position);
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
    const { flow } = plan;
    plan.replaceSteps((step) => {
      if (step.kind !== "perform" || !step.range || step.range.from !== step.range.to)
        return undefined;
      const paragraph = flow.paragraph(step.range.from);
      if (!scope(paragraph) || hasJumps(paragraph.steps)) return undefined;
      if (isInert(paragraph) && step.loop.kind === "once" && !step.statement) return [];
      const range = onlyPerformIn(paragraph);
      if (!range || range.from === paragraph.label) return undefined;
      return [{ ...step, range: { ...step.range, from: range.from, to: range.to } }];
    });
  },
};
