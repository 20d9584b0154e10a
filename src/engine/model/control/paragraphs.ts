/** Questions about the paragraphs of a procedure: their order, their steps and where they jump. */
import type { Frame } from "./explore.js";
import type { Label, Paragraph, Procedure, Section, Step } from "./procedure.js";
import { allSteps, rangesOf, targetsOf } from "./steps.js";

/** All the steps of some paragraphs, nested ones included. */
export const stepsIn = (paragraphs: readonly Paragraph[]): Step[] =>
  paragraphs.flatMap(({ steps }) => allSteps(steps));

/** Where EXIT SECTION goes. */
export const lastOfSection = ({ paragraphs }: Procedure, section: Section): Label =>
  paragraphs.findLast((each) => each.section === section)!.label;

/** Where a step of a paragraph may jump to, be it by EXIT SECTION. */
export function jumpsOf(
  procedure: Procedure,
  { section }: Paragraph,
  step: Step,
): readonly Label[] {
  const leavesSection = step.kind === "leave" && step.scope === "section";
  return leavesSection ? [lastOfSection(procedure, section)] : targetsOf(step);
}

export const isSameRange = (one: Frame, other: Frame): boolean =>
  one.from === other.from && one.to === other.to;

export const runsRange = (step: Step, range: Frame): boolean =>
  rangesOf(step).some((each) => isSameRange(each, range));

/** A label stays with its paragraph when that is moved. Its position is its index in the list. */
export class ParagraphOrder {
  readonly paragraphs: readonly Paragraph[];
  private readonly positions: ReadonlyMap<Label, number>;

  constructor(readonly procedure: Procedure) {
    this.paragraphs = procedure.paragraphs;
    this.positions = new Map(this.paragraphs.map(({ label }, position) => [label, position]));
  }

  at(label: Label): number {
    return this.positions.get(label)!;
  }

  paragraph(label: Label): Paragraph {
    return this.paragraphs[this.at(label)]!;
  }
}
