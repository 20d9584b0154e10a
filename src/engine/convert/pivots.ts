/** Moves a hand-coded window to the one that is chosen. */
import { printExpression, replacement, type Literal, type TextEdit } from "../../grammar/index.js";
import { positionIn, typeOf } from "../infer/operand.js";
import { operandsIn } from "../infer/value.js";
import { atomsIn, isCentury } from "../types/type.js";
import type { HandCodedWindow, Supply } from "../infer/windows.js";
import { flowsTo, isOuterEnd, outcomeOf, yearTestOf } from "../idioms/pivots.js";
import { statedWindows } from "../infer/stated-windows.js";
import type { Job, Setting } from "./job.js";
import { allOperandsOf } from "./operands.js";
import { Unsafe } from "./request.js";

const twoDigits = (value: number): string => String(value).padStart(2, "0");

function yearIn(
  { solution }: Setting,
  { year }: HandCodedWindow,
): ReturnType<typeof atomsIn>[number] {
  return atomsIn(typeOf(year, solution.bindings)).find(({ atom }) => atom.kind === "year")!;
}

function windowChosen(setting: Setting, found: HandCodedWindow): number | undefined {
  const position = positionIn(found.year, yearIn(setting, found))!;
  return statedWindows(setting.solution).at(position) ?? setting.window;
}

/** The digits of a pivot, as they lie under the operand that is tested. */
function digitsOf({ category, value }: Literal, { year }: HandCodedWindow): string {
  return category === "number" ? value.replace(/^\+/, "").padStart(year.size, "0") : value;
}

function withDigits(literal: Literal, digits: string): TextEdit {
  const written = printExpression(literal);
  const quote = literal.category === "text" ? written.at(-1) : "";
  const trimmed = quote
    ? digits
    : String(Number(digits)).padStart(literal.value.replace(/^\+/, "").length, "0");
  return replacement(literal.at, literal.end, `${quote}${trimmed}${quote}`);
}

/** How far a literal's year is from the pivot: 0 in `< 50`, and -1 in `> 49`. */
function distanceFrom(pivot: number, digits: string, offset: number): number | undefined {
  const distance = Number(digits.slice(offset, offset + 2)) - pivot;
  return Math.abs(distance) <= 1 ? distance : undefined;
}

function movedCentury(
  { kind, century, flag, literalUse: meeting, site }: Supply,
  by: number,
): TextEdit[] {
  if (kind === "bump" || by === 0) return [];
  const isOwn = (each: { kind: string }): each is Literal =>
    each.kind === "literal" &&
    (each as Literal).value.replace(/^\+/, "").startsWith(String(century));
  const literal = meeting?.literal ?? allOperandsOf(site.node).find(isOwn);
  if (flag || !literal || !isOwn(literal))
    throw new Unsafe("its centuries would have to change, and are not written as 19 and 20");
  return [withDigits(literal, literal.value.replace(String(century), String(century + by)))];
}

function canSlide(setting: Setting, found: HandCodedWindow): boolean {
  const { tests, pivots, year, spans } = found;
  const isSameCentury =
    Math.floor((setting.thisYear + windowChosen(setting, found)!) / 100) ===
    Math.floor(spans[0]!.first / 100);
  return (
    tests.length === 1 &&
    pivots.length === 1 &&
    tests[0]?.relation !== "=" &&
    tests[0]?.relation !== "<>" &&
    year.size === 2 &&
    tests[0]?.comparison?.from !== "level-88" &&
    isSameCentury
  );
}

/** A field for a fixed pivot that is to slide, which is set from today's date just before the test. */
export function slidingPivot(job: Job, found: HandCodedWindow): string | undefined {
  const { setting } = job;
  const window = windowChosen(setting, found);
  if (window === undefined || window >= 0 || found.spans.length !== 1 || !canSlide(setting, found))
    return undefined;
  const { first } = found.spans[0]!;
  const ahead =
    100 + window + (distanceFrom(first % 100, digitsOf(found.pivots[0]!, found), 0) ?? 0);
  const pivot = setting.workshop.field(String(ahead), ["", "SLIDING-PIVOT", ""], "99");
  const body = [
    `MOVE FUNCTION CURRENT-DATE (3:2) TO ${pivot}`,
    `COMPUTE ${pivot} = FUNCTION MOD (${pivot} + ${ahead}, 100)`,
  ];
  job.steps.add(`PERFORM ${setting.workshop.paragraph(["SET-", pivot, ""], body)}`);
  const until = first - (first % 100) + 99 - window;
  setting.remark(
    job.node,
    `the pivot now slides; the centuries that it chooses between serve to the end of ${until}`,
  );
  return pivot;
}

function outerEnds({ solution }: Setting, { tests, supplies }: HandCodedWindow): Literal[] {
  const flows = flowsTo(solution, supplies);
  return tests.flatMap((each) => {
    const test = yearTestOf(solution, each, flows);
    return test?.pivot.kind === "fixed" && isOuterEnd(test) ? [test.pivot.literal] : [];
  });
}

