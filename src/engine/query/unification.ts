/** The solver on two types alone, apart from any program. */
import { Bindings, type Binding } from "../solve/bindings.js";
import { Solver, type Clash, type Equation, type Event } from "../solve/solver.js";
import { mapLeaves, sizeOf, type Segment, type Type } from "../types/type.js";

export interface Unification {
  readonly left: Type;
  readonly right: Type;
  /** The splits and binds, even those that a clash undid. */
  readonly events: readonly Event[];
  readonly clash?: Clash;
  /** A type with the substitution applied, as it stood after so many of the events. */
  readonly substituted: (type: Type, taken?: number) => Type;
}

const equationOf = (left: Type, right: Type): Equation => ({
  left,
  leftOffset: 0,
  right,
  rightOffset: 0,
  size: sizeOf(right),
});

/** The types are of one size, and their variables have numbers below `unused`. */
export function unification(left: Type, right: Type, unused: number): Unification {
  const { events, clash } = new Solver(unused).solve([equationOf(left, right)]);
  const byVariable: Binding[] = [];
  events.forEach(({ variable, type }, index) => {
    byVariable[variable.id] = { variable, type, step: index + 1 };
  });
  const substituted = (type: Type, taken = Infinity): Type =>
    new Bindings(byVariable, taken).resolve(type);
  return { left, right, events, clash, substituted };
}

/** Whether a seed's type fits one that a program has given. */
export function agrees(seed: Type, known: Type): boolean {
  const solver = new Solver(0);
  const copies = new Map<Segment, Segment>();
  const copy = mapLeaves(known, (segment) => {
    if (segment.kind === "unknown" && !copies.has(segment))
      copies.set(segment, solver.fresh(segment.size));
    return [copies.get(segment) ?? segment];
  });
  return !solver.solve([equationOf(seed, copy)]).clash;
}
