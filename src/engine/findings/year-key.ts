import { isGenerated } from "../layout/generated.js";
import { keysOf } from "../query/uses.js";
import type { Check } from "./finding.js";
import { named } from "./wording.js";

export const yearKey = {
  code: "year-key",
  severity: "warning",
  summary: "A two-digit year is in a file, sort or table key",
  meaning:
    "Records are kept or sorted in the order of a key that holds a two-digit year. Those of year 00 come before those of 99, so a browse, a sort or a SEARCH ALL meets them in the wrong order.",
  example: [
    "01 PAYMENTS.",
    "   05 PAYMENT OCCURS 50 ASCENDING KEY PAID-ON.",
    "*TS2K WWNNNN",
    "      10 PAID-ON PIC 9(6).",
  ],
  remedy: "No window mends the order of a key. Widen the year, and rebuild the data.",
  find: (types) =>
    keysOf(types).flatMap(({ site, operand, of }) => {
      const year = types.shortYearOf(operand);
      // A program that migrates a file has to describe its old key.
      if (!year || (operand.item && isGenerated(operand.item))) return [];
      const message = `the ${of} key ${named(types, year)} holds a two-digit year, so 00 (2000) sorts before 99 (1999)`;
      return [{ site, subjects: [year], message }];
    }),
} as const satisfies Check;