/** Throws Unsafe if an item that holds the pivot has other work to do. */
function checkOnlyPivot({ solution }: Setting, { tests, year }: HandCodedWindow): void {
  const items = tests
    .flatMap(({ left, right }) => [left, right].flatMap(operandsIn))
    .flatMap(({ item }) => (item && item !== year.item ? [item] : []));
  for (const { site, formula, use } of solution.system.sums) {
    const used = operandsIn({ kind: "formula", formula }).find(({ item }) => items.includes(item!));
    if (used && use !== "compare")
      throw new Unsafe(`its pivot ${used.name} is also used at line ${site.at.line}`);
  }
}

/**
 * Whether each year, once the literals have moved by `by`, is tested with the same outcomes as some
 * year on its side of the pivot was before. That is not so of `YY = 00`.
 */
function partsAsBefore(
  { solution }: Setting,
  found: HandCodedWindow,
  moved: readonly Literal[],
  [from, to]: readonly [number, number],
): boolean {
  const flows = flowsTo(solution, found.supplies);
  const tests = found.tests.flatMap((test) => yearTestOf(solution, test, flows) ?? []);
  const outcomes = (digits: number, by: number): string =>
    String(
      tests.map(({ pivot, ...test }) => {
        if (pivot.kind !== "fixed") return false;
        const years = pivot.years + (moved.includes(pivot.literal) ? by : 0);
        return outcomeOf(
          { ...test, pivot: { ...pivot, years } },
          digits,
          Math.floor(years / 100),
          0,
        );
      }),
    );
  const hundred = Array.from({ length: 100 }, (_, digits) => digits);
  const before = new Set(hundred.map((digits) => `${digits < from} ${outcomes(digits, 0)}`));
  return hundred.every((digits) => before.has(`${digits < to} ${outcomes(digits, to - from)}`));
}

/** What a moved window does to years that are already stored, if it reads any differently. */
export function centuryChange(setting: Setting, found: HandCodedWindow): string | undefined {
  const window = windowChosen(setting, found);
  const [span, ...others] = found.spans;
  if (window === undefined || !span || others.length > 0) return undefined;
  const first = window < 0 ? setting.thisYear + window : window;
  if (first === span.first) return undefined;
  const moved = `the window moves from ${span.first}-${span.last} to ${first}-${first + 99}`;
  const count = Math.abs(first - span.first);
  if (count >= 100) return `${moved}, so every stored year changes its century`;
  const [old, by] = first > span.first ? [span.first, 100] : [first + 100, -100];
  const range = (from: number, write: (year: number) => string = String): string =>
    count === 1 ? write(from) : `${write(from)} to ${write(from + count - 1)}`;
  const digits = range(old, (year) => twoDigits(year % 100));
  return `${moved}, so a stored year of ${digits} changes its century: it meant ${range(old)}, and now means ${range(old + by)}`;
}

/** The edits of its literals. A pivot that is to slide is dealt with where it is compared. */
export function movedPivot(setting: Setting, found: HandCodedWindow): TextEdit[] {
  const window = windowChosen(setting, found);
  const [span, ...others] = found.spans;
  if (window === undefined || others.length > 0 || span?.first === window) return [];
  if (!span) throw new Unsafe("its pivot is not known before run time");
  if (window < 0) {
    if (canSlide(setting, found)) return [];
    throw new Unsafe(
      "only one plain test of a year alone, between the same centuries, can be made to slide",
    );
  }
  const { offset, after } = yearIn(setting, found);
  const centuries = Math.floor(window / 100) - Math.floor(span.first / 100);
  // One year may be set apart, as 99 is for "never".
  if (span.last - span.first < 98) throw new Unsafe("it gives some years no century");
  checkOnlyPivot(setting, found);
  const ends = outerEnds(setting, found);
  const pivots = [...new Set(found.pivots)].flatMap((literal) => {
    if (ends.includes(literal)) return [];
    const digits = digitsOf(literal, found);
    const distance = distanceFrom(span.first % 100, digits, offset);
    if (distance === undefined) return [];
    const moved = (window % 100) + distance;
    if (window % 100 === 0 || moved > 99 || (centuries !== 0 && isCentury(after))) {
      throw new Unsafe(`its test cannot be written for a window that starts in ${window}`);
    }
    return [
      { literal, digits: digits.slice(0, offset) + twoDigits(moved) + digits.slice(offset + 2) },
    ];
  });
  if (pivots.length === 0) throw new Unsafe("its pivot could not be told from its other constants");
  const literals = pivots.map(({ literal }) => literal);
  if (!partsAsBefore(setting, found, literals, [span.first % 100, window % 100]))
    throw new Unsafe(`it names single years: make its test ${found.year.name} < a pivot`);
  return [
    ...pivots.map(({ literal, digits }) => withDigits(literal, digits)),
    ...found.supplies.flatMap((supply) => movedCentury(supply, centuries)),
  ];
}
