/** The passes that turn each other kind of jump into plain GO TOs. */
import type { Arm, Flag, Label, Paragraph, Step } from "../../model/control/procedure.js";
import { allSteps, isSet, jumpTo, rewriteSteps, setFlag } from "../../model/control/steps.js";
import { editable, type Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { has, isLeaving } from "../shapes.js";

function rewriteAll(
  plan: Plan,
  paragraphs: readonly Paragraph[],
  change: (step: Step, paragraph: Paragraph) => readonly Step[] | undefined,
): void {
  for (const paragraph of paragraphs)
    plan.setSteps(
      paragraph,
      rewriteSteps(paragraph.steps, (step) => change(step, paragraph)),
    );
}

export const elimGoDep: Pass = {
  name: "elim-go-dep",
  summary: "Turn GO TO DEPENDING ON into EVALUATE",
  run(plan, scope) {
    rewriteAll(plan, editable(plan, scope), (step) => {
      if (step.kind !== "computed-jump") return undefined;
      const { targets, subject, statement } = step;
      const arms = [...new Set(targets)].map((to): Arm => {
        const values = targets.flatMap((each, at) => (each === to ? [at + 1] : []));
        return { opening: { kind: "values", values }, steps: [jumpTo(to)] };
      });
      return [{ kind: "select", subject, arms, statement }];
    });
  },
};

export const isAltering = ({ kind }: Step): boolean => kind === "alter" || kind === "altered-jump";

export const elimAlter: Pass = {
  name: "elim-alter",
  summary: "Turn ALTER into the setting of a switch, and the altered GO TO into a test of it",
  run(plan) {
    const { survey } = plan;
    const involved = survey.paragraphs.filter(({ steps }) => has(steps, isAltering));
    if (involved.some(({ frozen }) => frozen)) return;
    const nameOf = (label: Label): string => survey.paragraphs[survey.at(label)]!.name;
    const flags = new Map<string, Flag>();
    const flagOf = (paragraph: Label, to: Label): Flag => {
      const key = `${paragraph} ${to}`;
      const group = `ROUTE-${paragraph + 1}-${nameOf(paragraph)}`;
      if (!flags.has(key)) flags.set(key, { name: `ROUTED-TO-${nameOf(to)}`, group });
      return flags.get(key)!;
    };
    rewriteAll(plan, involved, (step, { label }) => {
      if (step.kind === "alter")
        return step.changes.map(({ paragraph, to }) => setFlag(flagOf(paragraph, to), true));
      if (step.kind !== "altered-jump") return undefined;
      const arms = step.targets.map((to): Arm => ({
        opening: { kind: "test", test: isSet(flagOf(label, to)) },
        steps: [jumpTo(to)],
      }));
      return [
        ...(arms.length > 0 ? [{ kind: "select", arms } as const] : []),
        ...(step.initial === undefined ? [] : [jumpTo(step.initial)]),
      ];
    });
  },
};

export const elimExitSection: Pass = {
  name: "elim-exit-section",
  summary: "Turn EXIT SECTION into a GO TO, in sections where paragraphs may have to move",
  run(plan) {
    const { paragraphs, spans } = plan.survey;
    const crossed = new Set(
      spans.flatMap(({ from, to }) =>
        plan.survey.between(Math.min(from, to), Math.max(from, to)).map(({ section }) => section),
      ),
    );
    const leaving = editable(
      plan,
      ({ section, steps }) => crossed.has(section) && allSteps(steps).some(isLeaving("section")),
    );
    rewriteAll(plan, leaving, (step, { section }) => {
      if (!isLeaving("section")(step)) return undefined;
      return [jumpTo(paragraphs.findLast((each) => each.section === section)!.label)];
    });
  },
};
