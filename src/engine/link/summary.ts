/**
 * What one program needs to know of another, as plain data: the types of what passes between them,
 * and the lines that each part of a date comes from. It lets programs be solved apart.
 */
import type { Location } from "../../grammar/index.js";
import { isPlainText } from "../infer/buffers.js";
import type { Rule, Site } from "../infer/constraint.js";
import { positionIn, segmentAt, type Operand, type Seed } from "../infer/operand.js";
import { typeShown } from "../infer/shown.js";
import { insetsIn } from "../trace/positions.js";
import { walkFrom, type Visit } from "../trace/search.js";
import { isTelling, mapLeaves, type Segment, type Spot, type Type } from "../types/type.js";
import type { Side } from "./calls.js";

export interface Shape extends Pick<Operand, "name" | "size" | "align" | "scale"> {
  readonly type: Type;
  readonly isPlainText: boolean;
}

export interface SlotSpot extends Spot {
  readonly slot: number;
}

/** How a known part of a slot got its type: from a seed, or from what the caller put in a slot. */
export interface Trail {
  readonly to: SlotSpot;
  readonly segment: Segment;
  readonly from: Seed | SlotSpot;
  readonly hops: readonly { readonly rule: Rule; readonly site: Site }[];
}

/** In JSON, which takes little room and is quick to compare. */
export interface Summary {
  readonly program: string;
  /** A Shape or null for each slot. Variables are numbered in order, so equal types are equal text. */
  readonly shapes: string;
  readonly trails: string;
  readonly isTelling: boolean;
}

/** A longer trail loses its middle. */
const LONGEST_TRAIL = 400;

const plain = ({ file, line, column }: Location): Location => ({ file, line, column });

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

function hopsOf(last: Visit, seed?: Seed): Trail["hops"] {
  const hops: Trail["hops"][number][] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
    if (!visit.by) continue;
    const { rule, site } = visit.by.constraint;
    // An annotation does not name its item, so the entry stands for it.
    const entry = rule === "seed" && seed?.kind === "annotation" ? seed.item?.entry : undefined;
    hops.push(
      entry
        ? { rule: "move", site: { at: plain(entry.at), endLine: entry.at.line } }
        : { rule, site: { at: plain(site.at), endLine: site.endLine } },
    );
  }
  const half = LONGEST_TRAIL / 2;
  return hops.length > LONGEST_TRAIL ? [...hops.slice(0, half), ...hops.slice(-half)] : hops;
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
      return [{ to, segment, from, hops: hopsOf(visit, seed) }];
    }
    const from = entry.previous && slotSpotOf(side, entry);
    return from ? [{ to, segment, from, hops: hopsOf(entry) }] : [];
  }
  return [];
}

/** `isAnswer` if the slots are the parameters of a program that was solved for a caller. */
export function summaryOf(side: Side, isAnswer = false): Summary {
  const { from, lastStep, slots } = side;
  const numbers = new Map<number, number>();
  const renumber = (segment: Segment): Type => {
    if (segment.kind !== "unknown") return [segment];
    if (!numbers.has(segment.id)) numbers.set(segment.id, numbers.size);
    return [{ ...segment, id: numbers.get(segment.id)! }];
  };
  const trails: Trail[] = [];
  const shapes = slots.map((operand, slot): Shape | undefined => {
    if (!operand) return undefined;
    const { name, size, align, scale, item } = operand;
    const type = mapLeaves(typeShown(from, operand, from.bindings.after(lastStep)), renumber);
    for (const [spot, segment] of from.isDated ? partsOf(side, operand, type) : [])
      trails.push(...trailTo(side, { ...spot, slot }, segment, isAnswer));
    return { name, size, align, scale, type, isPlainText: isPlainText(item) };
  });
  return {
    program: from.name,
    shapes: JSON.stringify(shapes),
    trails: JSON.stringify(trails),
    isTelling: shapes.some((shape) => shape && isTelling(shape.type)),
  };
}
