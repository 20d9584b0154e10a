/** Why a position has its type: the chain of constraints from a seed, or from another cause, to it. */
import { placeKey } from "../annotate/overlay.js";
import type { Site } from "../model/site.js";
import * as trace from "../trace/chains.js";
import { allHops, reversed, shownHops, type Path as Rope } from "../trace/path.js";
import { mayBeByLiteral, pathBack, walkFrom } from "../trace/search.js";
import { inTrace } from "./internal.js";
import type { Seed, Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type { Constraint } from "./steps.js";

/** A row of steps, which `hopsOf` lists. It may pass through several programs. */
export type Path = Pick<Rope, "length">;

export interface Hop {
  /** One from a program that was solved elsewhere has only its rule and its site. */
  readonly constraint: Pick<Constraint, "rule" | "site"> & Partial<Constraint>;
  /** How many steps are left out just before it. */
  readonly omitted?: number;
}

/** From the seed to the subject. */
export interface Chain {
  readonly seed: Seed;
  readonly path: Path;
}

/** From an item or an operand that divides or packs some data, to the subject. */
export interface CauseChain {
  readonly site: Site;
  /** The item's, if it is an item. */
  readonly name?: string;
  readonly path: Path;
}

/** `ends` leaves out the middle of a long path. */
export function hopsOf(path: Path, which: "ends" | "all" | "backwards"): Hop[] {
  const rope = path as Rope;
  return which === "ends" ? shownHops(rope) : allHops(which === "all" ? rope : reversed(rope));
}

/** The nearest seed that is no literal. */
export const nearestSeed = (types: ProgramTypes, subject: Subject): Seed | undefined =>
  trace.nearestChain(inTrace(types, subject))?.seed;

/** Nearest seed first, and no more than `most` of them. The first is the one that reports give. */
export function chainsTo(types: ProgramTypes, subject: Subject, most: number): Chain[] {
  const keyOf = ({ at, text }: Seed): string => `${placeKey(at)} ${text}`;
  const traced = inTrace(types, subject);
  const [start, first] = [trace.startOf(traced), trace.nearestChain(traced)];
  const chains = new Map(first && [[keyOf(first.seed), first]]);
  const withLiterals = !!start && mayBeByLiteral(start);
  const isWanted = chains.size < most && (first || withLiterals);
  for (const visit of isWanted ? walkFrom([start!], { withLiterals }) : []) {
    const { seed } = visit.vertex.position.area;
    if (!seed || chains.has(keyOf(seed))) continue;
    chains.set(keyOf(seed), { seed, path: pathBack(visit) });
    if (chains.size >= most) break;
  }
  return [...chains.values()];
}

/** Why the subject's position does not belong with the one before it. */
export const cutBefore = (types: ProgramTypes, subject: Subject): CauseChain | undefined =>
  trace.cutBefore(inTrace(types, subject));

/** The packed or binary item whose bytes have come to the subject's position. */
export const encodedItemBehind = (types: ProgramTypes, subject: Subject): CauseChain | undefined =>
  trace.encodedItemBehind(inTrace(types, subject));

/** Another position of the subject's own record that must have the same type, and the way to it. */
export function twinOf(
  types: ProgramTypes,
  subject: Subject,
): { offset: number; path: Path } | undefined {
  const start = trace.startOf(inTrace(types, subject));
  for (const visit of start ? walkFrom([start]) : []) {
    const [here, there] = [start!.vertex.position, visit.vertex.position];
    if (there.area === here.area && there.offset !== here.offset)
      return { offset: subject.spot.offset + there.offset - here.offset, path: pathBack(visit) };
  }
  return undefined;
}
