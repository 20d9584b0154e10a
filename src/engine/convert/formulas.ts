/** Arithmetic on two-digit years becomes the same arithmetic on four-digit ones. */
import type { Expression, Reference } from "../../grammar/index.js";
import type { Sum } from "../infer/demands.js";
import type { Linear } from "../infer/linear.js";
import { isEmptyValue } from "../infer/literals.js";
import { formulaOf } from "../infer/rules/expressions.js";
import type { Solution } from "../infer/solution.js";
import { Reckoner, type Reckoning } from "../infer/sums.js";
import { guarded, workField } from "./adapt.js";
import type { Job, Side } from "./job.js";
import { Unsafe } from "./request.js";
import { spareDigits } from "./routines.js";
import { annotationLines } from "./workshop.js";

const LAST_YEAR = 2999;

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

const reckonerOf = ({ demands, bindings }: Solution): Reckoner => new Reckoner(demands, bindings);

function sumOf(job: Job, expression: Expression): Sum {
  return { site: job.generator.site, formula: formulaOf(job.valueOf(expression)), use: "store" };
}

export function reckon(job: Job, expression: Expression): Reckoning {
  return reckonerOf(job.setting.solution).reckon(sumOf(job, expression));
}

const hasOffset = ({ scrambles }: Linear): boolean =>
  scrambles.some(({ inputs }) =>
    inputs.some((input) => (input.terms.length > 0 && input.constant !== 0) || hasOffset(input)),
  );

const fromYearZero = new WeakMap<Solution, boolean>();

/**
 * A count such as YY * 365 is made from the whole year if every such count in the program has room
 * for that, and none is stored in a file or compared with a constant. Otherwise it goes on counting
 * from 1900, so that it keeps its old value for every year that it was right for.
 */
function countsFromYearZero(solution: Solution): boolean {
  const { sums, meetings } = solution.demands;
  const reckoner = reckonerOf(solution);
  const isFree = (sum: Sum): boolean => {
    const amounts = reckoner
      .reckon(sum)
      .hazards.flatMap(({ form, amount = Infinity, year }) =>
        form === "scale" ? [amount * 10 ** year.power] : [],
      );
    const { receiver, use } = sum;
    if (amounts.length === 0) return true;
    if (!receiver || use !== "store" || receiver.item?.entry.section !== "working-storage")
      return false;
    const meetsConstant = meetings.some(
      ({ operand, literal }) => operand.item === receiver.item && !isEmptyValue(literal),
    );
    return (
      !meetsConstant &&
      !hasOffset(reckoner.linear(sum)) &&
      Math.max(...amounts) * LAST_YEAR < 10 ** (receiver.size - receiver.scale)
    );
  };
  if (!fromYearZero.has(solution)) fromYearZero.set(solution, sums.every(isFree));
  return fromYearZero.get(solution)!;
}

function countsFrom1900({ hazards }: Reckoning, solution: Solution): boolean {
  if (hazards.some(({ form, amount }) => form === "leap" && amount === 400)) return false;
  return hazards.some(
    ({ form }) =>
      form === "leap" || form === "other" || (form === "scale" && !countsFromYearZero(solution)),
  );
}

function since1900(parent: Job, side: Side): string {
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

export type Form = "wide" | "short" | "count";

/** Puts wide operands into a formula, and says what its result then is. */
export function widenFormula(job: Job, expression: Expression, receiver?: Side): Form {
  const { solution } = job.setting;
  const [reckoning, sides] = [reckon(job, expression), datedSidesOf(job, expression)];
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
  const keepsPlaces =
    isStep &&
    sides.length === 1 &&
    sides[0]!.operand.size === receiver?.operand.size &&
    !years[0]?.term.shifted;
  if (!keepsPlaces && ![...sides, ...(receiver?.slots.length ? [receiver] : [])].every(isLeading)) {
    throw new Unsafe("the year does not come first in its number");
  }
  if (countsFrom1900(reckoning, solution)) {
    for (const side of sides) job.replace(side.expression, since1900(job, side));
    return "count";
  }
  for (const side of sides) job.replace(side.expression, job.inForm(side.expression, true));
  if (result === "nonyear" && years.length > 0 && years.every(({ term }) => term.negative))
    widenConstant(job, expression, sides);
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
