/** The lines that lead to each part of what one program passes to another, as plain data. */
import type { Location } from "../../grammar/index.js";
import type { Site } from "../infer/constraint.js";
import { positionIn, segmentAt } from "../infer/operand.js";
import type { Landmark, Operand, Seed } from "../infer/operand.js";
import { cutBefore, encodedItemBehind, hopsBack, type Cut } from "../trace/chains.js";
import { insetsIn } from "../trace/positions.js";
import { walkFrom, type Visit } from "../trace/search.js";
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
  readonly hops: Landmark["hops"];
}

/** A longer trail loses its middle. */
const LONGEST_TRAIL = 400;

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

function slotSpotOf({ slots }: Side, { declared, position }: Visit): SlotSpot | undefined {
  for (const [slot, operand] of slots.entries()) {
    const [offset] = operand?.ranges.flatMap((range) => insetsIn(range, declared)) ?? [];
    if (offset !== undefined) return { slot, offset, digit: position.digit };
  }
  return undefined;
}

function plainHops(hops: Cut["hops"], seed?: Seed): Trail["hops"] {
  const half = LONGEST_TRAIL / 2;
  const kept = hops.length > LONGEST_TRAIL ? [...hops.slice(0, half), ...hops.slice(-half)] : hops;
  return kept.map(({ constraint: { rule, site } }) => {
    // An annotation does not name its item, so the entry stands for it.
    const entry = rule === "seed" && seed?.kind === "annotation" ? seed.item?.entry : undefined;
    return entry
      ? { rule: "move", site: plainSite({ at: entry.at, endLine: entry.at.line }) }
      : { rule, site: plainSite(site) };
  });
}

function trailTo(side: Side, to: SlotSpot, segment: Segment, isAnswer: boolean): Trail[] {
  const { from: solution, lastStep, slots } = side;
  const position = positionIn(slots[to.slot]!, to);
  for (const visit of walkFrom(position ? [{ solution, position, lastStep }] : [])) {
    const { seed } = visit.position.area;
    if (!seed) continue;
    // An answer serves every caller that passes these types, so it names none of them.
    let entry: Visit | undefined;
    for (let each: Visit | undefined = visit; isAnswer && each; each = each.previous) {
      if (each.solution === solution && each.by?.constraint.rule === "caller")
        entry = each.previous;
    }
    if (!entry) {
      const from = { kind: seed.kind, at: plain(seed.at), text: seed.text };
      return [{ to, segment, from, hops: plainHops(hopsBack(visit), seed) }];
    }
    const from = entry.previous && slotSpotOf(side, entry);
    return from ? [{ to, segment, from, hops: plainHops(hopsBack(entry)) }] : [];
  }
  return [];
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
    const { site, name, hops } = cut;
    found.push({ kind, offset, size, site: plainSite(site), name, hops: plainHops(hops) });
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
