import type { Paragraph } from "../model/control/procedure.js";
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

export const editable = ({ survey }: Plan, scope: Scope): Paragraph[] =>
  survey.paragraphs.filter((paragraph) => !paragraph.frozen && scope(paragraph));
