/** The lines that lead to each part of what one program passes to another, as plain data. */
import type { Location } from "../../grammar/index.js";
import type { Hop, Site } from "../infer/constraint.js";
import { segmentAt } from "../infer/operand.js";
import type { Landmark, Operand, Seed } from "../infer/operand.js";
import { cutBefore, encodedItemBehind, SEEDS, vertexOf } from "../trace/chains.js";
import { originalOf, vertexAt, type Vertex } from "../trace/components.js";
import { nearest, sourceHere, type Goal } from "../trace/nearest.js";
import { EMPTY_PATH, shownHops, type Path } from "../trace/path.js";
import { insetsIn, tiesAt } from "../trace/positions.js";
import { isTelling, type Segment, type Spot, type Type } from "../types/type.js";
import type { Side } from "./calls.js";

export interface SlotSpot extends Spot {
  readonly slot: number;
}

/** How a known part of a slot got its type: from a seed, or from what the caller put in a slot. */
export interface Trail {
  readonly to: SlotSpot;
  readonly segment: Segment;
  readonly from: Seed | SlotSpot;
  readonly hops: readonly Hop[];
}

const plain = ({ file, line, column }: Location): Location => ({ file, line, column });
export const plainSite = ({ at, endLine }: Site): Site => ({ at: plain(at), endLine });

function knownSpots(type: Type): { spot: Spot; segment: Segment }[] {
  let start = 0;
  return type.flatMap((segment) => {
    const offset = (start += segment.size) - segment.size;
    if (segment.kind === "table") {
      return knownSpots(segment.element).map(({ spot, segment }) => ({
        spot: { ...spot, offset: offset + spot.offset },
        segment,
      }));
    }
    if (segment.kind === "encoded") {
      return knownSpots(segment.digits).map(({ spot, segment }) => ({
        spot: { offset, digit: spot.offset },
        segment,
      }));
    }
    return isTelling([segment]) ? [{ spot: { offset }, segment }] : [];
  });
}

/** A run of nonyears may be the ends of two dates, each with a seed of its own. */
function* partsOf(side: Side, operand: Operand, type: Type): Generator<[Spot, Segment]> {
  const bindings = side.from.bindings.after(side.lastStep);
  for (const { spot, segment } of knownSpots(type)) {
    for (let done = 0; done < segment.size;) {
      const isRun = segment.kind === "nonyear" && spot.digit === undefined;
      const leaf = isRun ? segmentAt(operand, spot.offset + done, bindings) : undefined;
      const size = Math.min(leaf ? leaf.segment.size - leaf.inset : Infinity, segment.size - done);
      yield [{ ...spot, offset: spot.offset + done }, { ...segment, size } as Segment];
      done += size;
    }
  }
}

function slotSpotOf({ slots }: Side, { declared }: Vertex): SlotSpot | undefined {
  for (const [slot, operand] of slots.entries()) {
    const [offset] = operand?.ranges.flatMap((range) => insetsIn(range, declared)) ?? [];
    if (offset !== undefined) return { slot, offset, digit: declared.position.digit };
  }
  return undefined;
}

/** No report shows more of a long path than its two ends, so only they are kept. */
function plainHops(path: Path, seed?: Seed): Hop[] {
  return shownHops(path).map(({ constraint: { rule, site }, omitted }) => {
    // An annotation does not name its item, so the entry stands for it.
    const entry = rule === "seed" && seed?.kind === "annotation" ? seed.item?.entry : undefined;
    const constraint: Hop["constraint"] = entry
      ? { rule: "move", site: plainSite({ at: entry.at, endLine: entry.at.line }) }
      : { rule, site: plainSite(site) };
    return { constraint, omitted };
  });
}

/** The positions of parameters to which the caller passed a type, each as far off as its seed. */
const PASSED: Goal<Vertex> = {
  isLocal: true,
  at(vertex) {
    const { solution, declared } = vertex;
    if (declared.position.area.link) return [];
    return tiesAt(solution, declared).flatMap(({ step, position }) => {
      const copy = step.constraint.rule === "caller" ? vertexAt(solution, position) : undefined;
      const original = copy && originalOf(copy);
      const seed = original && nearest(SEEDS, original, { lastStep: position.area.link!.lastStep });
      return seed
        ? [{ ...sourceHere(vertex, EMPTY_PATH, step.number), distance: seed.distance + 1 }]
        : [];
    });
  },
};

/** An answer serves every caller that passes these types, so it names none of them. */
function trailTo(side: Side, to: SlotSpot, segment: Segment, isAnswer: boolean): Trail[] {
  const { from: solution, lastStep, slots } = side;
  const vertex = vertexOf({ solution, operand: slots[to.slot]!, spot: to });
  const seeded = nearest(SEEDS, vertex, { lastStep, isInCall: isAnswer });
  const passed = isAnswer ? nearest(PASSED, vertex, { lastStep }) : undefined;
  if (seeded && seeded.distance <= (passed?.distance ?? Infinity)) {
    const { source: seed, path } = seeded;
    const from = { kind: seed.kind, at: plain(seed.at), text: seed.text };
    return [{ to, segment, from, hops: plainHops(path, seed) }];
  }
  const from = passed && passed.source !== vertex && slotSpotOf(side, passed.source);
  return from ? [{ to, segment, from, hops: plainHops(passed.path) }] : [];
}

/** `isAnswer` if the slots are the parameters of a program that was solved for a caller. */
export function trailsIn(side: Side, slot: number, type: Type, isAnswer: boolean): Trail[] {
  const parts = side.from.isDated ? [...partsOf(side, side.slots[slot]!, type)] : [];
  return parts.flatMap(([spot, segment]) => trailTo(side, { ...spot, slot }, segment, isAnswer));
}

export function landmarksIn({ from, lastStep }: Side, operand: Operand, type: Type): Landmark[] {
  const found: Landmark[] = [];
  const add = (kind: Landmark["kind"], offset: number, size: number): void => {
    const subject = { solution: from, lastStep, operand, spot: { offset } };
    const cut = kind === "cut" ? cutBefore(subject) : encodedItemBehind(subject);
    if (!cut) return;
    const { site, name, path } = cut;
    found.push({ kind, offset, size, site: plainSite(site), name, hops: plainHops(path) });
  };
  const addRow = (row: Type, start: number): void => {
    let offset = start;
    for (const segment of row) {
      if (offset > 0) add("cut", offset, 1);
      if (segment.kind === "encoded") add("encoded", offset, segment.size);
      if (segment.kind === "table") addRow(segment.element, offset);
      offset += segment.size;
    }
  };
  addRow(type, 0);
  return found;
}
