/** The changes of one pass, gathered against the procedure as it was and then made together. */
import type { Statement } from "../../../grammar/index.js";
import { postorder } from "../../base/postorder.js";
import type {
  Label,
  Paragraph,
  Procedure,
  Range,
  Section,
  Step,
} from "../../model/control/procedure.js";
import { rewriteSteps, sameIfEqual, textStep } from "../../model/control/steps.js";
import type { FlowIndex } from "./flow-index.js";
import { Placement } from "./placement.js";
import { targetsIn } from "./step-filters.js";

/** Sneed's "bar": a paragraph of GOBACK between the program's own code and the subroutines. */
export const BAR_PARAGRAPH = "END-OF-PROGRAM";

type StepChange = (step: Step) => readonly Step[] | undefined;
type RangeChange = (range: Range) => Range | undefined;

export class Plan {
  private readonly changed = new Map<Label, Paragraph>();
  private readonly lifted = new Set<Label>();
  private readonly before = new Map<Label, Paragraph[]>();
  private readonly after = new Map<Label, Paragraph[]>();
  private readonly subroutines: (readonly Paragraph[])[] = [];
  private readonly jumps = new Map<Label, () => readonly Step[]>();
  private readonly rangeChanges: RangeChange[] = [];
  private readonly stepChanges: StepChange[] = [];
  private readonly dropped: Statement[] = [];
  private readonly claimed = new Set<number>();
  private entries: readonly Label[];
  private nextLabel: Label;
  private wantsBar = false;

  constructor(readonly flow: FlowIndex) {
    this.entries = flow.procedure.entries;
    this.nextLabel = flow.paragraphs.reduce((most, { label }) => Math.max(most, label), 0) + 1;
  }

  /** The paragraph with the changes so far. */
  current(paragraph: Paragraph): Paragraph {
    return this.changed.get(paragraph.label) ?? paragraph;
  }

  change(paragraph: Paragraph, changes: Partial<Paragraph>): void {
    this.changed.set(paragraph.label, { ...this.current(paragraph), ...changes });
  }

  setSteps(paragraph: Paragraph, steps: readonly Step[]): void {
    if (steps !== this.current(paragraph).steps) this.change(paragraph, { steps });
  }

  /** Replaces each step of the paragraph for which `change` gives something. */
  rewrite(paragraph: Paragraph, change: StepChange): void {
    this.setSteps(paragraph, rewriteSteps(this.current(paragraph).steps, change));
  }

  newParagraph(name: string, section: Section, steps: readonly Step[] = []): Paragraph {
    return { label: this.nextLabel++, name, section, steps };
  }

  insertBefore({ label }: Paragraph, paragraph: Paragraph): void {
    this.before.set(label, [...(this.before.get(label) ?? []), paragraph]);
  }

  insertAfter({ label }: Paragraph, paragraph: Paragraph): void {
    this.after.set(label, [...(this.after.get(label) ?? []), paragraph]);
  }

  /** Takes paragraphs out of their places. */
  lift(paragraphs: readonly Paragraph[]): void {
    for (const { label } of paragraphs) this.lifted.add(label);
  }

  /** Puts paragraphs, in this order, where only a PERFORM can reach them. */
  addSubroutines(paragraphs: readonly Paragraph[]): void {
    this.subroutines.push(paragraphs);
  }

  /** Stops control from running off the end into whatever is put there. */
  addBar(): void {
    this.wantsBar = true;
  }

  /** What is put in the place of a jump is itself subject to the other replacements. */
  replaceJumps(to: Label, replacement: () => readonly Step[]): void {
    this.jumps.set(to, replacement);
  }

  /** Whether a jump to one of `targets`, once it is replaced, may lead to a jump to `label`. */
  leadsTo(targets: readonly Label[], label: Label): boolean {
    const onward = (to: Label): Label[] => targetsIn(this.jumps.get(to)?.() ?? []);
    return postorder(targets, onward).includes(label);
  }

  /** The change is made in every paragraph that is not frozen, new ones included. */
  replaceSteps(change: StepChange): void {
    this.stepChanges.push(change);
  }

  changeRanges(change: RangeChange): void {
    this.rangeChanges.push(change);
  }

  moveEntry(from: Label, to: Label): void {
    this.entries = this.entries.map((label) => (label === from ? to : label));
  }

  drop(statements: readonly Statement[]): void {
    this.dropped.push(...statements);
  }

  /** Takes these positions for one change, unless another has taken any of them. */
  claim(first: number, last: number): boolean {
    if (!this.isFree(first, last)) return false;
    for (let position = first; position <= last; position++) this.claimed.add(position);
    return true;
  }

  isFree(first: number, last: number): boolean {
    for (let position = first; position <= last; position++)
      if (this.claimed.has(position)) return false;
    return true;
  }

  /** The same procedure, if nothing has changed. */
  finish(): Procedure {
    const { procedure, paragraphs: old } = this.flow;
    const staying = old.flatMap((paragraph) => [
      ...(this.before.get(paragraph.label) ?? []),
      ...(this.lifted.has(paragraph.label) ? [] : [paragraph]),
      ...(this.after.get(paragraph.label) ?? []),
    ]);
    const placement = new Placement(
      procedure.sections,
      staying.map((each) => this.current(each)),
    );
    const runsOff = this.flow.fallsThrough(old.length - 1);
    if (runsOff && (this.wantsBar || this.subroutines.length > 0)) {
      const section = placement.isDivided ? { name: "BAR" } : old.at(-1)!.section;
      placement.paragraphs.push(
        this.newParagraph(BAR_PARAGRAPH, section, [textStep("GOBACK", true)]),
      );
    }
    for (const run of this.subroutines)
      placement.addSubroutines(run.map((each) => this.current(each)));
    const paragraphs = sameIfEqual(
      old,
      placement.paragraphs.map((each) => this.redirected(each)),
    );
    if (paragraphs === old) return procedure;
    const dropped = [...(procedure.dropped ?? []), ...this.dropped];
    const sections = placement.sections();
    return { ...procedure, paragraphs, sections, entries: this.entries, dropped };
  }

  private redirected(paragraph: Paragraph): Paragraph {
    const own = paragraph.frozen
      ? paragraph.steps
      : this.stepChanges.reduce((steps, change) => rewriteSteps(steps, change), paragraph.steps);
    const steps = this.jumps.size + this.rangeChanges.length > 0 ? this.redirect(own) : own;
    return steps === paragraph.steps ? paragraph : { ...paragraph, steps };
  }

  /**
   * The recursion follows a replacement that jumps on. It ends since replacements make no ring:
   * each leads to a new paragraph, or further down, or has been tested with `leadsTo`.
   */
  private redirect(steps: readonly Step[]): readonly Step[] {
    const changed = (old: Range): Range =>
      this.rangeChanges.reduce((range, change) => change(range) ?? range, old);
    return rewriteSteps(steps, (step) => {
      if (step.kind === "jump") {
        const replacement = this.jumps.get(step.to);
        return replacement && this.redirect(replacement());
      }
      if (step.kind === "perform" && step.range) {
        const range = changed(step.range);
        return range === step.range ? undefined : [{ ...step, range }];
      }
      if (step.kind !== "action") return undefined;
      const ranges = sameIfEqual(step.ranges, step.ranges.map(changed));
      return ranges === step.ranges ? undefined : [{ ...step, ranges }];
    });
  }
}
