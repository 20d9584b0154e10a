/** From a run's types to a signature, and from another program's signature to an import. */
import { newMemo } from "../base/memo.js";
import { isPlainText } from "../infer/buffers.js";
import type { Import, Run } from "../infer/run.js";
import { typeShown } from "../infer/shown.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Site } from "../model/site.js";
import { atomsIn, isTelling, mapLeaves, type Segment, type Type } from "../types/type.js";
import { replicaOf } from "./replica.js";
import { commonSlots, type Shape, type Side, type Slots } from "./slots.js";
import type { Recorded, Signature } from "./summary.js";

/** The provenance of a program that is kept: its run, in which an explanation is sought when asked for. */
export interface Live extends Side {
  readonly from: Run;
  /** The same for two signatures that would be explained alike. */
  readonly version: object;
}

export type Provenance = Live | Recorded;

export const isSameProvenance = (one: Provenance, other: Provenance): boolean =>
  "version" in one
    ? "version" in other && one.version === other.version
    : "chains" in other && one.chains === other.chains;

export function shapesOf({ from, lastStep, slots }: Side): (Shape | undefined)[] {
  const numbers = new Map<number, number>();
  const renumber = (segment: Segment): Type => {
    if (segment.kind !== "unknown") return [segment];
    if (!numbers.has(segment.id)) numbers.set(segment.id, numbers.size);
    return [{ ...segment, id: numbers.get(segment.id)! }];
  };
  return slots.map((operand) => {
    if (!operand) return undefined;
    const { name, size, align, scale, item } = operand;
    const type = mapLeaves(typeShown(from, operand, from.bindings.after(lastStep)), renumber);
    return { name, size, align, scale, type, isPlainText: isPlainText(item) };
  });
}

export function signatureOf(provenance: Live, shapes = shapesOf(provenance)): Signature<Live> {
  return {
    program: provenance.from.name,
    shapes: JSON.stringify(shapes),
    isTelling: shapes.some((shape) => shape && isTelling(shape.type)),
    years: shapes.reduce((total, shape) => total + atomsIn(shape?.type ?? []).length, 0),
    provenance,
  };
}

export const shapesIn = ({ shapes }: Signature<unknown>): (Shape | null)[] =>
  JSON.parse(shapes) as (Shape | null)[];

type Opened = { readonly shapes: readonly (Shape | null)[]; readonly side: Side };

const opened = newMemo<Signature<Provenance>, Opened>();

function open(signature: Signature<Provenance>, reader: ConstraintSystem): Opened {
  const known = opened.get(signature);
  if (known) return known;
  const { program, provenance } = signature;
  const shapes = shapesIn(signature);
  const side =
    "version" in provenance ? provenance : replicaOf(program, shapes, provenance, reader);
  return opened.set(signature, { shapes, side });
}

/** Ties `own` slots to those of a signature. `indexes` are the slots of the crossings. */
export function importOf(
  reader: ConstraintSystem,
  { kind, site, tentative }: Pick<Import, "kind" | "tentative"> & { readonly site: Site },
  own: Slots,
  signature: Signature<Provenance>,
): Import & { readonly indexes: readonly number[] } {
  const { shapes, side } = open(signature, reader);
  const { from, lastStep, slots } = side;
  const indexes = commonSlots(own, shapes);
  const crossings = indexes.map((index) => {
    return { local: own[index]!, remote: slots[index]!, type: shapes[index]!.type };
  });
  return { kind, site, from, lastStep, crossings, tentative, indexes };
}
