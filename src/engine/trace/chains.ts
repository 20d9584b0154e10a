/** The shortest chain of source lines from each seed to a position. */
import { placeKey } from "../annotate/overlay.js";
import type { Constraint, Site } from "../infer/constraint.js";
import { moved, positionIn } from "../infer/operand.js";
import type { Area, Landmark, Operand, Seed } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { itemAt, type Item } from "../layout/item.js";
import { newMemo } from "../memo.js";
import type { Spot } from "../types/type.js";
import { edgesAt, edgesNear, insetsIn } from "./positions.js";
import { walkFrom, type Start, type Visit } from "./search.js";

/** A spot in an operand whose type is to be explained. */
export interface Subject {
  readonly solution: Solution;
  readonly operand: Operand;
  readonly spot: Spot;
  /** For a clash, the step before it. */
  readonly lastStep?: number;
}

export interface Hop {
  readonly constraint: Constraint;
  readonly solution: Solution;
}

/** From the seed, or the cut, to the subject. */
export interface Chain {
  readonly seed: Seed;
  readonly hops: readonly Hop[];
}

/** What puts an edge in the middle of a year: the start of an item, or of what a statement takes. */
export interface Cut {
  readonly site: Site;
  readonly item?: Item;
  /** The item's, which is known even where it is another file's and the item is not at hand. */
  readonly name?: string;
  readonly hops: readonly { readonly constraint: Pick<Constraint, "rule" | "site"> }[];
}

export function startOf({ solution, operand, spot, lastStep = Infinity }: Subject): Start[] {
  const position = positionIn(operand, spot);
  return position ? [{ solution, position, lastStep }] : [];
}

export function hopsBack(last: Visit): Hop[] {
  const hops: Hop[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
    if (visit.by) hops.push({ constraint: visit.by.constraint, solution: visit.solution });
  }
  return hops;
}

/** A position that this many statements touch is a hub, and its way to a seed is found once. */
const HUB_EDGES = 64;

const waysFromHubs = newMemo<Solution, Map<Area, Map<string, Visit | undefined>>>();

function wayFromHub({ solution, position }: Visit): Visit | undefined {
  const byArea = waysFromHubs.get(solution) ?? waysFromHubs.set(solution, new Map());
  const ways = byArea.get(position.area) ?? new Map<string, Visit | undefined>();
  const key = `${solution.steps.length} ${position.offset}.${position.digit}`;
  if (!ways.has(key)) {
    byArea.set(position.area, ways.set(key, undefined));
    for (const visit of walkFrom([{ solution, position, lastStep: Infinity }])) {
      if (visit.position.area.seed) return ways.set(key, visit).get(key);
    }
  }
  return ways.get(key);
}

function isTakenBy(way: Visit, { solution, lastStep }: Visit): boolean {
  for (let visit: Visit | undefined = way; visit; visit = visit.previous)
    if (visit.solution === solution && (visit.by?.number ?? 0) > lastStep) return false;
  return true;
}

function nearestChain(subject: Subject): Chain[] {
  let best: { distance: number; parts: Visit[] } | undefined;
  const offer = (...parts: Visit[]): void => {
    const distance = parts.reduce((total, part) => total + part.distance, 0);
    if (!best || distance < best.distance) best = { distance, parts };
  };
  const goesOnFrom = (visit: Visit): boolean => {
    if (best && visit.distance + 1 >= best.distance) return false;
    const isHub =
      !visit.frame && edgesNear(visit.solution, visit.declared, false).length >= HUB_EDGES;
    const way = isHub ? wayFromHub(visit) : undefined;
    if (!way || !isTakenBy(way, visit)) return true;
    offer(way, visit);
    return false;
  };
  for (const visit of walkFrom(startOf(subject), goesOnFrom)) {
    if (visit.position.area.seed) offer(visit);
    if (best && visit.distance >= best.distance) break;
  }
  const seed = best?.parts[0]!.position.area.seed;
  return seed ? [{ seed, hops: best!.parts.flatMap(hopsBack) }] : [];
}

/** Nearest seed first, and no more than `most` of them. */
export function chainsTo(subject: Subject, most = Infinity): Chain[] {
  if (most === 1) return nearestChain(subject);
  const chains = new Map<string, Chain>();
  for (const visit of walkFrom(startOf(subject))) {
    const { seed } = visit.position.area;
    const key = seed && `${placeKey(seed.at)} ${seed.text}`;
    if (!seed || !key || chains.has(key)) continue;
    chains.set(key, { seed, hops: hopsBack(visit) });
    if (chains.size >= most) break;
  }
  return [...chains.values()];
}

/** The item whose bytes a visit has reached, if they are an item's. */
export function itemOf({ position: { area, offset } }: Pick<Start, "position">): Item | undefined {
  return area.item && itemAt(area.item, area.item.offset + offset);
}

function landmarkAt(visit: Visit, wanted: Landmark["kind"]): Cut | undefined {
  const { area, offset } = visit.position;
  const found = area
    .landmarks?.()
    .find(
      (each) => each.kind === wanted && each.offset <= offset && offset < each.offset + each.size,
    );
  const hops = found?.hops.map((constraint) => ({ constraint })) ?? [];
  return found && { site: found.site, name: found.name, hops: [...hops, ...hopsBack(visit)] };
}

const cutAt = (item: Item, visit: Visit): Cut => ({
  site: siteOfEntry(item),
  item,
  name: item.name,
  hops: hopsBack(visit),
});

/** Why the subject's position does not belong with the one before it. */
export function cutBefore(subject: Subject): Cut | undefined {
  for (const visit of walkFrom(startOf(subject))) {
    const { solution, position, declared, lastStep } = visit;
    const item = itemOf(visit);
    if (item && declared.inset === 0 && !position.digit) return cutAt(item, visit);
    const told = landmarkAt(visit, "cut");
    if (told) return told;
    if (position.area.landmarks) continue;
    const before = { ...declared, position: moved(position, -1) };
    const edge = edgesAt(solution, position.area, false).find(
      ({ step, near }) =>
        step.number <= lastStep &&
        insetsIn(near, declared).length !== insetsIn(near, before).length,
    );
    if (edge) return { site: edge.step.constraint.site, hops: hopsBack(visit) };
  }
  return undefined;
}

/** The packed or binary item whose bytes have come to the subject's position. */
export function encodedItemBehind(subject: Subject): Cut | undefined {
  for (const visit of walkFrom(startOf(subject))) {
    const item = visit.declared.segment?.kind === "encoded" ? itemOf(visit) : undefined;
    const found = item ? cutAt(item, visit) : landmarkAt(visit, "encoded");
    if (found) return found;
  }
  return undefined;
}

export function siteOfEntry({ entry }: Item): Site {
  return { at: entry.at, endLine: entry.at.line, node: entry };
}

/** Another position of the subject's own area that must have the same type, and the way to it. */
export function twinOf(subject: Subject): { offset: number; hops: Hop[] } | undefined {
  let first: Visit | undefined;
  for (const visit of walkFrom(startOf(subject))) {
    first ??= visit;
    const [here, there] = [first.position, visit.position];
    if (there.area === here.area && there.offset !== here.offset) {
      return { offset: subject.spot.offset + there.offset - here.offset, hops: hopsBack(visit) };
    }
  }
  return undefined;
}
