import { overlapOf, type Rule } from "../query/steps.js";
import type { Check } from "./finding.js";
import { named } from "./wording.js";

const MOVES: readonly Rule[] = ["move", "string", "unstring", "arithmetic"];

export const centuryDropped = {
  code: "century-dropped",
  severity: "note",
  summary: "The low half of a full year is taken",
  meaning:
    "The last two digits of a four-digit year are moved to a place with no century, by a reference modification or by a numeric MOVE that truncates. That is well typed, and harmless on a screen or a report. From here on the year has two digits.",
  example: [
    "01 THIS-YEAR  PIC 9(4).",
    "01 SHORT-YEAR PIC 99.",
    "    MOVE FUNCTION CURRENT-DATE (1:4) TO THIS-YEAR",
    "    MOVE THIS-YEAR (3:2) TO SHORT-YEAR",
  ],
  remedy: "Nothing, unless the short year is stored or compared. `impact` shows where it goes.",
  find: (types) =>
    types.steps.flatMap((step) => {
      const { rule, left, right, shift, site, yielding } = step.constraint;
      if (step.clash || yielding || !MOVES.includes(rule)) return [];
      const { from } = overlapOf(step.constraint);
      if (types.segmentAt(left, from)?.segment.kind !== "year") return [];
      const sent = { operand: left, spot: { offset: from } };
      const received = { operand: right, spot: { offset: from - shift } };
      if (types.followsCentury(received) || !types.followsCentury(sent)) return [];
      const message = `${named(types, received)} takes the year from ${left.name} without its century`;
      return [{ site, step, subjects: [sent], message }];
    }),
} as const satisfies Check;
