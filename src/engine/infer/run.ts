/** Solves one program, in the order that makes errors stand where a reader looks for them. */
import { newMemo } from "../base/memo.js";
import { checkpoint } from "../base/progress.js";
import type { Bindings } from "../solve/bindings.js";
import { Solver } from "../solve/solver.js";
import { isTelling, mapLeaves, shortYearsIn, type Segment, type Type } from "../types/type.js";
import { NO_WINDOWS, type Windows } from "./windows.js";
import { holdsPlainText, type Buffer } from "./buffers.js";
import { ArithmeticFlows } from "./arithmetic-flows.js";
import { compareShift, equationOf, pairsOf, type Constraint, type Rule } from "./constraint.js";
import type { Site } from "../model/site.js";
import type { CallSite, ConstraintSystem, Sum } from "./system.js";
import { nonyearFor, isOpen, typeOf, type Area, type Operand } from "./operand.js";
import { isEmptyValue, quoted } from "../model/literals.js";
import type { Link, Solution, Step, Unfollowed } from "./solution.js";

/** An operand of this program, and the operand of another that holds the same data. */
export interface Crossing {
  readonly local: Operand;
  readonly remote: Operand;
  /** The type of `remote`, in the other program's variables. */
  readonly type: Type;
}

/** Types to take from another program. Variables that the crossings share stay shared. */
export interface Import {
  readonly kind: Link["kind"];
  readonly site: Site;
  /** The other program, and how far it had been solved. Only explanations look into it. */
  readonly from: Solution;
  readonly lastStep: number;
  readonly crossings: readonly Crossing[];
  readonly tentative?: boolean;
}

const RULES: Readonly<Record<Link["kind"], Rule>> = {
  callee: "call",
  caller: "caller",
  shared: "shared",
};

const starts = newMemo<ConstraintSystem, Run>();

export class Run implements Solution {
  readonly steps: Step[];
  readonly unfollowed: Map<CallSite, Unfollowed>;
  windows: Windows;
  closed: readonly Buffer[];
  isDated: boolean;
  private literalsFrom?: number;
  private readonly solver: Solver;
  private readonly arithmetic: ArithmeticFlows;

  private constructor(
    readonly system: ConstraintSystem,
    readonly original?: Run,
  ) {
    this.steps = original?.steps.slice() ?? [];
    this.unfollowed = new Map(original?.unfollowed);
    this.windows = original?.windows ?? NO_WINDOWS;
    this.isDated = (original ?? system).isDated;
    this.closed = original?.closed ?? system.buffers.filter(({ isOutput }) => !isOutput);
    this.solver = original?.solver.copy() ?? new Solver(system.storage.owners.length);
    const apply = (constraint: Constraint): boolean => this.apply(constraint);
    this.arithmetic = new ArithmeticFlows(system, this.bindings, apply, original?.arithmetic);
  }

  /**
   * A run with the program's seeds, aliases and statements solved; the rest waits to be asked for.
   * That much is the same for every caller and in every round, and is done once.
   */
  static of(system: ConstraintSystem): Run {
    const known = starts.get(system);
    if (known) return known.copy();
    const run = new Run(system);
    for (const constraint of system.constraints) run.apply(constraint);
    return starts.set(system, run).copy();
  }

  /** A run that goes on from here. This one must take no more steps. */
  copy(): Run {
    return new Run(this.system, this);
  }

  get name(): string {
    return this.system.program.name;
  }

  get bindings(): Bindings {
    return this.solver.bindings;
  }

  get beforeLiterals(): number {
    return this.literalsFrom ?? this.steps.length;
  }

  get cutShort(): readonly Sum[] {
    return this.arithmetic.cutShort;
  }

