/** What the passes ask about a procedure: who jumps where, and which paragraphs bound a range. */
import { groupedBy } from "../../base/grouped-by.js";
import { postorder } from "../../base/postorder.js";
import { returns, routinesOf, type Routine, type Routines } from "../../dataflow/routines.js";
import { useFrames, type Frame } from "../../model/control/explore.js";
import { isSameRange, ParagraphOrder, runsRange } from "../../model/control/paragraphs.js";
import {
  isDeclarative,
  type Label,
  type Paragraph,
  type Procedure,
  type Step,
} from "../../model/control/procedure.js";
import { allSteps, alwaysTakesArm, targetsOf } from "../../model/control/steps.js";
import { has, hasJumps, isEntry, isInert, targetsIn } from "./step-filters.js";

/** A jump from one paragraph to another, by their positions in the order of the source. */
export interface JumpEdge {
  readonly from: number;
  readonly to: number;
}

export const lengthOf = ({ from, to }: JumpEdge): number => Math.abs(to - from);

export class FlowIndex extends ParagraphOrder {
  readonly routines: Routines;
  /** The jumps between paragraphs, shortest first. */
  readonly edges: readonly JumpEdge[];

  private readonly edgesInto: Map<number, JumpEdge[]>;
  private readonly starts: Set<Label>;
  private readonly exits: Set<Label | undefined>;
  private readonly pinned: Set<Label>;
  private readonly completing = new WeakMap<readonly Step[], boolean>();

  /** Without `canMove`, paragraphs must keep their order. */
  constructor(
    procedure: Procedure,
    private readonly canMove: boolean,
  ) {
    super(procedure);
    const { paragraphs, entries } = procedure;
    this.routines = routinesOf(procedure);
    this.edges = paragraphs
      .flatMap(({ steps }, from) => targetsIn(steps).map((to) => ({ from, to: this.at(to) })))
      .sort((one, other) => lengthOf(one) - lengthOf(other));
    this.edgesInto = groupedBy(this.edges, ({ to }) => to);
    this.starts = new Set(this.routines.all.map(({ from }) => from));
    this.exits = new Set(this.routines.all.map(({ to }) => to));
    const fixedTargets = paragraphs.flatMap(({ steps, frozen }) =>
      allSteps(steps).flatMap((step) => (frozen || step.kind !== "jump" ? targetsOf(step) : [])),
    );
    const entered = paragraphs.flatMap(({ label, steps }) => (has(steps, isEntry) ? label : []));
    this.pinned = new Set([...entries.slice(1), ...entered, ...fixedTargets]);
  }

  labelAt(position: number): Label {
    return this.paragraphs[position]!.label;
  }

  /** The paragraphs from position `first` to `last`, both included. */
  between(first: number, last: number): Paragraph[] {
    return this.paragraphs.slice(first, last + 1);
  }

  /** The positions of the paragraphs that jump to this one. */
  jumpsInto(position: number): number[] {
    return this.edgesInto.get(position)?.map(({ from }) => from) ?? [];
  }

  isStart({ label }: Paragraph): boolean {
    return this.starts.has(label);
  }

  isExit({ label }: Paragraph): boolean {
    return this.exits.has(label);
  }

  /** Control comes to the paragraph in a way that no pass can send elsewhere. */
  isPinned({ label, pinned }: Paragraph): boolean {
    return pinned || this.pinned.has(label);
  }

  /** Declaratives may perform nothing outside them, and have no place that control cannot reach. */
  hasSubroutines(paragraph: Paragraph): boolean {
    return this.canMove && !isDeclarative(paragraph);
  }

  /** Whether the paragraphs from `first` to `last` can be taken from among their neighbours. */
  canLift(first: number, last: number): boolean {
    return (
      !this.paragraphs[first]!.glued &&
      !this.paragraphs[last + 1]?.glued &&
      this.between(first, last).every((each) => this.hasSubroutines(each) && !this.isPinned(each))
    );
  }

  /** Whether control ever passes from the end of this paragraph to the next. */
  fallsThrough(position: number): boolean {
    const label = this.paragraphs[position]?.label;
    if (label === undefined) return false;
    return this.routines.reaching(label).some(({ ends, to }) => ends.has(label) && to !== label);
  }

  /** The routines that take the forward jump, and would return if they fell to its target. */
  crossedBy({ from, to }: JumpEdge): Routine[] {
    return this.routines
      .reaching(this.labelAt(from))
      .filter((each) => each.to !== undefined && from <= this.at(each.to) && this.at(each.to) < to);
  }

  /** Whether the jump does what falling off the end of its paragraph would. */
  isFall(edge: JumpEdge): boolean {
    const { from, to } = edge;
    return (
      from < to &&
      !this.paragraphs[from]!.pinned &&
      this.between(from + 1, to - 1).every((each) => isInert(each) && !each.pinned) &&
      isDeclarative(this.paragraphs[from]!) === isDeclarative(this.paragraphs[to]!) &&
      this.crossedBy(edge).length === 0
    );
  }

  isJumpFree(first: number, last: number): boolean {
    return !this.between(first, last).some(({ steps }) => hasJumps(steps));
  }

  /**
   * Whether control can come out at the end of these steps. They hold no NEXT SENTENCE. The answer
   * is kept, since a pass asks again at each level of nesting.
   */
  completes(steps: readonly Step[]): boolean {
    const completes = this.completing.get(steps) ?? steps.every((step) => this.goesOn(step));
    this.completing.set(steps, completes);
    return completes;
  }

  goesOn(step: Step): boolean {
    if (step.kind === "jump" || step.kind === "leave") return false;
    if ("halts" in step && step.halts) return false;
    if (step.kind !== "perform")
      return !alwaysTakesArm(step) || step.arms.some(({ steps }) => this.completes(steps));
    if (step.loop.kind === "new" && step.loop.isEndless) return false;
    const routine = step.loop.kind === "once" && step.range && this.routines.of(step.range);
    return !routine || returns(routine);
  }

  /** The routines that can be under way while this paragraph runs. */
  activeAt(label: Label): Set<Routine> {
    const callersOf = (routine: Routine): Routine[] =>
      this.routines.all.filter(({ calls }) =>
        calls.some(({ callee }) => isSameRange(callee, routine)),
      );
    return new Set(postorder(this.routines.reaching(label), callersOf));
  }

  /** Whether each step that runs the routine could be made to run another. */
  canRedirect(frame: Frame): boolean {
    const isFixed = ({ steps, frozen }: Paragraph): boolean =>
      !!frozen && has(steps, (step) => runsRange(step, frame));
    return (
      frame.to !== undefined &&
      !this.paragraph(frame.to).pinned &&
      !useFrames(this.procedure).some((each) => isSameRange(each, frame)) &&
      !this.paragraphs.some(isFixed)
    );
  }
}
