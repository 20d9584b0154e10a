/** Keys for the causes that findings may share, and by which they are grouped. */
import { placeKey } from "../annotate/overlay.js";
import { nearestSeed } from "../query/chains.js";
import type { Operand, Subject } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";

/** The place of the nearest seed. Empty, if no seed leads to the subject. */
export function seedKey(types: ProgramTypes, subject: Subject): string {
  const seed = nearestSeed(types, subject);
  return seed ? placeKey(seed.at) : "";
}

/** A buffer that takes a date and then other data is one cause, whatever the other data is. */
export const bufferKeys = ({ item }: Operand): string[] =>
  item ? [`buffer ${item.name} ${placeKey(item.entry.at)}`] : [];