  /** Takes one step, and says whether the constraint holds. */
  apply(constraint: Constraint): boolean {
    checkpoint();
    const pairs = pairsOf(constraint);
    const { events, clash, loose } = this.solver.solve(pairs.map(equationOf), constraint.yielding);
    const at = clash && { ...clash.at, offset: pairs[clash.equation]!.start + clash.at.offset };
    this.steps.push({
      number: this.steps.length + 1,
      constraint,
      events,
      loose,
      clash: clash && at && { ...clash, at },
    });
    return !clash;
  }

  /** Applies a seed that the program's text does not have. */
  attempt(seed: Constraint): void {
    this.isDated = true;
    this.apply(seed);
  }

  /** Gives, for each crossing, whether it holds. */
  take({ kind, site, from, lastStep, crossings, tentative }: Import): boolean[] {
    const copies = new Map<number, Segment>();
    const copy = (segment: Segment): [Segment] => {
      if (segment.kind !== "unknown") return [segment];
      // What is left of a variable that the operand's edge cuts is shared with nothing.
      if (copies.get(segment.id)?.size !== segment.size)
        copies.set(segment.id, this.solver.fresh(segment.size));
      return [copies.get(segment.id)!];
    };
    const siblings: { operand: Operand; area: Area }[] = [];
    for (const { remote: operand, type: remote } of crossings) {
      const type = mapLeaves(remote, copy);
      this.isDated ||= isTelling(type);
      siblings.push({
        operand,
        area: {
          type,
          link: { kind, solution: from, lastStep, operand, siblings },
          isPlainText: holdsPlainText(operand),
        },
      });
    }
    return crossings.map(({ local, remote }, index) => {
      const { name, size, align, scale } = remote;
      const ranges = [{ area: siblings[index]!.area, offset: 0, size }];
      const other: Operand = {
        name: `${name} in ${from.name}`,
        ranges,
        size,
        align,
        scale,
      };
      const [left, right] = kind === "callee" ? [local, other] : [other, local];
      return this.apply({
        rule: RULES[kind],
        site,
        left,
        right,
        shift: compareShift(left, right),
        tentative,
      });
    });
  }

  /**
   * Arithmetic and hand-coded windows, which can be typed only once some years are known. It ends,
   * since each buffer is opened once and each century is typed once.
   */
  settle(): void {
    if (!this.isDated) return;
    this.arithmetic.settle();
    if (this.system.strict) return;
    for (let before = -1; before !== this.steps.length;) {
      before = this.steps.length;
      this.openBuffers();
      for (const idiom of this.system.idioms) idiom(this);
      if (before !== this.steps.length) this.arithmetic.settle();
    }
  }

  /** A two-digit year is followed even through a buffer, at the price of conflicts there. */
  private openBuffers(): void {
    const isShort = (operand: Operand): boolean =>
      shortYearsIn(typeOf(operand, this.bindings)).length > 0;
    // A year in an overlaid buffer may be that of the other layout, which was moved in first.
    const opened = this.closed.filter(({ item, constraints, isOverlaid }) =>
      constraints.some(({ left, right }) =>
        [left, right].some((side) => !(isOverlaid && side.item === item) && isShort(side)),
      ),
    );
    this.closed = this.closed.filter((buffer) => !opened.includes(buffer));
    for (const each of new Set(opened.flatMap(({ constraints }) => constraints))) this.apply(each);
  }

  /** Literals come last, so that their place never matters. */
  finish(): Solution {
    if (this.literalsFrom !== undefined) return this;
    const { defaults, literalUses, strict } = this.system;
    if (strict) this.arithmetic.settleNonyears();
    this.literalsFrom = this.steps.length;
    const { bindings } = this;
    for (const constraint of defaults)
      if (isOpen(constraint.right, bindings)) this.apply(constraint);
    for (const { site, literal, operand } of literalUses) {
      if (!isOpen(operand, bindings) || (isEmptyValue(literal) && !strict)) continue;
      const left = nonyearFor(operand, { kind: "literal", at: site.at, text: quoted(literal) });
      this.apply({ rule: "literal", site, left, right: operand, shift: 0, yielding: true });
    }
    return this;
  }
}
