/** Arithmetic on two-digit years becomes the same arithmetic on four-digit ones. */
import type { Expression, Reference } from "../../grammar/index.js";
import type { Sum } from "../infer/system.js";
import type { Linear } from "../infer/linear.js";
import { sameRanges, type Operand } from "../infer/operand.js";
import { formulaOf } from "../infer/value.js";
import type { Solution } from "../infer/solution.js";
import { ArithmeticTyper, type Digits, type Hazard, type TypedSum } from "../infer/sums.js";
import { recordOf } from "../layout/item.js";
import { guarded, workField } from "./adapt.js";
import type { Job, Side } from "./job.js";
import { Unsafe } from "./request.js";
import { spareDigits } from "./routines.js";
import { annotationLines } from "./workshop.js";

/** A step of so many years is as likely as not to leave a window. */
const LONG_STEP = 50;
/** The years 1999 and 2099, counted from 1900. */
const [LAST_OLD_COUNT, LAST_COUNT] = [99, 199];
/** Multiplying by 100.0001 or 10000.01 turns a date round, once the product is cut to size. */
const TURNS_ROUND = /^10+\.0+1$/;

/** The operands of a formula. MOD and its kind are arithmetic too, and are seen through. */
export function leavesOf(expression: Expression): Expression[] {
  if (expression.kind === "binary")
    return [...leavesOf(expression.left), ...leavesOf(expression.right)];
  if (expression.kind === "negate") return leavesOf(expression.operand);
  const isArithmetic =
    expression.kind === "function" &&
    /^(MOD|REM|INTEGER|INTEGER-PART|ABS|SUM|MEAN|RANGE)$/.test(expression.name);
  return isArithmetic ? expression.args.flatMap(leavesOf) : [expression];
}

export function datedSidesOf(job: Job, expression: Expression): Side[] {
  return leavesOf(expression)
    .flatMap((leaf) => job.sideOf(leaf) ?? [])
    .filter(({ slots }) => slots.length > 0);
}

const reckonerOf = ({ system, bindings }: Solution): ArithmeticTyper =>
  new ArithmeticTyper(system, bindings);

function sumOf(job: Job, expression: Expression): Sum {
  return { site: job.context.site, formula: formulaOf(job.valueOf(expression)), use: "store" };
}

export function typeSum(job: Job, expression: Expression): TypedSum {
  return reckonerOf(job.setting.solution).typeSum(sumOf(job, expression));
}

/** A count such as YY * 365 goes on from 1900, so it keeps its value for every year of the 1900s. */
function countsFrom1900({ hazards }: TypedSum): boolean {
  if (hazards.some(({ form, amount }) => form === "leap" && amount === 400)) return false;
  return hazards.some(({ form }) => form === "leap" || form === "other" || form === "scale");
}

/** Whether an item is multiplied by four, as the quotient of a leap test is to be compared with its year. */
function isMultipliedBack(solution: Solution, { item }: Operand): boolean {
  const multiplies = ({ scrambles }: Linear): boolean =>
    scrambles.some(
      ({ operator, by, inputs }) =>
        operator === "*" &&
        by === 4 &&
        inputs.some(({ terms }) => terms.some(({ operand }) => operand.item === item)),
    );
  return solution.system.sums.some((sum) => multiplies(reckonerOf(solution).linear(sum)));
}

/** Whether a constant of a century or so is added to a year, as in `RUN-YY + 100 - BORN-YY`. */
function addsCentury(linear: Linear, year: Digits): boolean {
  const { terms, constant, scrambles } = linear;
  const own = terms.find(({ operand }) => sameRanges(operand, year.term.operand));
  // In `100 - YY` the constant is a year, and is widened as one.
  const isYear = own?.negative && terms.length === 1;
  return (
    (own !== undefined && !isYear && Math.abs(constant) >= 99 * 10 ** year.power) ||
    scrambles.some(({ inputs }) => inputs.some((input) => addsCentury(input, year)))
  );
}

/** Throws Unsafe for the sums that work on two digits in any century, and that a third would spoil. */
function checkNeedsCentury(job: Job, expression: Expression, receiver?: Side): void {
  const { solution } = job.setting;
  const { hazards } = typeSum(job, expression);
  const linear = reckonerOf(solution).linear(sumOf(job, expression));
  const isStepped = ({ form }: Hazard): boolean => /^(?:difference|forward|back)$/.test(form);
  if (hazards.some((hazard) => isStepped(hazard) && addsCentury(linear, hazard.year)))
    throw new Unsafe("the sum puts in a century of its own: take that out, and convert again");
  if (hazards.some(({ form, amount }) => form === "scale" && TURNS_ROUND.test(String(amount))))
    throw new Unsafe("the product only turns the date round, so it is left: seed its result");
  const isLeap = hazards.some(({ form, amount }) => form === "leap" && amount === 4);
  if (isLeap && receiver && isMultipliedBack(solution, receiver.operand))
    throw new Unsafe("the leap test is left, and is right from 1901 to 2099");
}

export function since1900(parent: Job, side: Side): string {
  const job = parent.fork();
  const full = job.adapt({ ...side, guard: undefined }, () => true);
  const size = side.slots[0]!.isWide ? side.size : side.size + 2;
  const count = job.setting.workshop.field(side.text, ["", side.name, "-FROM-1900"], `S9(${size})`);
  const base = 1900 * 10 ** side.slots[0]!.date.after;
  const name = full.replace(/ .*/, "");
  const body = [
    ...job.steps,
    ...annotationLines(`ASSUME ${name} IS N(${size})`),
    `COMPUTE ${count} = ${full} - ${base}`,
  ];
  parent.steps.add(
    `PERFORM ${job.setting.workshop.paragraph(["COUNT-", side.name, ""], guarded(side, body))}`,
  );
  return count;
}

