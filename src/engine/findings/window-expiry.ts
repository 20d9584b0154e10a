import { isGenerated } from "../layout/generated.js";
import { handCodedWindowsOf, type HandCodedWindow } from "../query/windows.js";
import type { Check, Observation } from "./finding.js";

const YEARS_OF_WARNING = 10;

function verdictOn(
  { year, span, slides }: HandCodedWindow,
  thisYear: number,
): Pick<Observation, "message" | "severity"> {
  if (!span)
    return {
      message: `${year.name} is given its century by a pivot that is not known before run time`,
    };
  const { first, last } = span;
  const reads = `${year.name} is read as a year from ${first} to ${last}`;
  if (thisYear > last)
    return { severity: "error", message: `${reads}: this window ran out at the end of ${last}` };
  const fate = slides
    ? ", by a pivot that slides with today's date"
    : `: in ${last + 1} it will be read as ${last - 99}`;
  const isSettled = year.item && isGenerated(year.item) && last - thisYear >= YEARS_OF_WARNING;
  return { severity: isSettled ? "note" : "warning", message: `${reads}${fate}` };
}

export const windowExpiry = {
  code: "window-expiry",
  severity: "warning",
  summary: "A hand-coded window; an error once it has run out",
  meaning:
    "A test of year digits against a pivot chooses between two centuries. That serves for a hundred years. After the last of them, this year is read as one a century ago, and dates that look ahead go wrong sooner. It is an error once today's year is past the last. A window that `convert` wrote is only a note until its last ten years.",
  example: [
    "01 TODAY.",
    "   05 THIS-YY PIC 99.",
    "   05 FILLER  PIC 9(4).",
    "01 FULL-YEAR.",
    "   05 FULL-CC PIC 99.",
    "   05 FULL-YY PIC 99.",
    "    ACCEPT TODAY FROM DATE",
    "    MOVE THIS-YY TO FULL-YY",
    "    IF THIS-YY < 40 MOVE 20 TO FULL-CC",
    "    ELSE MOVE 19 TO FULL-CC END-IF",
  ],
  remedy: "Move the pivot, let it slide with today's date, or store the century.",
  find: (types, thisYear) =>
    handCodedWindowsOf(types, thisYear).map((found) => ({
      site: found.site,
      window: found.span,
      subjects: [types.anyYearOf(found.year) ?? []].flat(),
      ...verdictOn(found, thisYear),
    })),
} as const satisfies Check;
