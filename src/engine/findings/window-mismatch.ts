import { sidesOf, windowMismatchesOf } from "../query/conflicts.js";
import { windowName } from "../types/window.js";
import type { Check } from "./finding.js";

export const windowMismatch = {
  code: "window-mismatch",
  severity: "error",
  summary: "A year moves between different windows",
  meaning:
    "Two-digit years with different stated windows meet, so the same digits mean one year on one side and a year a century away on the other. A bare WW fits any window and takes it on.",
  example: [
    "*TS2K WW@1920",
    "01 BORN    PIC 99.",
    "*TS2K WW@1980",
    "01 MATURES PIC 99.",
    "    MOVE BORN TO MATURES",
  ],
  remedy: "Give both the same window, or carry the year with its century.",
  find: (types) =>
    windowMismatchesOf(types).map(({ step, spot, left, right }) => ({
      site: step.constraint.site,
      step,
      subjects: sidesOf(step, spot),
      message: `${step.constraint.left.name} has ${windowName(left)}, but ${step.constraint.right.name} has ${windowName(right)}`,
    })),
} as const satisfies Check;
