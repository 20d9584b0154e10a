/** What a program knows of the data that it shares with others by name, field by field. */
import type { Demands, Share } from "../infer/demands.js";
import { slice, typeOf, type Operand } from "../infer/operand.js";
import type { Import, Run } from "../infer/run.js";
import { typeShown } from "../infer/shown.js";
import { extentOf, itemAt, lineage } from "../layout/item.js";
import { newMemo } from "../memo.js";
import { spell } from "../types/spell.js";
import { isTelling, mapLeaves, blank, type Type } from "../types/type.js";
import type { Side } from "./calls.js";
import type { Interval } from "./intervals.js";

/** A field of shared data, or a part of one, whose type is known. It is plain data. */
export interface Field extends Interval {
  /** That of the shared data. */
  readonly key: string;
  readonly type: Type;
  /** Numbers meet on their decimal points, so only those of one picture have the same positions. */
  readonly picture: string;
  /** The same for all offers of this type in this place. */
  readonly id: string;
}

export interface Offer {
  readonly field: Field;
  /** Its one slot is the field. */
  readonly side: Side;
}

/** Some bytes of shared data, under the name of the item that they are or lie in. */
function fieldIn(operand: Operand, { from, to }: Interval): Operand {
  const { item: record, size } = operand;
  if (from === 0 && to >= size) return operand;
  const bytes = { ...slice(operand, from, to), align: "group", scale: 0, item: undefined } as const;
  if (record?.size !== size)
    return { ...bytes, name: `${operand.name} (${from + 1}:${to - from})` };
  const start = record.offset + from;
  const innermost = itemAt(record, start);
  const item = lineage(innermost).find(
    (each) => each.offset === start && extentOf(each) === to - from,
  );
  if (item) return { ...bytes, name: item.name, item };
  const isInside = innermost.offset + innermost.size >= record.offset + to;
  const around = isInside ? innermost : record;
  const name = `${around.name} (${start - around.offset + 1}:${to - from})`;
  return { ...bytes, name, item: around };
}

/** The runs of known positions, divided where the declared fields are. A number is not divided. */
function knownParts(run: Run, operand: Operand): Interval[] {
  const bindings = run.bindings.after(run.beforeLiterals);
  if (!isTelling(typeOf(operand, bindings))) return [];
  if (operand.align === "number") return [{ from: 0, to: operand.size }];
  const parts: Interval[] = [];
  let from = 0;
  for (const { size } of typeOf(operand, bindings.after(0))) {
    let isRunning = false;
    for (const segment of typeOf(slice(operand, from, from + size), bindings)) {
      const isKnown = isTelling([segment]);
      const to = from + segment.size;
      if (isKnown) parts.push({ from: isRunning ? parts.pop()!.from : from, to });
      [from, isRunning] = [to, isKnown];
    }
  }
  return parts;
}

function offersIn(run: Run, { key, operand: whole }: Share): Offer[] {
  const lastStep = run.beforeLiterals;
  const picture = whole.align === "number" ? `${whole.size} ${whole.scale}` : "";
  return knownParts(run, whole).map((bytes) => {
    const operand = fieldIn(whole, bytes);
    const type = mapLeaves(typeShown(run, operand, run.bindings.after(lastStep)), (segment) => [
      segment.kind === "unknown" ? blank(segment.size) : segment,
    ]);
    const id = `${key}\0${picture}\0${bytes.from} ${spell(type)}`;
    const field = { ...bytes, key, type, picture, id };
    return { field, side: { from: run, lastStep, slots: [operand] } };
  });
}

const offered = newMemo<Run, readonly Offer[]>();

export function offersOf(run: Run): readonly Offer[] {
  const { shares, strict } = run.demands;
  if (strict || !run.isDated) return [];
  const offers = (): Offer[] => [...shares.values()].flatMap((share) => offersIn(run, share));
  return offered.get(run) ?? offered.set(run, offers());
}

/** What a program takes from an offer. Nothing, if its own view of the data ends before the field. */
export function importOfField({ shares }: Demands, offer: Offer, tentative: boolean): Import[] {
  const { field, side } = offer;
  const { site, operand } = shares.get(field.key)!;
  if (field.from >= operand.size) return [];
  const remote = side.slots[0]!;
  const isWhole = field.from === 0 && (field.picture !== "" || operand.align === "number");
  const local = isWhole ? operand : fieldIn(operand, field);
  const { from, lastStep } = side;
  return [{ kind: "shared", site, from, lastStep, crossings: [{ local, remote }], tentative }];
}
