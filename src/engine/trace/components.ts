/**
 * The connected components of one solved program: each is all the positions that its constraints
 * tie together, directly or by way of a subprogram's parameters. A component is collected when it
 * is first asked for, and then serves every question about any of its positions.
 */
import { getOrInsert } from "../../grammar/index.js";
import type { Operand } from "../infer/operand.js";
import type { Link, Solution } from "../infer/solution.js";
import { newMemo } from "../base/memo.js";
import { checkpoint } from "../base/progress.js";
import { call, type Recursive } from "../base/trampoline.js";
import { originalOf, tiesAt, vertexAt, type Vertex } from "./graph.js";
import { insetsIn } from "../infer/positions.js";

/** A position of a subprogram's parameter, and the caller's copy of it. */
export interface Port {
  readonly inner: Vertex;
  readonly outer: Vertex;
}

export interface Component {
  readonly vertices: readonly Vertex[];
  /** For each call that it passes through, the positions that the subprogram ties together. */
  readonly passages: readonly (readonly Port[])[];
}

const components = newMemo<Vertex, Component>();

/** A vertex's component, if that has been collected. */
export const knownComponentOf = components.get;

interface Inset {
  readonly vertex: Vertex;
  readonly offset: number;
}

const insets = newMemo<Component, Map<Operand, Inset[]>>();

/** The positions of a component that lie in a parameter. */
export function insetsOf(component: Component, operand: Operand): readonly Inset[] {
  const known = getOrInsert(insets, component, () => new Map());
  return getOrInsert(known, operand, () => {
    const found: Inset[] = [];
    for (const vertex of component.vertices) {
      for (const range of operand.ranges)
        for (const offset of insetsIn(range, vertex)) found.push({ vertex, offset });
    }
    return found;
  });
}

function portsOf(caller: Solution, { siblings }: Link, inside: Component): Port[] {
  const ports = new Map<Vertex, Port>();
  for (const { operand, area } of siblings) {
    for (const { vertex: inner, offset } of insetsOf(inside, operand)) {
      const outer = vertexAt(caller, { area, offset, digit: inner.position.digit });
      if (outer && !ports.has(outer)) ports.set(outer, { inner, outer });
    }
  }
  return [...ports.values()];
}

/**
 * The search ends: a program has only so many positions, each is taken in once, and a subprogram that it
 * looks into was solved before its caller.
 */
export function* componentOf(start: Vertex): Recursive<Component> {
  const known = components.get(start);
  if (known) return known;
  const { solution } = start;
  const vertices = new Set([start]);
  const passages: Port[][] = [];
  const passed = new Set<Vertex>();
  for (const vertex of vertices) {
    checkpoint();
    for (const { to } of tiesAt(vertex)) vertices.add(to);
    const { link } = vertex.position.area;
    const inner = link?.kind === "callee" && !passed.has(vertex) && originalOf(vertex);
    if (!inner) continue;
    const ports = portsOf(solution, link, yield* call(componentOf(inner)));
    if (ports.length > 1) passages.push(ports);
    for (const { outer } of ports) {
      passed.add(outer);
      vertices.add(outer);
    }
  }
  const component = { vertices: [...vertices], passages };
  for (const vertex of vertices) if (!components.get(vertex)) components.set(vertex, component);
  return component;
}
