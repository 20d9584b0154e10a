/** Decides how each jump and range is to name its paragraphs, and so which of them need a header. */
import type { ProcedureName } from "../../../grammar/index.js";
import { groupedBy } from "../../base/grouped-by.js";
import { ProcedureNames } from "../../model/control/names.js";
import {
  hasOwnName,
  type Label,
  type Paragraph,
  type Procedure,
  type Range,
  type Section,
  type Step,
} from "../../model/control/procedure.js";
import { allSteps, rangesOf, targetsOf } from "../../model/control/steps.js";

export type Target = Paragraph | Section;

export const isParagraph = (target: Target): target is Paragraph => "label" in target;

/** The paragraphs that a GO TO or an ALTER names, in the order of its words. */
export function labelsOf(step: Step): readonly Label[] {
  if (step.kind === "alter") return step.changes.flatMap(({ paragraph, to }) => [paragraph, to]);
  if (step.kind === "altered-jump") return step.initial === undefined ? [] : [step.initial];
  return step.kind === "action" ? [] : targetsOf(step);
}

function namesIn({ statement }: Step): readonly ProcedureName[] | undefined {
  if (statement?.kind === "go-to") return statement.targets;
  if (statement?.kind !== "alter") return undefined;
  return statement.changes.flatMap(({ paragraph, to }) => [paragraph, to]);
}

export class Targets {
  /** The paragraphs that have a header, old or new. */
  readonly headed = new Set<Paragraph>();
  readonly members: ReadonlyMap<Section, readonly Paragraph[]>;
  private readonly byLabel: ReadonlyMap<Label, Paragraph>;
  private readonly names: ProcedureNames;
  /** Each new section without the name that it wants, which may be another's. */
  private readonly nameless = new Map<Section, Section>();

  constructor({ paragraphs, sections }: Procedure) {
    this.members = groupedBy(paragraphs, ({ section }) => section);
    this.byLabel = new Map(paragraphs.map((paragraph) => [paragraph.label, paragraph]));
    for (const section of sections) if (!section.written) this.nameless.set(section, {});
    this.names = new ProcedureNames(
      paragraphs.map((each) => ({ ...each, section: this.scopeOf(each.section) })),
    );
    for (const paragraph of paragraphs) {
      const own = this.members.get(paragraph.section)!;
      const isEnd = own.at(-1) === paragraph && paragraph.steps.length === 0;
      if (hasOwnName(paragraph) || !paragraph.written || (own[0] !== paragraph && !isEnd))
        this.headed.add(paragraph);
      for (const step of allSteps(paragraph.steps)) {
        for (const target of this.neededBy(step, paragraph.section))
          if (isParagraph(target)) this.headed.add(target);
      }
    }
  }

  /** Whether the name of a paragraph of the source means it, with no qualifier. */
  isPlain({ name, label }: Paragraph, from: Section): boolean {
    return this.names.lookUp(name, undefined, this.scopeOf(from))?.from === label;
  }

  /** Whether the words of a range still mean it. */
  rangeResolves({ written, from, to }: Range, section: Section): boolean {
    return (
      !!written &&
      this.lookUp(written.from, section)?.from === from &&
      this.lookUp(written.through ?? written.from, section)?.to === to
    );
  }

  /** Whether the names in the statement of a GO TO or an ALTER mean what the step does. */
  namesResolve(step: Step, section: Section): boolean {
    const [labels, names] = [labelsOf(step), namesIn(step)];
    return (
      names?.length === labels.length &&
      names.every((name, at) => this.lookUp(name, section)?.from === labels[at])
    );
  }

  /** Whether all the names in the text of a step that was read still mean what they did. */
  allResolve(step: Step, section: Section): boolean {
    return (
      rangesOf(step).every((range) => this.rangeResolves(range, section)) &&
      (labelsOf(step).length === 0 || this.namesResolve(step, section))
    );
  }

  ofJump(label: Label): Target {
    const paragraph = this.byLabel.get(label)!;
    const { section } = paragraph;
    const isTop = section.name !== undefined && this.members.get(section)![0] === paragraph;
    return isTop && paragraph.written && !hasOwnName(paragraph) ? section : paragraph;
  }

  /** One target, or the two around THRU. */
  ofRange({ from, to, written }: Range): Target[] {
    const [first, last] = [this.byLabel.get(from)!, this.byLabel.get(to)!];
    const { section } = last;
    const own = this.members.get(section)!;
    const endsSection = section.name !== undefined && own.at(-1) === last;
    const wasSection = written && !written.through && written.from.name === section.name;
    const isNamed = first === last && (hasOwnName(first) || !section.written);
    if (endsSection && own[0] === first && (written ? wasSection : !isNamed)) return [section];
    // EXIT SECTION goes past every paragraph that has a name.
    const isBeyond = endsSection && last.written && !hasOwnName(last) && last.steps.length === 0;
    return first === last ? [first] : [first, isBeyond ? section : last];
  }

  private neededBy(step: Step, section: Section): Target[] {
    const labels = this.namesResolve(step, section) ? [] : labelsOf(step);
    return [
      ...labels.map((label) => this.ofJump(label)),
      ...rangesOf(step).flatMap((range) =>
        this.rangeResolves(range, section) ? [] : this.ofRange(range),
      ),
    ];
  }

  private lookUp({ name, section }: ProcedureName, from: Section): Range | undefined {
    return this.names.lookUp(name, section, this.scopeOf(from));
  }

  private scopeOf(section: Section): Section {
    return this.nameless.get(section) ?? section;
  }
}
