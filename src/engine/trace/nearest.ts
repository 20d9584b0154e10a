/**
 * The shortest path from the nearest source, such as a seed, to each position of a component. One
 * search from all the sources answers for every finding in it.
 *
 * A clash must be explained by the steps before it, so the search takes the steps in the solver's
 * order and keeps each position's earlier paths: a path is replaced when a later step gives a
 * shorter one, and the change spreads from there. It ends, and soon, because a path is replaced
 * only a few times: one that is too long to be shown whole gives way only to one of half its length.
 *
 * Another program's data is a source if a source reaches it there. That program is searched once,
 * for all who ask. Inside a subprogram, what its callers passed counts for nothing: a path leaves
 * by the parameters of the call that it came in by.
 */
import type { Step } from "../infer/solution.js";
import { newMemo } from "../memo.js";
import { checkpoint } from "../progress.js";
import { call, trampoline, type Recursive } from "../trampoline.js";
import { componentOf, originalOf, vertexAt } from "./components.js";
import type { Component, Port, Vertex } from "./components.js";
import { EMPTY_PATH, joined, LONGEST_SHOWN, pathOver, reversed, type Path } from "./path.js";
import { tiesAt } from "./positions.js";

export interface Reached<Source> {
  readonly source: Source;
  readonly path: Path;
  /** The length of the path, and of any way that the source itself has come. */
  readonly distance: number;
  /** The step from which on it holds. */
  readonly since: number;
}

export interface Goal<Source> {
  /** The sources at a position. */
  readonly at: (vertex: Vertex) => readonly Reached<Source>[];
  /** Sources in other programs do not count. */
  readonly isLocal?: boolean;
}

interface Label<Source> extends Reached<Source> {
  /** The longer path that held before. */
  readonly earlier?: Label<Source>;
}

type Labels<Source> = ReadonlyMap<Vertex, Label<Source>>;

interface Arc {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly since: number;
  readonly by: Step | Path;
}

interface Origin<Source> extends Reached<Source> {
  readonly to: Vertex;
}

export const sourceHere = <Source>(
  source: Source,
  path = EMPTY_PATH,
  since = 0,
): Reached<Source> => ({
  source,
  path,
  distance: path.length,
  since,
});

const isShorter = (distance: number, known?: Label<unknown>): boolean =>
  !known ||
  (distance <= LONGEST_SHOWN ? distance < known.distance : 2 * distance <= known.distance);

function spread<Source>(origins: readonly Origin<Source>[], arcs: readonly Arc[]): Labels<Source> {
  const labels = new Map<Vertex, Label<Source>>();
  const leaving = new Map<Vertex, Arc[]>();
  const changed: Vertex[] = [];
  const relabel = (vertex: Vertex, { source, path, distance, since }: Reached<Source>): void => {
    const known = labels.get(vertex);
    const earlier = known?.since === since ? known.earlier : known;
    labels.set(vertex, { source, path, distance, since, earlier });
    changed.push(vertex);
  };
  const relax = ({ from, to, by }: Arc, since: number): void => {
    const label = labels.get(from);
    if (!label) return;
    const distance = label.distance + ("kind" in by ? by.length : 1 + (by.omitted ?? 0));
    if (!isShorter(distance, labels.get(to))) return;
    const path = joined(label.path, "kind" in by ? by : pathOver(by));
    relabel(to, { source: label.source, path, distance, since });
  };
  for (const event of [...origins, ...arcs].sort((one, other) => one.since - other.since)) {
    checkpoint();
    if ("from" in event) {
      if (!leaving.has(event.from)) leaving.set(event.from, []);
      leaving.get(event.from)!.push(event);
      relax(event, event.since);
    } else if (isShorter(event.distance, labels.get(event.to))) relabel(event.to, event);
    for (const vertex of changed)
      for (const arc of leaving.get(vertex) ?? []) relax(arc, event.since);
    changed.length = 0;
  }
  return labels;
}

/** Where a subprogram ties many positions together, paths between the others go by one of so many. */
const HUB_PORTS = 4;

const fromPorts = newMemo<Vertex, Labels<undefined>>();

function* arcsThrough(ports: readonly Port[]): Recursive<Arc[]> {
  const arcs: Arc[] = [];
  for (const hub of ports.slice(0, HUB_PORTS)) {
    if (!fromPorts.get(hub.inner)) {
      const inside = yield* call(arcsOf(yield* call(componentOf(hub.inner))));
      fromPorts.set(hub.inner, spread([{ ...sourceHere(undefined), to: hub.inner }], inside));
    }
    for (const { inner, outer } of ports) {
      const by = fromPorts.get(hub.inner)!.get(inner)?.path;
      if (!by || outer === hub.outer) continue;
      arcs.push({ from: hub.outer, to: outer, since: 0, by });
      arcs.push({ from: outer, to: hub.outer, since: 0, by: reversed(by) });
    }
  }
  return arcs;
}

function* arcsOf({ vertices, passages }: Component): Recursive<Arc[]> {
  const arcs: Arc[] = [];
  for (const to of vertices) {
    checkpoint();
    for (const { position, step } of tiesAt(to.solution, to.declared)) {
      const from = vertexAt(to.solution, position);
      if (from) arcs.push({ from, to, since: step.number, by: step });
    }
  }
  for (const ports of passages) for (const arc of yield* call(arcsThrough(ports))) arcs.push(arc);
  return arcs;
}

export interface Limits {
  /** Later steps are left out. */
  readonly lastStep: number;
  /** What the program's callers passed is left out. */
  readonly isInCall?: boolean;
}

function* labelsOf<Source>(
  goal: Goal<Source>,
  component: Component,
  isInCall: boolean,
): Recursive<Labels<Source>> {
  const origins: Origin<Source>[] = [];
  for (const to of component.vertices) {
    for (const each of goal.at(to)) origins.push({ ...each, to });
    const { link } = to.declared.position.area;
    const original = !goal.isLocal && !(isInCall && link?.kind === "caller") && originalOf(to);
    if (!link || !original) continue;
    const limits = { lastStep: link.lastStep, isInCall: link.kind === "callee" };
    const found = yield* call(search(goal, original, limits));
    if (found) origins.push({ ...found, since: 0, to });
  }
  return origins.length > 0 ? spread(origins, yield* call(arcsOf(component))) : new Map();
}

const searched = newMemo<Component, Map<Goal<unknown>, Labels<unknown>[]>>();

function* search<Source>(
  goal: Goal<Source>,
  vertex: Vertex,
  { lastStep, isInCall = false }: Limits,
): Recursive<Reached<Source> | undefined> {
  const own = goal.at(vertex).find(({ distance, since }) => distance === 0 && since <= lastStep);
  if (own) return own;
  const component = yield* call(componentOf(vertex));
  const byGoal = searched.get(component) ?? searched.set(component, new Map());
  if (!byGoal.has(goal)) byGoal.set(goal, []);
  const labels = (byGoal.get(goal)![Number(isInCall)] ??= yield* call(
    labelsOf(goal, component, isInCall),
  ));
  let label = labels.get(vertex);
  while (label && label.since > lastStep) label = label.earlier;
  return label as Reached<Source> | undefined;
}

export function nearest<Source>(
  goal: Goal<Source>,
  vertex: Vertex | undefined,
  limits: Limits,
): Reached<Source> | undefined {
  return vertex && trampoline(search(goal, vertex, limits));
}
