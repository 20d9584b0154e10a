import { isAllNines, isEmptyValue } from "../model/literals.js";
import { orderingsOf } from "../query/arithmetic.js";
import type { Value } from "../query/operand.js";
import type { Check } from "./finding.js";
import { named } from "./wording.js";

/** An empty date stays below every date, and all nines above, in any century. */
export function isSentinel(value: Value, other: Value): boolean {
  if (value.kind !== "literal" || other.kind !== "data") return false;
  const { literal } = value;
  const isDigits =
    literal.category === "figurative" ? literal.value === "ZERO" : /\d/.test(literal.value);
  return (
    (other.operand.size > 2 || !isDigits) &&
    (isEmptyValue(literal) || isAllNines(literal, other.operand.size))
  );
}

export const yearOrder = {
  code: "year-order",
  severity: "warning",
  summary: "Two-digit years are ordered",
  meaning:
    "A less-than or greater-than test, a THRU range, MAX, MIN or an SQL ORDER BY orders data that holds a two-digit year. Year 00 then comes before 99, so the answer is wrong whenever the two dates lie in different centuries. A test for equality is safe, and so is a test against an empty date.",
  example: [
    "*TS2K WWNNNN",
    "01 PAID-ON PIC 9(6).",
    "01 DUE-ON  PIC 9(6).",
    "    IF PAID-ON > DUE-ON DISPLAY 'LATE' END-IF",
  ],
  remedy: "Compare the dates with their centuries, or through a window.",
  find: (types) =>
    orderingsOf(types).flatMap(({ site, left, right, shortYears, isPivotTest }) => {
      const [first] = shortYears;
      if (!first || isPivotTest || isSentinel(left, right) || isSentinel(right, left)) return [];
      const message = `${named(types, first)} is ordered by a two-digit year, so 00 (2000) comes before 99 (1999)`;
      return [{ site, subjects: shortYears, message }];
    }),
} as const satisfies Check;
