/** Moves a hand-coded window to the one that is chosen. */
import {
  printExpression,
  replacement,
  type Expression,
  type Literal,
  type TextEdit,
} from "../../grammar/index.js";
import { modelOf } from "../model/model.js";
import { WrittenStatement } from "../model/written.js";
import type { ChosenCentury, PivotedWindow } from "../query/pivots.js";
import type { Context } from "./context.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import type { Edits } from "./statements.js";

const twoDigits = (value: number): string => String(value).padStart(2, "0");

const windowChosen = (context: Context, found: PivotedWindow): number | undefined =>
  found.digits.stated ?? context.window;

/** The digits of a pivot, as they lie under the operand that is tested. */
function digitsOf({ category, value }: Literal, { year }: PivotedWindow): string {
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

/** The operands of the statement or the WHEN whose sum adds a century. */
function operandsAt({ types: { program } }: Context, { site }: ChosenCentury): Expression[] {
  const { statement } = modelOf(program).operations.find((each) => each.site.node === site.node)!;
  return new WrittenStatement(program, statement).operandsOf(site.node, true);
}

function movedCentury(context: Context, chosen: ChosenCentury, by: number): TextEdit {
  const { century, isFlag, literal } = chosen;
  const own = (isFlag ? [] : literal ? [literal] : operandsAt(context, chosen))
    .filter((each) => each.kind === "literal")
    .find(({ value }) => value.replace(/^\+/, "").startsWith(String(century)));
  if (!own)
    throw new Unsafe("its centuries would have to change, and are not written as 19 and 20");
  return withDigits(own, own.value.replace(String(century), String(century + by)));
}

function canSlide(context: Context, found: PivotedWindow): boolean {
  const { hasPlainTest, pivots, year, spans } = found;
  const first = context.thisYear + windowChosen(context, found)!;
  const isSameCentury = Math.floor(first / 100) === Math.floor(spans[0]!.first / 100);
  return hasPlainTest && pivots.length === 1 && year.size === 2 && isSameCentury;
}

/** A field for a fixed pivot that is to slide, which is set from today's date just before the test. */
export function slidingPivot(rewrite: Rewrite, found: PivotedWindow): string | undefined {
  const { context } = rewrite;
  const window = windowChosen(context, found);
  if (window === undefined || window >= 0 || found.spans.length !== 1 || !canSlide(context, found))
    return undefined;
  const { first } = found.spans[0]!;
  const ahead =
    100 + window + (distanceFrom(first % 100, digitsOf(found.pivots[0]!, found), 0) ?? 0);
  const pivot = context.generated.field(String(ahead), ["", "SLIDING-PIVOT", ""], "99");
  const body = [
    `MOVE FUNCTION CURRENT-DATE (3:2) TO ${pivot}`,
    `COMPUTE ${pivot} = FUNCTION MOD (${pivot} + ${ahead}, 100)`,
  ];
  rewrite.steps.add(`PERFORM ${context.generated.paragraph(["SET-", pivot, ""], body)}`);
  const until = first - (first % 100) + 99 - window;
  rewrite.remark(
    `the pivot now slides; the centuries that it chooses between serve to the end of ${until}`,
  );
  return pivot;
}

/** What a moved window does to years that are already stored, if it reads any differently. */
export function centuryChange(context: Context, found: PivotedWindow): string | undefined {
  const window = windowChosen(context, found);
  const [span, ...others] = found.spans;
  if (window === undefined || !span || others.length > 0) return undefined;
  const first = window < 0 ? context.thisYear + window : window;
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
export function movedPivot(context: Context, found: PivotedWindow): Edits {
  const window = windowChosen(context, found);
  const [span, ...others] = found.spans;
  if (window === undefined || others.length > 0 || span?.first === window) return { edits: [] };
  if (!span) throw new Unsafe("its pivot is not known before run time");
  if (window < 0) {
    if (canSlide(context, found)) return { edits: [] };
    throw new Unsafe(
      "only one plain test of a year alone, between the same centuries, can be made to slide",
    );
  }
  const { offset, hasCentury } = found.digits;
  const centuries = Math.floor(window / 100) - Math.floor(span.first / 100);
  // One year may be set apart, as 99 is for "never".
  if (span.last - span.first < 98) throw new Unsafe("it gives some years no century");
  const used = found.otherUseOfPivot();
  if (used) throw new Unsafe(`its pivot ${used.name} is also used at line ${used.site.at.line}`);
  const ends = found.outerEnds;
  const pivots = [...new Set(found.pivots)].flatMap((literal) => {
    if (ends.includes(literal)) return [];
    const digits = digitsOf(literal, found);
    const distance = distanceFrom(span.first % 100, digits, offset);
    if (distance === undefined) return [];
    const moved = (window % 100) + distance;
    if (window % 100 === 0 || moved > 99 || (centuries !== 0 && hasCentury)) {
      throw new Unsafe(`its test cannot be written for a window that starts in ${window}`);
    }
    return [
      { literal, digits: digits.slice(0, offset) + twoDigits(moved) + digits.slice(offset + 2) },
    ];
  });
  if (pivots.length === 0) throw new Unsafe("its pivot could not be told from its other constants");
  const literals = pivots.map(({ literal }) => literal);
  if (!found.partsAsBefore(literals, span.first % 100, window % 100))
    throw new Unsafe(`it names single years: make its test ${found.year.name} < a pivot`);
  const edits = pivots.map(({ literal, digits }) => withDigits(literal, digits));
  const chosen = centuries === 0 ? [] : found.centuries;
  return { edits: [...edits, ...chosen.map((each) => movedCentury(context, each, centuries))] };
}
