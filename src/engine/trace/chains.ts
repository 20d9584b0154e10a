/** The shortest chain of source lines from a seed, or from another cause, to a position. */
import { siteOfEntry, type Site } from "../model/site.js";
import {
  moved,
  positionIn,
  segmentIn,
  type Landmark,
  type Operand,
  type Seed,
} from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import type { Item } from "../layout/item.js";
import type { Spot } from "../types/type.js";
import { vertexAt, type Vertex } from "./graph.js";
import { nearest, sourceHere, type Goal, type Reached } from "./nearest.js";
import { EMPTY_PATH, pathAlong, type Path } from "./path.js";
import { edgesNear, insetsIn, itemOf, type Edge } from "../infer/positions.js";
import type { Start } from "./search.js";

/** A spot in an operand whose type is to be explained. */
export interface Subject {
  readonly solution: Solution;
  readonly operand: Operand;
  readonly spot: Spot;
  /** For a clash, the step before it. */
  readonly lastStep?: number;
}

/** From the seed to the subject. */
export interface Chain {
  readonly seed: Seed;
  readonly path: Path;
}

/** What puts an edge in the middle of a year, or packs its bytes: an item, or an operand. */
export interface Cause {
  readonly site: Site;
  /** The item's, if it is an item. */
  readonly name?: string;
}

export interface CauseChain extends Cause {
  readonly path: Path;
}

export function startOf({
  solution,
  operand,
  spot,
  lastStep = Infinity,
}: Subject): Start | undefined {
  const position = positionIn(operand, spot);
  const vertex = position && vertexAt(solution, position);
  return vertex && { vertex, lastStep };
}

export const SEEDS: Goal<Seed> = ({ position }) =>
  position.area.seed && sourceHere(position.area.seed);

/** Bytes are packed by a declaration and not by a seed, and what is unknown has no seed either. */
function mayHaveSeed({ vertex: { solution, position }, lastStep }: Start): boolean {
  const kind = segmentIn(position, solution.bindings.after(lastStep))?.segment.kind;
  return kind !== "encoded" && kind !== "unknown";
}

/** The chain from the nearest seed that is not a literal. */
export function nearestChain(subject: Subject): Chain | undefined {
  const start = startOf(subject);
  const found = start && mayHaveSeed(start) ? nearest(SEEDS, start) : undefined;
  return found && { seed: found.source, path: found.path };
}

const causeOf = (item: Item): Reached<Cause> =>
  sourceHere({ site: siteOfEntry(item), name: item.name });

function landmarkAt({ position }: Vertex, wanted: Landmark["kind"]): Reached<Cause> | undefined {
  const { area, offset } = position;
  const found = area
    .landmarks?.()
    .find(
      (each) => each.kind === wanted && each.offset <= offset && offset < each.offset + each.size,
    );
  return found && sourceHere({ site: found.site, name: found.name }, pathAlong(found.hops));
}

const CUTS: Goal<Cause> = (vertex) => {
  const { solution, position, inset } = vertex;
  const item = inset === 0 && !position.digit && itemOf(position);
  if (item) return causeOf(item);
  if (position.area.landmarks) return landmarkAt(vertex, "cut");
  const before = { ...vertex, position: moved(position, -1) };
  const divides = ({ near }: Edge): boolean =>
    insetsIn(near, vertex).length !== insetsIn(near, before).length;
  const [step] = [vertex, before]
    .flatMap((side) => edgesNear(solution, side, false).find(divides)?.step ?? [])
    .sort((one, other) => one.number - other.number);
  return step && sourceHere({ site: step.constraint.site }, EMPTY_PATH, step.number);
};

const ENCODED_ITEMS: Goal<Cause> = (vertex) => {
  const { position, segment } = vertex;
  const item = segment?.kind === "encoded" && itemOf(position);
  return item ? causeOf(item) : landmarkAt(vertex, "encoded");
};

function nearestCause(goal: Goal<Cause>, subject: Subject): CauseChain | undefined {
  const found = nearest(goal, startOf(subject));
  return found && { ...found.source, path: found.path };
}

/** Why the subject's position does not belong with the one before it. */
export const cutBefore = (subject: Subject): CauseChain | undefined => nearestCause(CUTS, subject);

/** The packed or binary item whose bytes have come to the subject's position. */
export const encodedItemBehind = (subject: Subject): CauseChain | undefined =>
  nearestCause(ENCODED_ITEMS, subject);
