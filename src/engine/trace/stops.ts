/** Where a walk through the trace stops: at years, at statements, and at breakpoints. */
import { placeKey } from "../annotate/overlay.js";
import { overlapOf } from "../infer/constraint.js";
import { rowOf, slice, typeOf } from "../infer/operand.js";
import { operandOfItem, spellItem } from "../infer/shown.js";
import type { Solution, Step } from "../infer/solution.js";
import { isNamedBy, lineage, type Item } from "../layout/item.js";
import { Bindings, type Binding } from "../solve/bindings.js";
import { holdsYear, type Type, type Unknown } from "../types/type.js";

export interface Stride {
  readonly count: number;
  readonly byStatement: boolean;
  /** Steps that touch no year count too. */
  readonly all: boolean;
}

export interface Breaks {
  /** Each is a name and its qualifiers, so that it outlasts a reload and serves every program. */
  readonly items: readonly (readonly string[])[];
  readonly clash: boolean;
}

export const DEFAULT_BREAKS: Breaks = { items: [], clash: true };

export const isClash = ({ clash, constraint }: Step): boolean => !!clash && !constraint.tentative;

/** By the types at the end, so that a step which links two unknowns counts if a year comes later. */
function touchesYear({ bindings }: Solution, step: Step): boolean {
  const { constraint } = step;
  if (constraint.yielding) return false;
  if (step.clash) return true;
  const { from, to } = overlapOf(constraint);
  const { left, right, shift } = constraint;
  return [slice(left, from, to), slice(right, from - shift, to - shift)].some((side) =>
    holdsYear(typeOf(side, bindings)),
  );
}

const dated = new WeakMap<Solution, readonly Step[]>();

export function yearSteps(solution: Solution): readonly Step[] {
  if (!dated.has(solution))
    dated.set(
      solution,
      solution.steps.filter((step) => touchesYear(solution, step)),
    );
  return dated.get(solution)!;
}

const sameStatement = (one: Step, other: Step | undefined): boolean =>
  !!other && placeKey(one.constraint.site.at) === placeKey(other.constraint.site.at);

function stopsOf(solution: Solution, { all, byStatement }: Stride): readonly Step[] {
  const steps = all ? solution.steps : yearSteps(solution);
  return byStatement ? steps.filter((step, at) => !sameStatement(step, steps[at + 1])) : steps;
}

/** The cursor after a stride. One that runs out of stops goes to the end of the trace. */
export function forward(solution: Solution, cursor: number, stride: Stride): number {
  const ahead = stopsOf(solution, stride).filter(({ number }) => number > cursor);
  return ahead[stride.count - 1]?.number ?? solution.steps.length;
}

export function backward(solution: Solution, cursor: number, stride: Stride): number {
  const behind = stopsOf(solution, stride).filter(({ number }) => number < cursor);
  return behind.at(-stride.count)?.number ?? 0;
}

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
export function bindingsBehind(solution: Solution, item: Item): Binding[] {
  const recorder = new Recorder(solution.bindings);
  for (const range of operandOfItem(solution, item).ranges)
    recorder.resolve(rowOf(range), range.offset, range.offset + range.size);
  return solution.bindings.all().filter(({ variable }) => recorder.seen.has(variable.id));
}

/** The steps that name an item or a part of it, or that change its type from afar. */
function stepsOn(solution: Solution, item: Item): number[] {
  const typeAfter = (step: number): string =>
    spellItem(solution, item, solution.bindings.after(step));
  const changing = [...new Set(bindingsBehind(solution, item).map(({ step }) => step))].filter(
    (step) => typeAfter(step) !== typeAfter(step - 1),
  );
  const naming = solution.steps.filter(({ constraint: { left, right } }) =>
    [left, right].some((operand) => operand.item && lineage(operand.item).includes(item)),
  );
  return [...changing, ...naming.map(({ number }) => number)];
}

/** The steps that `continue` stops at, each with the item that stops it; none for a clash. */
export function breakpoints(solution: Solution, breaks: Breaks): Map<number, Item | undefined> {
  const found = new Map<number, Item | undefined>();
  for (const [name = "", ...qualifiers] of breaks.items) {
    for (const item of solution.system.program.items) {
      if (isNamedBy(item, { name, qualifiers }))
        for (const number of stepsOn(solution, item)) found.set(number, item);
    }
  }
  for (const { number } of breaks.clash ? solution.steps.filter(isClash) : [])
    found.set(number, undefined);
  return new Map([...found].sort(([one], [other]) => one - other));
}
