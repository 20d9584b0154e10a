/** The literals that meet a program's items, and the items that serve as keys. */
import { laidOver } from "../infer/literals.js";
import { SOLUTION } from "./internal.js";
import type { Operand } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type * as solver from "../infer/system.js";

type Narrowed<Use> = Omit<Use, "operand"> & { readonly operand: Operand };

/** A literal that meets an item in a MOVE, a VALUE or a comparison. */
export type LiteralUse = Narrowed<solver.LiteralUse>;
/** A key of a file, a sort or a table. */
export type KeyUse = Narrowed<solver.KeyUse>;

export const keysOf = (types: ProgramTypes): readonly KeyUse[] => types[SOLUTION].system.keys;

export const literalUsesOf = (types: ProgramTypes): readonly LiteralUse[] =>
  types[SOLUTION].system.literalUses;

/** Without the pivots of hand-coded windows, and the centuries that the program supplies. */
export function dataLiteralsOf(types: ProgramTypes): LiteralUse[] {
  const { system, windows } = types[SOLUTION];
  const pivots = new Set(
    windows.windows.flatMap((window) => [...window.pivots, ...window.initialPivots]),
  );
  const centuries = new Set(windows.supplies.map(({ literalUse }) => literalUse));
  return system.literalUses.filter((use) => !pivots.has(use.literal) && !centuries.has(use));
}

/** The positions of the operand that a literal's own characters take, and what it puts at any. */
export const placementOf = (use: LiteralUse): ReturnType<typeof laidOver> =>
  laidOver(use as solver.LiteralUse);
