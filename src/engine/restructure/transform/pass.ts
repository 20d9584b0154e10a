import type { Paragraph, Step } from "../../model/control/procedure.js";
import type { Plan } from "./plan.js";

/** Which paragraphs a pass that only tidies should look at. */
export type Scope = (paragraph: Paragraph) => boolean;

/** One small change that keeps behaviour, made wherever it applies. */
export interface Pass {
  /** As a user types it. */
  readonly name: string;
  readonly summary: string;
  readonly run: (plan: Plan, scope: Scope) => void;
}

export const editable = ({ flow }: Plan, scope: Scope): Paragraph[] =>
  flow.paragraphs.filter((paragraph) => !paragraph.frozen && scope(paragraph));

/** A pass that looks at one step at a time, from the inside out. */
export const stepPass = (
  name: string,
  summary: string,
  change: (step: Step, plan: Plan) => readonly Step[] | undefined,
): Pass => ({
  name,
  summary,
  run(plan, scope) {
    for (const paragraph of editable(plan, scope))
      plan.rewrite(paragraph, (step) => change(step, plan));
  },
});
