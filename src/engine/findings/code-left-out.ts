import type { Explanation } from "./finding.js";

export const codeLeftOut = {
  code: "code-left-out",
  severity: "note",
  summary: "Code that only the build selects was not read",
  meaning:
    "A branch of `>>IF`, `>>EVALUATE` or `$IF` was not taken because the source does not define a variable that it tests, or numbered lines have A, B or C in column 7, which marks optional code. If your build compiles those lines, a date in them is missed, and `convert` leaves them as they are. There is one note for each file and cause, on the first such line.",
  example: ["01 TOTAL PIC 99.", ">>IF AUDITED DEFINED", "    MOVE 0 TO TOTAL", ">>END-IF"],
  remedy:
    "In a copy of the program, give each variable its value with `>>DEFINE`, or blank column 7 of the lines that your build selects. `>>DEFINE NAME OFF` says that the build does not define it.",
} as const satisfies Explanation;
