/** Which of the programs of one file a CALL in that file can name. */
import type { Program } from "../layout/program.js";

interface Level {
  /** Tells a program from the others of its file. */
  readonly id: string;
  readonly isCommon: boolean;
  readonly isRecursive: boolean;
}

/** A program and those around it, innermost first. */
export type Nesting = readonly [Level, ...Level[]];

export function nestingOf({ unit, outer }: Program): Nesting {
  const { text, at } = unit.name;
  const id = `${text} ${at.file}:${at.line}:${at.column}`;
  const own = { id, isCommon: unit.common, isRecursive: unit.recursive };
  return outer ? [own, ...nestingOf(outer)] : [own];
}

export type Barrier =
  /** It is nested, and neither directly in the caller nor COMMON. */
  | "not-common"
  /** It is COMMON, in a program that does not contain the caller. */
  | "elsewhere"
  /** It is the caller or contains it, and is not RECURSIVE. */
  | "active";

/** Nothing, if the caller can reach the callee. */
export function barrierIn(caller: Nesting, callee: Nesting): Barrier | undefined {
  const [[self], [own, outer]] = [caller, callee];
  const isAround = ({ id }: Level): boolean => caller.some((each) => each.id === id);
  if (outer?.id === self.id) return undefined;
  // RECURSIVE holds for the programs inside one too.
  if (isAround(own) && !callee.some(({ isRecursive }) => isRecursive)) return "active";
  if (!outer || own.id === self.id) return undefined;
  if (!own.isCommon) return "not-common";
  return isAround(outer) ? undefined : "elsewhere";
}

export const barrierBetween = (caller: Program, callee: Program): Barrier | undefined =>
  barrierIn(nestingOf(caller), nestingOf(callee));
