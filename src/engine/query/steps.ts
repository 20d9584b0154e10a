/** What the solver did, step by step: each constraint, what it bound, and the substitution after it. */
import { newMemo } from "../base/memo.js";
import * as solver from "../infer/constraint.js";
import { rowOf } from "../infer/operand.js";
import type { Item } from "../layout/item.js";
import { Bindings } from "../solve/bindings.js";
import type { Clash, Event } from "../solve/solver.js";
import type { Type, Unknown } from "../types/type.js";
import { SOLUTION, withRanges } from "./internal.js";
import { sliceOf, type Operand } from "./operand.js";
import type { ProgramTypes } from "./program.js";

export type { Clash, Event };
export type Rule = solver.Rule;

/** Two operands that must have one type, where they overlap. */
export interface Constraint extends Omit<solver.Constraint, "left" | "right"> {
  /** The sender, or the first operand compared. */
  readonly left: Operand;
  readonly right: Operand;
}

export interface Step {
  /** From 1. */
  readonly number: number;
  readonly constraint: Constraint;
  readonly events: readonly Event[];
  /** Its `at` counts from the start of the left operand. The events were undone. */
  readonly clash?: Clash;
}

export interface Binding {
  readonly variable: Unknown;
  readonly type: Type;
  /** The number of the step that made it. */
  readonly step: number;
}

/** The positions of the left operand that have a partner. */
export const overlapOf = (constraint: Constraint): { from: number; to: number } =>
  solver.overlapOf(constraint as solver.Constraint);

/** The constraints that a program's own text gives at once: seeds, then aliases, then statements. */
export const constraintsOf = (types: ProgramTypes): readonly Constraint[] =>
  types[SOLUTION].system.constraints;

/** A tentative constraint that fails is only passed over. */
export const isClash = ({ clash, constraint }: Step): boolean => !!clash && !constraint.tentative;

/** By the types at the end, so that a step which links two unknowns counts if a year comes later. */
function touchesYear(types: ProgramTypes, { constraint, clash }: Step): boolean {
  const { left, right, shift, yielding } = constraint;
  if (yielding) return false;
  if (clash) return true;
  const { from, to } = overlapOf(constraint);
  const sides = [sliceOf(left, from, to), sliceOf(right, from - shift, to - shift)];
  return sides.some((side) => types.holdsYear(side));
}

const dated = newMemo<ProgramTypes, readonly Step[]>();

export function yearSteps(types: ProgramTypes): readonly Step[] {
  const touches = (step: Step): boolean => touchesYear(types, step);
  return dated.get(types) ?? dated.set(types, types.steps.filter(touches));
}

/** The whole substitution, in the order in which it was made. */
export const substitutionOf = (types: ProgramTypes): Binding[] => types[SOLUTION].bindings.all();

/** A type with the bindings applied that had been made by some step. */
export const substituted = (types: ProgramTypes, type: Type, lastStep = Infinity): Type =>
  types[SOLUTION].bindings.after(lastStep).resolve(type);

/** Notes each variable that is looked up, which is how those behind a type are found. */
class Recorder extends Bindings {
  readonly seen = new Set<number>();

  constructor(private readonly source: Bindings) {
    super([]);
  }

  override of(variable: Unknown): Type | undefined {
    this.seen.add(variable.id);
    return this.source.of(variable);
  }
}

/** The bindings that make up an item's type, whichever items their variables stand for. */
export function bindingsBehind(types: ProgramTypes, item: Item): Binding[] {
  const recorder = new Recorder(types[SOLUTION].bindings);
  for (const range of withRanges(types.operandOf(item)).ranges)
    recorder.resolve(rowOf(range), range.offset, range.offset + range.size);
  return substitutionOf(types).filter(({ variable }) => recorder.seen.has(variable.id));
}

/** The item that a variable was made for, or whose variable it was split from. */
export interface Owner {
  readonly item: Item;
  readonly isPart: boolean;
}

const owners = newMemo<ProgramTypes, Map<number, Owner>>();

function ownersIn(types: ProgramTypes): Map<number, Owner> {
  const found = new Map<number, Owner>();
  for (const [id, item] of types[SOLUTION].system.storage.owners.entries())
    if (item) found.set(id, { item, isPart: false });
  for (const { kind, variable, type } of types.steps.flatMap(({ events }) => events)) {
    const whole = kind === "split" && found.get(variable.id);
    for (const half of type)
      if (whole && half.kind === "unknown") found.set(half.id, { ...whole, isPart: true });
  }
  return found;
}

export const ownerOf = (types: ProgramTypes, { id }: Unknown): Owner | undefined =>
  (owners.get(types) ?? owners.set(types, ownersIn(types))).get(id);
