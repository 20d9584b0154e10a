/** The data that crosses between two programs, by index: first what is returned, and then the arguments. */
import type { Operand } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import type { CallSite, EntryPoint } from "../infer/system.js";
import type { Type } from "../types/type.js";

export type Slots = readonly (Operand | undefined)[];

/** One program's slots, as far as it had been solved. */
export interface Side {
  readonly from: Solution;
  readonly lastStep: number;
  readonly slots: Slots;
}

/** One slot, as plain data. */
export interface Shape extends Pick<Operand, "name" | "size" | "align" | "scale"> {
  readonly type: Type;
  readonly isPlainText: boolean;
}

export const slotsOfEntryPoint = ({ returning, parameters }: EntryPoint): Slots => [
  returning,
  ...parameters,
];

export const slotsOfCall = ({ returning, args }: CallSite): Slots => [
  returning,
  ...args.map((arg) => (arg.kind === "data" ? arg.operand : undefined)),
];

/** The slots that both sides have, in the order in which they are tied. */
export function commonSlots(one: Slots, other: readonly unknown[]): number[] {
  const indexes = [...one.keys()];
  return [...indexes.slice(1), 0].filter((index) => one[index] && other[index]);
}
