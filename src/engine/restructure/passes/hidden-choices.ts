/** The passes that turn each other kind of jump into plain GO TOs. */
import { jumpsOf } from "../../model/control/paragraphs.js";
import type { Arm, Flag, Label, Paragraph, Step } from "../../model/control/procedure.js";
import { isSet, jumpTo, setFlag } from "../../model/control/steps.js";
import { editable, stepPass, type Pass } from "../transform/pass.js";
import { has, isLeaving } from "../transform/step-filters.js";

export const elimGoDep = stepPass(
  "elim-go-dep",
  "Turn GO TO DEPENDING ON into EVALUATE",
  (step) => {
    if (step.kind !== "computed-jump") return undefined;
    const { targets, subject, statement } = step;
    const arms = [...new Set(targets)].map((to): Arm => {
      const values = targets.flatMap((each, at) => (each === to ? [at + 1] : []));
      return { opening: { kind: "values", values }, steps: [jumpTo(to)] };
    });
    return [{ kind: "select", subject, arms, statement }];
  },
);

export const isAltering = ({ kind }: Step): boolean => kind === "alter" || kind === "altered-jump";

export const elimAlter: Pass = {
  name: "elim-alter",
  summary: "Turn ALTER into the setting of a switch, and the altered GO TO into a test of it",
  run(plan) {
    const { flow } = plan;
    const involved = flow.paragraphs.filter(({ steps }) => has(steps, isAltering));
    if (involved.some(({ frozen }) => frozen)) return;
    const nameOf = (label: Label): string => flow.paragraph(label).name;
    const flags = new Map<string, Flag>();
    const flagOf = (paragraph: Label, to: Label): Flag => {
      const key = `${paragraph} ${to}`;
      const group = `ROUTE-${paragraph + 1}-${nameOf(paragraph)}`;
      if (!flags.has(key)) flags.set(key, { name: `ROUTED-TO-${nameOf(to)}`, group });
      return flags.get(key)!;
    };
    const unaltered = (step: Step, { label }: Paragraph): Step[] | undefined => {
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
    };
    for (const paragraph of involved) plan.rewrite(paragraph, (step) => unaltered(step, paragraph));
  },
};

export const elimExitSection: Pass = {
  name: "elim-exit-section",
  summary: "Turn EXIT SECTION into a GO TO, in sections where paragraphs may have to move",
  run(plan) {
    const { procedure, edges } = plan.flow;
    const crossed = new Set(
      edges.flatMap(({ from, to }) =>
        plan.flow.between(Math.min(from, to), Math.max(from, to)).map(({ section }) => section),
      ),
    );
    for (const paragraph of editable(plan, ({ section }) => crossed.has(section))) {
      plan.rewrite(paragraph, (step) =>
        isLeaving("section")(step) ? jumpsOf(procedure, paragraph, step).map(jumpTo) : undefined,
      );
    }
  },
};
