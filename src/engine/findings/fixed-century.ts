import { fixedCenturiesOf } from "../query/windows.js";
import type { Check } from "./finding.js";

export const fixedCentury = {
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
  find: (types) =>
    fixedCenturiesOf(types).map(({ site, century, operand, isAdded, after }) => {
      const how = isAdded
        ? `${century}00 is always added to ${operand.name}`
        : `${operand.name} is always given the century ${century}`;
      const window = { first: century * 100, last: century * 100 + 99 };
      // The century is for the year digits just after it, or else for those in its own operand.
      const next = after && after.spot.digit === undefined ? [after.operand] : [];
      return {
        site,
        window,
        subjects: [...next, operand].flatMap((each) => types.anyYearOf(each) ?? []).slice(0, 1),
        message: `${how}, so every year is read as one from ${window.first} to ${window.last}`,
      };
    }),
} as const satisfies Check;
