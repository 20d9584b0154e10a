/** Which of the programs of one file a CALL in that file can name. */
import type { Program } from "../layout/program.js";

/** The program and those around it, innermost first. */
export const nestingOf = (program: Program): Program[] =>
  program.outer ? [program, ...nestingOf(program.outer)] : [program];

/** RECURSIVE holds for the programs inside one too. */
const isRecursive = (program: Program): boolean =>
  nestingOf(program).some(({ unit }) => unit.recursive);

export type Barrier =
  /** It is nested, and neither directly in the caller nor COMMON. */
  | "not-common"
  /** It is COMMON, in a program that does not contain the caller. */
  | "elsewhere"
  /** It is the caller or contains it, and is not RECURSIVE. */
  | "active";

/** Nothing, if the caller can reach the callee. */
export function barrierBetween(caller: Program, callee: Program): Barrier | undefined {
  const around = nestingOf(caller);
  const { outer, unit } = callee;
  if (outer === caller) return undefined;
  if (around.includes(callee) && !isRecursive(callee)) return "active";
  if (!outer || callee === caller) return undefined;
  if (!unit.common) return "not-common";
  return around.includes(outer) ? undefined : "elsewhere";
}
