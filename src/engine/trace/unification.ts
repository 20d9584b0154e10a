/** Two types unified by the solver, with the substitution as it stood after each split or bind. */
import { Bindings, type Binding } from "../solve/bindings.js";
import type { Clash, Event, Solver } from "../solve/solver.js";
import { sizeOf, type Type } from "../types/type.js";

export interface Unification {
  readonly left: Type;
  readonly right: Type;
  readonly events: readonly Event[];
  readonly clash?: Clash;
  /** Each event counts as a step. Those that a clash undid are still here. */
  readonly bindings: Bindings;
}

/** The types are of one size, and their variables are the solver's. */
export function unification(solver: Solver, left: Type, right: Type): Unification {
  const equation = { left, leftOffset: 0, right, rightOffset: 0, size: sizeOf(left) };
  const { events, clash } = solver.solve([equation]);
  const byVariable: Binding[] = [];
  events.forEach(({ variable, type }, index) => {
    byVariable[variable.id] = { variable, type, step: index + 1 };
  });
  return { left, right, events, clash, bindings: new Bindings(byVariable) };
}
