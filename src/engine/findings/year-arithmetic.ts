import { hazardousSumsOf, type Hazard } from "../query/arithmetic.js";
import { twoDigits } from "../types/window.js";
import type { Check } from "./finding.js";
import { named } from "./wording.js";

/** The first and the last day of a year, by how many digits follow the year. */
const NEW_YEAR: Readonly<Record<number, readonly [string, string]>> = {
  2: ["01", "12"],
  3: ["001", "365"],
  4: ["0101", "1231"],
};

function ofDifference(digitsAfter: number): string {
  const [first, last] = NEW_YEAR[digitsAfter] ?? ["", ""];
  const wrong = `00${first} - 99${last} gives ${Number(`00${first}`) - Number(`99${last}`)}`;
  if (first === "") return `${wrong}, not 1`;
  const step = Number(`1${first}`) - Number(last);
  return `across any New Year one ${digitsAfter === 2 ? "month" : "day"} counts as ${step}, and ${wrong}`;
}

/** What is done to the year, and the values for which that goes wrong. */
function wording({ form, year, power, amount }: Hazard): [string, string] {
  const digitsAfter = year.operand.size - year.spot.offset - 2;
  const years = amount === undefined ? undefined : amount / 10 ** power;
  const whole =
    years !== undefined && Number.isInteger(years) && years > 0 && years < 100 ? years : undefined;
  switch (form) {
    case "forward":
      return [
        "is added to",
        whole
          ? `from year ${100 - whole} on it overflows: 99 + ${whole} gives ${99 + whole}`
          : "past year 99 it overflows, and 00 looks earlier",
      ];
    case "back":
      return [
        "is subtracted from",
        whole
          ? `before year ${twoDigits(whole)} it goes negative: 00 - ${whole} gives -${whole}, not ${twoDigits(100 - whole)}`
          : "back past year 00 it goes negative, and does not come round to 99",
      ];
    case "difference":
      return ["is used in a subtraction", ofDifference(digitsAfter)];
    case "complement":
      return [
        `is taken from ${amount} to reverse its order`,
        "year 00 then sorts as older than 99",
      ];
    case "scale":
      return [
        `is multiplied${amount === undefined ? "" : ` by ${amount}`}`,
        `the count falls back to 0 in year 00${amount === undefined ? "" : `, from ${99 * amount} in year 99`}`,
      ];
    case "leap":
      return [
        "is tested for a leap year",
        "00 may be 2000, which is one, or 1900 or 2100, which are not",
      ];
    case "subscript":
      return ["picks a place in a table", "year 00 comes before the first entry"];
    case "other":
      return [
        "is used in a calculation",
        "year 00 counts as 99 less than year 99, not as one more",
      ];
  }
}

export const yearArithmetic = {
  code: "year-arithmetic",
  severity: "warning",
  summary: "Arithmetic on two-digit years",
  meaning:
    "A two-digit year, or a date that holds one, is added to, subtracted, multiplied, divided or used as a subscript. The result is wrong when the years lie on both sides of a century. The message gives values for which it goes wrong. Multiplying or dividing by a power of ten only moves digits, and is not reported.",
  example: [
    "01 TODAY   PIC 9(5).",
    "01 OPENED  PIC 9(5).",
    "01 ELAPSED PIC S9(5).",
    "    ACCEPT TODAY FROM DAY",
    "    COMPUTE ELAPSED = TODAY - OPENED",
  ],
  remedy:
    "Work with four-digit years, and count days with FUNCTION INTEGER-OF-DATE or INTEGER-OF-DAY.",
  find: (types) =>
    hazardousSumsOf(types)
      .filter(({ suppliesCentury }) => !suppliesCentury)
      .map(({ site, hazards }) => {
        const [first] = hazards;
        const [done, wrong] = wording(first);
        const apart = types.followsCentury(first.year) ? " without its century" : "";
        const message = `${named(types, first.year)} ${done}${apart}: ${wrong}`;
        return { site, message, subjects: hazards.map(({ year }) => year) };
      }),
} as const satisfies Check;
