import { moved, operandOf } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import type { Subject } from "../trace/chains.js";
import type { Supply } from "../infer/windows.js";
import type { Check } from "./finding.js";
import { anyYearOf } from "./years.js";

/** The year digits that the century is for: those that it is added to, or those just after it. */
function yearOf(solution: Solution, { sum, operand, target }: Supply): Subject[] {
  if (sum || !target || target.digit !== undefined) return anyYearOf(solution, operand);
  const { area, offset } = moved(target, operand.size);
  const after = anyYearOf(
    solution,
    operandOf(`the year after ${operand.name}`, [{ area, offset, size: 2 }]),
  );
  return after.length > 0 ? after : anyYearOf(solution, operand);
}

export const fixedCentury: Check = {
  code: "fixed-century",
  severity: "warning",
  summary: "A constant century, with no test",
  meaning:
    "Year digits are given the same century whatever they are: 19 or 20 is put before them, or 1900 or 2000 is added. With 19, every year since 2000 is wrong. With 20, every year before it is.",
  example: [
    "01 TODAY.",
    "   05 THIS-YY PIC 99.",
    "   05 FILLER  PIC 9(4).",
    "01 FULL-YEAR PIC 9(4).",
    "    ACCEPT TODAY FROM DATE",
    "    COMPUTE FULL-YEAR = 1900 + THIS-YY",
  ],
  remedy: "Take the year with its century from where it comes, or choose the century by a window.",
  find: (solution) =>
    solution.windows.fixed.map((supply) => {
      const { site, century, operand, sum } = supply;
      const how = sum
        ? `${century}00 is always added to ${operand.name}`
        : `${operand.name} is always given the century ${century}`;
      const window = { first: century * 100, last: century * 100 + 99 };
      return {
        site,
        window,
        subjects: yearOf(solution, supply),
        message: `${how}, so every year is read as one from ${window.first} to ${window.last}`,
      };
    }),
};
