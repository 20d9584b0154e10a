/** Arithmetic on two-digit years becomes the same arithmetic on four-digit ones. */
import type { Expression, Reference } from "../../grammar/index.js";
import { recordOf } from "../layout/item.js";
import type { TypedSum } from "../query/expressions.js";
import { guarded, workField, type Use } from "./adapt.js";
import { annotationLines } from "./generated-code.js";
import { widenedLiteral } from "./literals.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import { spareDigits } from "./routines.js";

/** A step of so many years is as likely as not to leave a window. */
const LONG_STEP = 50;
/** The years 1999 and 2099, counted from 1900. */
const [LAST_OLD_COUNT, LAST_COUNT] = [99, 199];
/** Multiplying by 100.0001 or 10000.01 turns a date round, once the product is cut to size. */
const TURNS_ROUND = /^10+\.0+1$/;

/** The operands of a formula. MOD and its kind are arithmetic too, and are seen through. */
export function leavesOf(expression: Expression): Expression[] {
  if (expression.kind === "binary") return [expression.left, expression.right].flatMap(leavesOf);
  if (expression.kind === "negate") return leavesOf(expression.operand);
  const isArithmetic =
    expression.kind === "function" &&
    /^(MOD|REM|INTEGER|INTEGER-PART|ABS|SUM|MEAN|RANGE)$/.test(expression.name);
  return isArithmetic ? expression.args.flatMap(leavesOf) : [expression];
}

export function datedUsesOf(rewrite: Rewrite, expression: Expression): Use[] {
  return leavesOf(expression)
    .flatMap((leaf) => rewrite.useOf(leaf) ?? [])
    .filter(({ years }) => years.length > 0);
}

/** Whether a sum divides a year by 4, or by 400, to test for a leap year. */
export const isLeapTest = ({ hazards }: TypedSum, divisor: 4 | 400): boolean =>
  hazards.some(({ form, amount }) => form === "leap" && amount === divisor);

/** A count such as YY * 365 goes on from 1900, so it keeps its value for every year of the 1900s. */
const countsFrom1900 = (sum: TypedSum): boolean =>
  !isLeapTest(sum, 400) && sum.hazards.some(({ form }) => /^(?:leap|other|scale)$/.test(form));

/** Throws Unsafe for the sums that work on two digits in any century, and that a third would spoil. */
function checkNeedsCentury({ types }: Rewrite, sum: TypedSum, receiver?: Use): void {
  if (sum.borrowsCentury)
    throw new Unsafe("the sum puts in a century of its own: take that out, and convert again");
  if (sum.hazards.some(({ form, amount }) => form === "scale" && TURNS_ROUND.test(String(amount))))
    throw new Unsafe("the product only turns the date round, so it is left: seed its result");
  // The quotient is multiplied back, to be compared with its year.
  if (isLeapTest(sum, 4) && receiver && types.isMultiplied(receiver.operand, 4))
    throw new Unsafe("the leap test is left, and is right from 1901 to 2099");
}

export function since1900(parent: Rewrite, use: Use): string {
  const [rewrite, { generated }] = [parent.fork(), parent.context];
  const full = rewrite.adapt({ ...use, guard: undefined }, () => true);
  const size = use.years[0]!.isWide ? use.size : use.size + 2;
  const count = generated.field(use.text, ["", use.name, "-FROM-1900"], `S9(${size})`);
  const body = guarded(use, [
    ...rewrite.steps,
    ...annotationLines(`ASSUME ${full.replace(/ .*/, "")} IS N(${size})`),
    `COMPUTE ${count} = ${full} - ${1900 * 10 ** use.years[0]!.date.after}`,
  ]);
  parent.steps.add(`PERFORM ${generated.paragraph(["COUNT-", use.name, ""], body)}`);
  return count;
}

export const isLeading = ({ years }: Use): boolean =>
  years.length === 1 && years[0]!.date.before === spareDigits(years[0]!.date);

/** In `98 - YY`, the constant is a year too. */
function widenConstant(rewrite: Rewrite, expression: Expression, [use]: readonly Use[]): void {
  const [constant, ...others] = leavesOf(expression).filter((leaf) => leaf !== use?.expression);
  const literal = constant && rewrite.literalOf(constant);
  if (!use || !literal || others.length > 0)
    throw new Unsafe("a year is taken from something that is not known to be a year");
  rewrite.replace(constant, widenedLiteral(rewrite.context, literal, use.operand, use.years));
}

