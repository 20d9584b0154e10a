/** Decides whether the two sides of a comparison need their centuries. */
import { alignComparison, isConstraint } from "../infer/alignment.js";
import { printExpression, type Expression } from "../../grammar/index.js";
import { isSentinel } from "../findings/year-order.js";
import { sameRanges, type Operand } from "../infer/operand.js";
import { operandsIn } from "../infer/value.js";
import type { HandCodedWindow } from "../infer/windows.js";
import { checkRunningBound } from "./bounds.js";
import { datedSidesOf, typeSum } from "./formulas.js";
import type { Job } from "./job.js";
import { isZero } from "./literals.js";
import { Unsafe } from "./request.js";
import { unpartnered } from "./slots.js";

export interface Part {
  readonly job: Job;
  readonly expression: Expression;
}

export interface Pair {
  readonly left: Part;
  readonly right: Part;
  readonly isOrdered: boolean;
  /** It asks whether the left is above the right, or is not. */
  readonly asksAbove?: boolean;
  /** The right is one end of a THRU. */
  readonly isRange?: boolean;
}

/** `short`: as the program had them. `same`: the two sides agree as they now are. */
export type Form = "wide" | "short" | "same";
/** `only-short`: with a century, the answer would be wrong. */
export type Need = Form | "only-short";

export const valueOf = ({ job, expression }: Part): ReturnType<Job["valueOf"]> =>
  job.valueOf(expression);
export const isFormula = (part: Part): boolean => valueOf(part).kind === "formula";

/** The two operands as COBOL aligns them, where both are data. */
export function viewsOf({ left, right }: Pair): { views: (Operand | undefined)[]; shift: number } {
  const [one, other] = [valueOf(left), valueOf(right)];
  const aligned =
    one.kind === "data" &&
    other.kind === "data" &&
    alignComparison(right.job.context.system, one.operand, other.operand);
  if (!aligned || !isConstraint(aligned)) return { views: [undefined, undefined], shift: 0 };
  return { views: [aligned.left, aligned.right], shift: aligned.shift };
}

export function windowTested(job: Job, operands: readonly Operand[]): HandCodedWindow | undefined {
  return job.setting.solution.windows.windows.find(({ tests }) =>
    tests.some(
      ({ site, left, right }) =>
        site.node === job.node &&
        [left, right]
          .flatMap(operandsIn)
          .some((one) => operands.some((other) => sameRanges(one, other))),
    ),
  );
}

export const windowIn = ({ left, right }: Pair): HandCodedWindow | undefined =>
  windowTested(right.job, [left, right].map(valueOf).flatMap(operandsIn));

/** `YY > 0` nearly always asks whether the year is set, or whether a subtraction went below 00. */
function isTestForZero({ left, right }: Pair): boolean {
  const [one, other] = [valueOf(left), valueOf(right)].sort(
    (a, b) => Number(a.kind === "literal") - Number(b.kind === "literal"),
  );
  const isNothing = other?.kind === "literal" && isZero(other.literal);
  return isNothing && one?.kind === "data" && one.operand.size === 2;
}

/** No two digits are above 99, so `YY > 99` is about the field and not about 1999. */
const isTestForOverflow = ({ right, asksAbove }: Pair): boolean =>
  asksAbove === true && right.job.literalOf(right.expression)?.value === "99";

/** `YY - TERM < 0` and `YY + TERM >= 100` ask whether a sum leaves its two digits. */
function isTestForCarry({ left, right }: Pair): boolean {
  return [
    [left, right],
    [right, left],
  ].some(([sum, limit]) => {
    const literal = limit!.job.literalOf(limit!.expression);
    if (!literal || !isFormula(sum!)) return false;
    const { result, years } = typeSum(sum!.job, sum!.expression);
    const value = isZero(literal) ? 0 : Number(literal.value);
    return result === "dated" && (value <= 0 || value >= 10 ** ((years[0]?.power ?? 0) + 2));
  });
}

function reasonToLeave(pair: Pair): string | undefined {
  if (isTestForZero(pair))
    return "the test against zero is left: it may ask whether the year is set";
  if (isTestForOverflow(pair)) return "the test against 99 is left: no year is above it";
  return pair.isOrdered && isTestForCarry(pair)
    ? "the test is left: it asks whether the sum leaves its century"
    : undefined;
}

/** The side that is not known to hold the year which the other holds: it is OPAQUE, say. */
function strangerIn(pair: Pair): Part | undefined {
  const parts = [pair.left, pair.right];
  const { views, shift } = viewsOf(pair);
  return parts.find((part, index) => {
    const [{ job, expression }, partner, view] = [part, parts[1 - index]!, views[index]];
    if (job.literalOf(expression)) return false;
    if (!view) return datedSidesOf(job, expression).length === 0 && !holdsFullYear(part);
    const slots = partner.job.sideOf(partner.expression, views[1 - index])?.slots ?? [];
    return unpartnered(job.setting.solution, slots, view, index ? shift : -shift).length > 0;
  });
}

const holdsFullYear = ({ job, expression }: Part): boolean =>
  typeSum(job, expression).years.length > 0;

export function needOf(pair: Pair): Need {
  const { left, right, isOrdered } = pair;
  const parts = [left, right];
  if (!parts.some(({ job, expression }) => datedSidesOf(job, expression).length > 0)) return "same";
  if (windowIn(pair)) return "only-short";
  if (isTestForZero(pair) && !isOrdered) return "short";
  const doubt = reasonToLeave(pair);
  if (doubt && !pair.isRange) {
    right.job.setting.remark(right.job.node, doubt);
    return "only-short";
  }
  const hasBareDate = parts.some(
    (part) => !isFormula(part) && datedSidesOf(part.job, part.expression).length > 0,
  );
  const stranger = hasBareDate ? strangerIn(pair) : undefined;
  if (stranger && isOrdered) {
    const name = printExpression(stranger.expression);
    throw new Unsafe(`${name} is compared with a year, and is not known to hold one`);
  }
  if (stranger) return "only-short";
  if (parts.some(isFormula)) {
    const reckonings = parts
      .filter(isFormula)
      .map(({ job, expression }) => typeSum(job, expression));
    const ordersYears =
      isOrdered && reckonings.every(({ added, flows }) => !added && flows.length <= 1);
    return ordersYears || reckonings.some(({ hazards }) => hazards.length > 0) ? "wide" : "short";
  }
  const { views, shift } = viewsOf(pair);
  const [one, other] = parts.map(({ job, expression }, index) =>
    job.sideOf(expression, views[index]),
  );
  if (isOrdered && one && other) {
    checkRunningBound(left.job.setting.solution.system, one.operand, other.operand);
    checkRunningBound(left.job.setting.solution.system, other.operand, one.operand);
  }
  const slots = [one, other].flatMap((side) => side?.slots ?? []);
  const isMarker =
    isSentinel(valueOf(left), valueOf(right)) || isSentinel(valueOf(right), valueOf(left));
  const isLiteral = parts.some(({ job, expression }) => job.literalOf(expression));
  const differ = one?.slots.some((slot) =>
    other?.slots.some(
      ({ offset, isWide }) => offset === slot.offset - shift && isWide !== slot.isWide,
    ),
  );
  const isCoerced = one?.coercion !== undefined || other?.coercion !== undefined;
  const ordersShort = isOrdered && !isMarker && slots.some(({ isWide }) => !isWide);
  return isCoerced || (differ && !isLiteral) || ordersShort ? "wide" : "same";
}
