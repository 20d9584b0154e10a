/**
 * The windows that annotations state, as in `WW@1950`. A bare year fits any window and takes it
 * on. A window never passes through year digits that have their century with them.
 */
import { pairsOf, type Constraint } from "./constraint.js";
import {
  followsCentury,
  operandOf,
  positionIn,
  rowOf,
  type Area,
  type Position,
  type Range,
} from "./operand.js";
import type { Solution, Step } from "./solution.js";
import { newMemo } from "../base/memo.js";
import { declaredAt } from "./positions.js";
import { atomsIn, holds, type Spot } from "../types/type.js";

export interface Mismatch {
  readonly step: Step;
  /** Where in the left operand. */
  readonly spot: Spot;
  readonly left: number;
  readonly right: number;
}

interface Member {
  parent?: Member;
  window?: number;
}

const hasWindow = ({ left, right }: Constraint): boolean =>
  [...left.ranges, ...right.ranges].some(
    ({ area }) =>
      !area.item && holds(area.type, (each) => each.kind === "year" && each.window !== undefined),
  );

export class StatedWindows {
  readonly mismatches: Mismatch[] = [];
  private readonly members = new Map<Area, Map<string, Member>>();
  private stepsSeen = 0;
  private isNeeded = false;

  constructor(private readonly solution: Solution) {
    const { original } = solution;
    if (original && !statedWindows(original).isNeeded) this.stepsSeen = original.steps.length;
  }

  /** Goes through the trace again if it has grown. Most programs state no window, and cost little. */
  refresh(): this {
    const { steps } = this.solution;
    if (this.stepsSeen === steps.length) return this;
    this.isNeeded ||= steps.slice(this.stepsSeen).some(({ constraint }) => hasWindow(constraint));
    this.stepsSeen = steps.length;
    this.members.clear();
    this.mismatches.length = 0;
    for (const step of this.isNeeded ? steps : []) {
      if (!step.clash && !step.constraint.yielding) this.follow(step);
    }
    return this;
  }

  /** The window of the year digits that start at a position, if one is stated. */
  at(position: Position): number | undefined {
    return this.members.size === 0 ? undefined : this.memberAt(position).window;
  }

  private follow(step: Step): void {
    for (const { left, right, start } of pairsOf(step.constraint)) {
      const type = this.solution.bindings.resolve(
        rowOf(left),
        left.offset,
        left.offset + left.size,
      );
      for (const spot of atomsIn(type).filter(({ atom }) => atom.kind === "year")) {
        const inOperand = { offset: start + spot.offset, digit: spot.digit };
        this.join(step, inOperand, this.memberIn(left, spot), this.memberIn(right, spot));
      }
    }
  }

  private memberIn(range: Range, spot: Spot): Member | undefined {
    const operand = operandOf("", [range]);
    const position = positionIn(operand, spot)!;
    return followsCentury(position, this.solution.bindings) ? undefined : this.memberAt(position);
  }

  private memberAt(anywhere: Position): Member {
    const { position, segment } = declaredAt(anywhere);
    const inArea = this.members.get(position.area) ?? new Map<string, Member>();
    const key = `${position.offset}.${position.digit}`;
    const own =
      segment?.kind === "encoded"
        ? this.solution.bindings.after(0).leafAt(segment.digits, position.digit ?? 0)?.segment
        : segment;
    let member = inArea.get(key) ?? { window: own?.kind === "year" ? own.window : undefined };
    this.members.set(position.area, inArea.set(key, member));
    // It ends, since a parent is only ever given to a root.
    while (member.parent)
      [member.parent, member] = [member.parent.parent ?? member.parent, member.parent];
    return member;
  }

  private join(step: Step, spot: Spot, one?: Member, other?: Member): void {
    if (!one || !other || one === other) return;
    if (one.window !== undefined && other.window !== undefined && one.window !== other.window) {
      this.mismatches.push({ step, spot, left: one.window, right: other.window });
      return;
    }
    one.window ??= other.window;
    other.parent = one;
  }
}

const found = newMemo<Solution, StatedWindows>();

export function statedWindows(solution: Solution): StatedWindows {
  return (found.get(solution) ?? found.set(solution, new StatedWindows(solution))).refresh();
}
