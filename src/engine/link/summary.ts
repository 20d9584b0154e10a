/**
 * What one program needs to know of another, as plain data: the types of what passes between them,
 * and the lines that each part of a date comes from. It lets programs be solved apart.
 */
import { isPlainText } from "../infer/buffers.js";
import type { Operand } from "../infer/operand.js";
import { typeShown } from "../infer/shown.js";
import { atomsIn, isTelling, mapLeaves, type Segment, type Type } from "../types/type.js";
import type { Side } from "./calls.js";
import { landmarksIn, trailsIn } from "./trails.js";

export interface Shape extends Pick<Operand, "name" | "size" | "align" | "scale"> {
  readonly type: Type;
  readonly isPlainText: boolean;
}

/** In JSON, which takes little room and is quick to compare. */
export interface Summary {
  readonly program: string;
  /** A Shape or null for each slot. Variables are numbered in order, so equal types are equal text. */
  readonly shapes: string;
  readonly trails: string;
  /** A list of them for each slot. */
  readonly landmarks: string;
  readonly isTelling: boolean;
  /** How many parts of years it has. */
  readonly years: number;
}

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

export function summaryOf(side: Side, isAnswer = false): Summary {
  const { from, slots } = side;
  const shapes = shapesOf(side);
  const trails = shapes.flatMap((shape, slot) =>
    shape ? trailsIn(side, slot, shape.type, isAnswer) : [],
  );
  const landmarks = shapes.map((shape, slot) =>
    shape ? landmarksIn(side, slots[slot]!, shape.type) : [],
  );
  return {
    program: from.name,
    shapes: JSON.stringify(shapes),
    trails: JSON.stringify(trails),
    landmarks: JSON.stringify(landmarks),
    isTelling: shapes.some((shape) => shape && isTelling(shape.type)),
    years: shapes.reduce((total, shape) => total + atomsIn(shape?.type ?? []).length, 0),
  };
}