/** What the user must know of a sum that is converted. */
function doubtAbout({ hazards, step }: TypedSum, isStored: boolean): string | undefined {
  if (hazards.some(({ form, power }) => form === "difference" && power === 3))
    return "the difference is converted, but is a count of days only within one year: 2000001 - 1999365 is 636";
  const years = Math.trunc(Math.abs(step));
  return isStored && hazards.length > 0 && years >= LONG_STEP
    ? `the result is taken for a year ${years} years away, which may lie outside the window`
    : undefined;
}

/** From 2000 a count is greater than it was, which its field may not hold and its readers do not expect. */
function doubtAboutCount({ hazards }: TypedSum, { name, operand }: Use): string | undefined {
  const scaled = hazards.filter(({ form }) => form === "scale");
  if (scaled.length === 0) return undefined;
  const { item, size, scale } = operand;
  const overflows = scaled.some(({ amount = 1, power }) => {
    const [unit, room] = [Math.abs(amount) * 10 ** power, 10 ** (size - scale)];
    return unit * LAST_OLD_COUNT < room && unit * LAST_COUNT >= room;
  });
  const lead = "the year is now counted from 1900, so that 2001 is 101";
  if (overflows) return `${lead}: ${name} may need another digit`;
  const section = item && recordOf(item).entry.section;
  return section === "file" || section === "linkage"
    ? `${lead}: values of ${name} that were stored or are expected elsewhere count it as 1`
    : undefined;
}

type Result = "wide" | "short" | "count";

/** Puts wide operands into a formula, and says what its result then is. */
export function widenFormula(rewrite: Rewrite, expression: Expression, receiver?: Use): Result {
  const [sum, uses] = [rewrite.typeSum(expression), datedUsesOf(rewrite, expression)];
  const datedReceivers = receiver?.years.length ? [receiver] : [];
  const isStep = sum.result === "dated" || (sum.result === "undecided" && !!datedReceivers[0]);
  if (sum.hazards.some(({ form }) => form === "complement"))
    throw new Unsafe(
      "the date is taken from all nines to reverse its order, and no window mends that",
    );
  if (sum.result === "undecided" && !isStep)
    throw new Unsafe(
      "it is not known whether a date or a count is subtracted: seed the other operand",
    );
  checkNeedsCentury(rewrite, sum, receiver);
  const isOneSize = uses.length === 1 && uses[0]!.operand.size === receiver?.operand.size;
  const keepsPlaces = isStep && isOneSize && !sum.isShifted;
  const odd = [...uses, ...datedReceivers].find((use) => !isLeading(use));
  if (odd && !keepsPlaces) throw new Unsafe(`the year does not come first in ${odd.name}`);
  if (countsFrom1900(sum)) {
    for (const use of uses) rewrite.replace(use.expression, since1900(rewrite, use));
    const doubt = receiver && doubtAboutCount(sum, receiver);
    if (doubt) rewrite.remark(doubt);
    return "count";
  }
  for (const use of uses) rewrite.replace(use.expression, rewrite.inForm(use.expression, true));
  if (sum.isFromConstant) widenConstant(rewrite, expression, uses);
  const doubt = doubtAbout(sum, isStep && receiver !== undefined);
  if (doubt) rewrite.remark(doubt);
  if (!isStep) return "count";
  return sum.wraps ? "short" : "wide";
}

export function narrowFormula(rewrite: Rewrite, expression: Expression): void {
  for (const use of datedUsesOf(rewrite, expression))
    rewrite.replace(use.expression, rewrite.inForm(use.expression, false));
}

/** Has a sum put its result in a wide work field, and gives the statements that store it from there. */
export function storedThroughWork(rewrite: Rewrite, item: Reference, use: Use): string[] {
  const [year] = use.years;
  if (!year || year.isWide) return [];
  if (year.isLowHalf)
    throw new Unsafe(
      `the century before ${item.name} would stay as it is: do the sum on the whole year`,
    );
  const size = use.size + 2;
  const text = workField(rewrite.context, use, "-FULL", size);
  rewrite.replace(item, text);
  if (isLeading(use) && year.atom.kind === "year") {
    if (year.offset === 0 && !use.operand.item?.form.encoding)
      return [`MOVE ${text} TO ${use.text}`];
    return [`COMPUTE ${use.text} = FUNCTION MOD (${text}, ${10 ** (use.size - year.offset)})`];
  }
  const back = rewrite.fork();
  const work = { ...use, text, size, canCut: true, years: [{ ...year, isWide: true }] };
  const short = back.adapt(work, () => false);
  return [...back.steps, `MOVE ${short} TO ${use.text}`];
}
