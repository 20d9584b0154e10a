/** What the checks have in common: finding the years in an operand, and naming it. */
import { typeOf, type Operand } from "../infer/operand.js";
import { spellOperand } from "../infer/shown.js";
import type { Solution } from "../infer/solution.js";
import type { Subject } from "../trace/chains.js";
import { atomsIn, shortYearsIn } from "../types/type.js";

/** A whole record's type says nothing in the middle of a sentence. */
const LONGEST_TYPE_QUOTED = 16;

export function shortYearOf(solution: Solution, operand: Operand): Subject[] {
  return shortYearsIn(typeOf(operand, solution.bindings))
    .slice(0, 1)
    .map((spot) => ({ solution, operand, spot }));
}

/** Its first two-digit year if it has one, and otherwise its first year. */
export function anyYearOf(solution: Solution, operand: Operand): Subject[] {
  const type = typeOf(operand, solution.bindings);
  return [...shortYearsIn(type), ...atomsIn(type)]
    .slice(0, 1)
    .map((spot) => ({ solution, operand, spot }));
}

/** `DUE-DATE (WWNNNN)`. */
export function named({ solution, operand, lastStep = Infinity }: Omit<Subject, "spot">): string {
  const type = spellOperand(solution, operand, solution.bindings.after(lastStep));
  return type.length > LONGEST_TYPE_QUOTED ? operand.name : `${operand.name} (${type})`;
}
