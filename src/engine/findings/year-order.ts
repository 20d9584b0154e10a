import type { Test } from "../infer/system.js";
import { isAllNines, isEmptyValue } from "../model/literals.js";
import type { Solution } from "../infer/solution.js";
import { ArithmeticTyper, shortAmong } from "../infer/sums.js";
import type { Value } from "../infer/value.js";
import type { Subject } from "../trace/chains.js";
import type { Check } from "./finding.js";
import { named, shortYearOf } from "./years.js";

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

function orderedYears(solution: Solution, { site, left, right }: Test): Subject[] {
  if (isSentinel(left, right) || isSentinel(right, left)) return [];
  return [left, right].flatMap((value): Subject[] => {
    if (value.kind === "data") return shortYearOf(solution, value.operand);
    if (value.kind !== "formula") return [];
    const typer = new ArithmeticTyper(solution.system, solution.bindings);
    const { result, years, added, flows } = typer.typeSum({
      site,
      formula: value.formula,
      use: "compare",
    });
    // A century may be put in front by adding it, or by multiplying an item by 100.
    const hasCentury =
      added !== undefined || flows.length > new Set(years.map(({ term }) => term)).size;
    const short = result === "dated" && !hasCentury ? shortAmong(years) : [];
    return short.map(({ term, offset }) => ({ solution, operand: term.operand, spot: { offset } }));
  });
}

export const yearOrder: Check = {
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
  find(solution) {
    const pivotTests = new Set(solution.windows.windows.flatMap(({ tests }) => tests));
    return solution.system.tests.flatMap((test) => {
      const isOrdering = test.relation !== "=" && test.relation !== "<>";
      const subjects = isOrdering && !pivotTests.has(test) ? orderedYears(solution, test) : [];
      const [first] = subjects;
      if (!first) return [];
      return [
        {
          site: test.site,
          subjects,
          message: `${named(first)} is ordered by a two-digit year, so 00 (2000) comes before 99 (1999)`,
        },
      ];
    });
  },
};