export const isLeading = ({ slots }: Side): boolean =>
  slots.length === 1 && slots[0]!.date.before === spareDigits(slots[0]!.date);

/** In `98 - YY`, the constant is a year too. */
function widenConstant(job: Job, expression: Expression, [side]: readonly Side[]): void {
  const [constant, ...others] = leavesOf(expression).filter((leaf) => leaf !== side?.expression);
  const literal = constant && job.literalOf(constant);
  if (!side || !literal || others.length > 0)
    throw new Unsafe("a year is taken from something that is not known to be a year");
  job.replace(constant, job.widened(literal, side.operand, side.slots));
}

/** What the user must know of a sum that is converted. */
function doubtAbout({ hazards, step = 0 }: TypedSum, isStored: boolean): string | undefined {
  if (hazards.some(({ form, year }) => form === "difference" && year.power === 3))
    return "the difference is converted, but is a count of days only within one year: 2000001 - 1999365 is 636";
  const years = Math.trunc(Math.abs(step));
  return isStored && hazards.length > 0 && years >= LONG_STEP
    ? `the result is taken for a year ${years} years away, which may lie outside the window`
    : undefined;
}

/** From 2000 a count is greater than it was, which its field may not hold and its readers do not expect. */
function doubtAboutCount({ hazards }: TypedSum, { name, operand }: Side): string | undefined {
  const scaled = hazards.filter(({ form }) => form === "scale");
  if (scaled.length === 0) return undefined;
  const { item, size, scale = 0 } = operand;
  const overflows = scaled.some(({ amount = 1, year }) => {
    const [unit, room] = [Math.abs(amount) * 10 ** year.power, 10 ** (size - scale)];
    return unit * LAST_OLD_COUNT < room && unit * LAST_COUNT >= room;
  });
  const lead = "the year is now counted from 1900, so that 2001 is 101";
  if (overflows) return `${lead}: ${name} may need another digit`;
  const section = item && recordOf(item).entry.section;
  return section === "file" || section === "linkage"
    ? `${lead}: values of ${name} that were stored or are expected elsewhere count it as 1`
    : undefined;
}

export type Form = "wide" | "short" | "count";

/** Puts wide operands into a formula, and says what its result then is. */
export function widenFormula(job: Job, expression: Expression, receiver?: Side): Form {
  const { solution } = job.setting;
  const [reckoning, sides] = [typeSum(job, expression), datedSidesOf(job, expression)];
  const { hazards, result, years } = reckoning;
  const isStep = result === "dated" || (result === "undecided" && !!receiver?.slots.length);
  if (hazards.some(({ form }) => form === "complement")) {
    throw new Unsafe(
      "the date is taken from all nines to reverse its order, and no window mends that",
    );
  }
  if (result === "undecided" && !isStep) {
    throw new Unsafe(
      "it is not known whether a date or a count is subtracted: seed the other operand",
    );
  }
  checkNeedsCentury(job, expression, receiver);
  const keepsPlaces =
    isStep &&
    sides.length === 1 &&
    sides[0]!.operand.size === receiver?.operand.size &&
    !years[0]?.term.shifted;
  const odd = [...sides, ...(receiver?.slots.length ? [receiver] : [])].find(
    (side) => !isLeading(side),
  );
  if (odd && !keepsPlaces) throw new Unsafe(`the year does not come first in ${odd.name}`);
  if (countsFrom1900(reckoning)) {
    for (const side of sides) job.replace(side.expression, since1900(job, side));
    const doubt = receiver && doubtAboutCount(reckoning, receiver);
    if (doubt) job.setting.remark(job.node, doubt);
    return "count";
  }
  for (const side of sides) job.replace(side.expression, job.inForm(side.expression, true));
  if (result === "nonyear" && years.length > 0 && years.every(({ term }) => term.negative))
    widenConstant(job, expression, sides);
  const doubt = doubtAbout(reckoning, isStep && receiver !== undefined);
  if (doubt) job.setting.remark(job.node, doubt);
  if (!isStep) return "count";
  return reckonerOf(solution).linear(sumOf(job, expression)).wraps ? "short" : "wide";
}

export function narrowFormula(job: Job, expression: Expression): void {
  for (const side of datedSidesOf(job, expression))
    job.replace(side.expression, job.inForm(side.expression, false));
}

/** Has a sum put its result in a wide work field, and gives the statements that store it from there. */
export function storedThroughWork(job: Job, item: Reference, side: Side): string[] {
  const [slot] = side.slots;
  if (!slot || slot.isWide) return [];
  if (slot.isLowHalf)
    throw new Unsafe(
      `the century before ${item.name} would stay as it is: do the sum on the whole year`,
    );
  const work = workField(job.setting, side, "-FULL", side.size + 2);
  job.replace(item, work);
  if (isLeading(side) && slot.atom.kind === "year") {
    const truncates = slot.offset === 0 && !side.operand.item?.form.encoding;
    return [
      truncates
        ? `MOVE ${work} TO ${side.text}`
        : `COMPUTE ${side.text} = FUNCTION MOD (${work}, ${10 ** (side.size - slot.offset)})`,
    ];
  }
  const back = job.fork();
  const wide = {
    ...side,
    text: work,
    size: side.size + 2,
    canCut: true,
    slots: [{ ...slot, isWide: true }],
  };
  const short = back.adapt(wide, () => false);
  return [...back.steps, `MOVE ${short} TO ${side.text}`];
}
