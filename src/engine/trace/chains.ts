/** The shortest chain of source lines from each seed to a position. */
import { placeKey } from "../annotate/overlay.js";
import type { Constraint, Site } from "../infer/constraint.js";
import { moved, positionIn, type Landmark, type Operand, type Seed } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { itemAt, type Item } from "../layout/item.js";
import type { Spot } from "../types/type.js";
import { edgesAt, insetsIn } from "./positions.js";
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

/** Nearest seed first, and no more than `most` of them. */
export function chainsTo(subject: Subject, most = Infinity): Chain[] {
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
