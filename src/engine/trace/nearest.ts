/**
 * The shortest path from the nearest source, such as a seed, to each position of a component. One
 * search from all the sources answers for every finding in it.
 *
 * A clash must be explained by the steps before it, so the search takes the steps in the solver's
 * order and keeps each position's earlier paths: a path is replaced when a later step gives a
 * shorter one, and the change spreads from there. It ends, and soon, because a path is replaced
 * only a few times: one that is too long to be shown whole gives way only to one of half its length.
 *
 * Say step 1 seeds A, steps 2 and 3 move A to B and B to C, and step 4 moves A to C. Then C has a
 * label of length 2 since step 4, and behind that one of length 3 since step 3.
 *
 * Another program's data is a source if a source reaches it there. That program is searched once,
 * for all who ask. Inside a subprogram, what its callers passed counts for nothing: a path leaves
 * by the parameters of the call that it came in by.
 */
import { getOrInsert } from "../../grammar/index.js";
import type { Step } from "../infer/solution.js";
import { newMemo } from "../base/memo.js";
import { checkpoint } from "../base/progress.js";
import { call, trampoline, type Recursive } from "../base/trampoline.js";
import { componentOf, knownComponentOf, type Component, type Port } from "./components.js";
import { tiesAt, type Vertex } from "./graph.js";
import { EMPTY_PATH, joined, LONGEST_SHOWN, pathOver, reversed, type Path } from "./path.js";
import { beyond, pathBack, walkFrom, type Start } from "./search.js";

export interface Reached<Source> {
  readonly source: Source;
  readonly path: Path;
  /** The step from which on it holds. */
  readonly since: number;
}

/** Gives the source at a position, if there is one. */
export type Goal<Source> = (vertex: Vertex) => Reached<Source> | undefined;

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
): Reached<Source> => ({ source, path, since });

const isShorter = (length: number, known?: Label<unknown>): boolean =>
  !known ||
  (length <= LONGEST_SHOWN ? length < known.path.length : 2 * length <= known.path.length);

function spread<Source>(origins: readonly Origin<Source>[], arcs: readonly Arc[]): Labels<Source> {
  const labels = new Map<Vertex, Label<Source>>();
  const leaving = new Map<Vertex, Arc[]>();
  const changed: Vertex[] = [];
  const relabel = (vertex: Vertex, { source, path, since }: Reached<Source>): void => {
    const known = labels.get(vertex);
    const earlier = known?.since === since ? known.earlier : known;
    labels.set(vertex, { source, path, since, earlier });
    changed.push(vertex);
  };
  const relax = ({ from, to, by }: Arc, since: number): void => {
    const label = labels.get(from);
    if (!label) return;
    const length = label.path.length + ("kind" in by ? by.length : 1 + (by.omitted ?? 0));
    if (!isShorter(length, labels.get(to))) return;
    const path = joined(label.path, "kind" in by ? by : pathOver(by));
    relabel(to, { source: label.source, path, since });
  };
  for (const event of [...origins, ...arcs].sort((one, other) => one.since - other.since)) {
    checkpoint();
    if ("from" in event) {
      getOrInsert(leaving, event.from, () => []).push(event);
      relax(event, event.since);
    } else if (isShorter(event.path.length, labels.get(event.to))) relabel(event.to, event);
    for (const vertex of changed)
      for (const arc of leaving.get(vertex) ?? []) relax(arc, event.since);
    changed.length = 0;
  }
  return labels;
}

/** How many ports of a call serve as hubs. A path between two other ports goes by way of a hub. */
export const HUB_PORTS = 4;

const fromPorts = newMemo<Vertex, Labels<undefined>>();

/** Between two positions of one component. One search from `hub` serves for all the others. */
export function* pathBetween(hub: Vertex, to: Vertex): Recursive<Path | undefined> {
  if (!fromPorts.get(hub)) {
    const arcs = yield* call(arcsOf(yield* call(componentOf(hub))));
    fromPorts.set(hub, spread([{ ...sourceHere(undefined), to: hub }], arcs));
  }
  return fromPorts.get(hub)!.get(to)?.path;
}

function* arcsThrough(ports: readonly Port[]): Recursive<Arc[]> {
  const arcs: Arc[] = [];
  for (const hub of ports.slice(0, HUB_PORTS)) {
    for (const { inner, outer } of ports) {
      const by = yield* call(pathBetween(hub.inner, inner));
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
    for (const { to: from, step } of tiesAt(to))
      arcs.push({ from, to, since: step.number, by: step });
  }
  for (const ports of passages) for (const arc of yield* call(arcsThrough(ports))) arcs.push(arc);
  return arcs;
}

function* labelsOf<Source>(
  goal: Goal<Source>,
  component: Component,
  isInCall: boolean,
): Recursive<Labels<Source>> {
  const origins: Origin<Source>[] = [];
  for (const to of component.vertices) {
    const here = goal(to);
    if (here) origins.push({ ...here, to });
    const remote = isInCall && to.position.area.link?.kind === "caller" ? undefined : beyond(to);
    const found = remote && (yield* call(search(goal, remote, NEARBY_BEYOND)));
    if (found) origins.push({ ...found, since: 0, to });
  }
  return origins.length > 0 ? spread(origins, yield* call(arcsOf(component))) : new Map();
}

/** Most sources are close by. So many positions are tried before a whole component is searched. */
const NEARBY = 200;
/** The same limit, for each of the many places where a component leads into another program. */
const NEARBY_BEYOND = 12;

/** A short walk from the start. It gives no answer if it runs out of its `most` positions. */
function searchNearby<Source>(
  goal: Goal<Source>,
  start: Start,
  most: number,
): { found?: Reached<Source> } | undefined {
  let left = most;
  for (const visit of walkFrom([start])) {
    const here = goal(visit.vertex);
    if (here && here.since <= visit.lastStep)
      return { found: { ...here, path: joined(here.path, pathBack(visit)) } };
    if ((left -= 1) === 0) return undefined;
  }
  return {};
}

/** For each goal, the labels with what callers passed, and without. */
const searched = newMemo<Component, Map<Goal<unknown>, Labels<unknown>[]>>();

function* search<Source>(
  goal: Goal<Source>,
  start: Start,
  most: number,
): Recursive<Reached<Source> | undefined> {
  const { vertex, lastStep, isInCall = false } = start;
  const known = knownComponentOf(vertex);
  let labels = known && searched.get(known)?.get(goal)?.[Number(isInCall)];
  if (!labels) {
    const nearby = searchNearby(goal, start, most);
    if (nearby) return nearby.found;
    const component = yield* call(componentOf(vertex));
    labels = yield* call(labelsOf(goal, component, isInCall));
    const byGoal = getOrInsert(searched, component, () => new Map());
    getOrInsert(byGoal, goal, () => [])[Number(isInCall)] = labels;
  }
  let label = labels.get(vertex);
  while (label && label.since > lastStep) label = label.earlier;
  return label as Reached<Source> | undefined;
}

export function nearest<Source>(goal: Goal<Source>, start?: Start): Reached<Source> | undefined {
  return start && trampoline(search(goal, start, NEARBY));
}
