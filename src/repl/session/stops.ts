/** Where a walk through the solver's steps stops: at years, at statements, and at breakpoints. */
import { placeKey } from "../../engine/annotate/overlay.js";
import { isNamedBy, lineage, type Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { bindingsBehind, isClash, yearSteps, type Step } from "../../engine/query/steps.js";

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

const sameStatement = (one: Step, other: Step | undefined): boolean =>
  !!other && placeKey(one.constraint.site.at) === placeKey(other.constraint.site.at);

function stopsOf(types: ProgramTypes, { all, byStatement }: Stride): readonly Step[] {
  const steps = all ? types.steps : yearSteps(types);
  return byStatement ? steps.filter((step, at) => !sameStatement(step, steps[at + 1])) : steps;
}

/** The cursor after a stride. One that runs out of stops goes to the end of the trace. */
export function forward(types: ProgramTypes, cursor: number, stride: Stride): number {
  const ahead = stopsOf(types, stride).filter(({ number }) => number > cursor);
  return ahead[stride.count - 1]?.number ?? types.steps.length;
}

export function backward(types: ProgramTypes, cursor: number, stride: Stride): number {
  const behind = stopsOf(types, stride).filter(({ number }) => number < cursor);
  return behind.at(-stride.count)?.number ?? 0;
}

/** The steps that name an item or a part of it, or that change its type from afar. */
function stepsOn(types: ProgramTypes, item: Item): number[] {
  const changing = [...new Set(bindingsBehind(types, item).map(({ step }) => step))].filter(
    (step) => types.spell(item, step) !== types.spell(item, step - 1),
  );
  const naming = types.steps.filter(({ constraint: { left, right } }) =>
    [left, right].some((operand) => operand.item && lineage(operand.item).includes(item)),
  );
  return [...changing, ...naming.map(({ number }) => number)];
}

/** The steps that `continue` stops at, each with the item that stops it; none for a clash. */
export function breakpoints(types: ProgramTypes, breaks: Breaks): Map<number, Item | undefined> {
  const found = new Map<number, Item | undefined>();
  for (const [name = "", ...qualifiers] of breaks.items) {
    for (const item of types.program.items) {
      if (isNamedBy(item, { name, qualifiers }))
        for (const number of stepsOn(types, item)) found.set(number, item);
    }
  }
  for (const { number } of breaks.clash ? types.steps.filter(isClash) : [])
    found.set(number, undefined);
  return new Map([...found].sort(([one], [other]) => one - other));
}
