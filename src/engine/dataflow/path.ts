/**
 * Follows one path through the control flow, for a few statements, and lets a guide choose the way
 * at each IF and EVALUATE. It is for code that is short by its nature, such as a hand-coded window.
 */
import type { Statement } from "../../grammar/index.js";
import { memoised } from "../base/memo.js";
import type { Arm, Label, Paragraph, Procedure, Range, Step } from "../model/control/procedure.js";
import { lastOfSection } from "../model/control/paragraphs.js";
import { allSteps, targetsOf } from "../model/control/steps.js";
import type { ProgramModel } from "../model/model.js";
import type { Predicate } from "../model/predicate.js";

/** A path ends after this many statements, whatever loops it meets. */
const MOST_STATEMENTS = 60;

export interface Guide {
  /** Called for each statement on the path. */
  readonly visit: (statement: Statement) => void;
  /** The arms to try at an IF or an EVALUATE. They are tried in turn, until one finds something. */
  readonly choose: (step: Step) => { readonly arms: readonly Arm[]; readonly isSure: boolean };
  /** How much the guide has found so far. */
  readonly found: () => number;
}

interface Located {
  readonly step: Step;
  readonly paragraph: Paragraph;
}

const byStatement = memoised(({ paragraphs }: Procedure) => {
  const found = new Map<Statement | undefined, Located>();
  for (const paragraph of paragraphs)
    for (const step of allSteps(paragraph.steps)) found.set(step.statement, { step, paragraph });
  return found;
});

/** Where a statement stands in the control flow. */
export const locate = (model: ProgramModel, statement: Statement): Located =>
  byStatement(model.control.procedure).get(statement)!;

/** The arm of an IF or an EVALUATE that runs, by the answers to its tests. */
export function armTaken(
  model: ProgramModel,
  { statement, arms }: Step,
  answer: (predicate: Predicate) => boolean | undefined,
): Arm | undefined {
  return arms.find(({ opening }) => {
    const tested = opening.kind === "when" ? opening.written : [statement!];
    return (
      opening.kind === "else" || tested.some((each) => answer(model.predicateOf(statement!, each)!))
    );
  });
}

export class Path {
  /** Whether it has left its paragraph or its sentence, and will not come back. */
  hasJumped = false;
  /** How many statements it has come to. */
  length = 0;
  private readonly procedure: Procedure;

  constructor(
    private readonly model: ProgramModel,
    private readonly guide: Guide,
  ) {
    this.procedure = model.control.procedure;
  }

  /** With `untilFound` it stops once the guide has found anything. */
  follow(steps: Iterable<Step>, untilFound = false): void {
    for (const step of steps) {
      if (!step.statement) continue;
      if (this.hasJumped || (this.length += 1) > MOST_STATEMENTS) return;
      if (untilFound && this.guide.found() > 0) return;
      this.guide.visit(step.statement);
      this.take(step);
    }
  }

  /** Goes on after a step that is not nested in another, until something is found in its paragraph. */
  followAfter(step: Step): void {
    const steps = locate(this.model, step.statement!).paragraph.steps;
    if (steps.includes(step)) this.follow(steps.slice(steps.indexOf(step) + 1), true);
  }

  private take(step: Step): void {
    if (step.kind === "if" || step.statement?.kind === "evaluate") {
      this.choose(step);
    } else if (step.kind === "perform") {
      // One turn of a loop stands for all.
      this.follow(step.range ? this.stepsIn(step.range) : step.arms[0]!.steps);
      this.hasJumped = false;
    } else if (step.kind === "action") {
      this.hasJumped = step.halts;
    } else if (step.kind !== "alter") {
      const [to] = targetsOf(step);
      if (to !== undefined) this.follow(this.stepsIn(this.named(to, step)), true);
      this.hasJumped = true;
    }
  }

  private choose(step: Step): void {
    const { arms, isSure } = this.guide.choose(step);
    const before = this.guide.found();
    for (const { steps } of arms) {
      this.follow(steps);
      this.hasJumped &&= isSure;
      if (this.guide.found() > before) return;
    }
  }

  /** The paragraph that a jump names, or all of a section. */
  private named(from: Label, { statement }: Step): Range {
    const { section } = this.procedure.paragraphs[from]!;
    const isSection = statement?.kind === "go-to" && statement.targets[0]?.name === section.name;
    return {
      from,
      to: isSection ? lastOfSection(this.procedure, section) : from,
    };
  }

  /** A range that ends before it starts is taken for its first paragraph. */
  private *stepsIn({ from, to }: Range): Iterable<Step> {
    for (let label = from; label <= Math.max(from, to); label += 1)
      yield* this.procedure.paragraphs[label]!.steps;
  }
}
