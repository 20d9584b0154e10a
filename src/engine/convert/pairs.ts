/** Decides whether the two sides of a comparison need their centuries. */
import {
  printExpression,
  type Expression,
  type Literal,
  type Reference,
} from "../../grammar/index.js";
import { isSentinel } from "../findings/year-order.js";
import type { Place } from "../model/place.js";
import type { Comparison } from "../model/predicate.js";
import { writtenAs } from "../model/written.js";
import { alignmentOf, type TypedSum } from "../query/expressions.js";
import type { Operand, Value } from "../query/operand.js";
import { pivotedWindowsOf, type PivotedWindow } from "../query/pivots.js";
import { checkRunningBound, isZero } from "./bounds.js";
import { datedUsesOf } from "./formulas.js";
import { referenceTo } from "./own-century.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import { lackPartners } from "./year-fields.js";

/** One side of a comparison, with the rewrite of the statement or the WHEN in which it is written. */
export interface Part {
  readonly rewrite: Rewrite;
  readonly expression: Expression;
  readonly value: Value;
  readonly literal?: Literal;
  /** Present if it is a formula. */
  readonly sum?: TypedSum;
  /** Its data as COBOL aligns that with the other side's, where both are data. */
  readonly view?: Operand;
}

export interface Pair {
  readonly parts: readonly [left: Part, right: Part];
  /** Where the right view starts in the left one. */
  readonly shift: number;
  readonly isOrdered: boolean;
  /** It asks whether the left is above the right, or is not. */
  readonly asksAbove: boolean;
  /** The right is one end of a THRU. */
  readonly isRange: boolean;
  /** The hand-coded window whose test it is. */
  readonly window?: PivotedWindow;
}

/** `short`: as the program had them. `same`: the two sides agree as they stand after conversion. */
export type Form = "wide" | "short" | "same";
/** `only-short`: with a century, the answer would be wrong. */
export type Need = Form | "only-short";

function partOf(rewrite: Rewrite, expression: Expression): Part {
  const value = rewrite.valueOf(expression);
  const sum = value.kind === "formula" ? rewrite.typeSum(expression) : undefined;
  return { rewrite, expression, value, sum, literal: rewrite.literalOf(expression) };
}

/** The item of a level 88, by its own name. */
export const nameOfSubject = (rewrite: Rewrite, subject: Place): Reference =>
  referenceTo(rewrite, subject.item, writtenAs(subject) as Reference);

export const windowTested = ({ context, node }: Rewrite, values: Value[]): Pair["window"] =>
  pivotedWindowsOf(context.types).find((window) => window.isTestedAt(node, values));

/** The subject of an EVALUATE is written in the statement, and not in the WHEN that tests it. */
export function pairOf(rewrite: Rewrite, { left, relation, right, from }: Comparison): Pair {
  const subject = from === "level-88" ? nameOfSubject(rewrite, left as Place) : writtenAs(left);
  const one = partOf(left.kind === "temporary" ? rewrite.parent! : rewrite, subject);
  const other = partOf(rewrite, writtenAs(right));
  const aligned = alignmentOf(rewrite.context.types, "compare", one.value, other.value);
  const isOrdered = relation !== "=" && relation !== "<>";
  return {
    parts: [
      { ...one, view: aligned?.left },
      { ...other, view: aligned?.right },
    ],
    shift: aligned?.shift ?? 0,
    isOrdered,
    asksAbove: relation === ">" || relation === "<=",
    isRange: isOrdered && from !== undefined,
    window: windowTested(rewrite, [one.value, other.value]),
  };
}

/** Whether something holds of the two sides, in either order. */
const eitherWay = ({ parts }: Pair, test: (one: Part, other: Part) => boolean): boolean =>
  test(parts[0], parts[1]) || test(parts[1], parts[0]);

const isDated = ({ rewrite, expression }: Part): boolean =>
  datedUsesOf(rewrite, expression).length > 0;

/** `YY > 0` nearly always asks whether the year is set, or whether a subtraction went below 00. */
const isTestForZero = ({ value: one }: Part, { value: other }: Part): boolean =>
  one.kind === "data" &&
  one.operand.size === 2 &&
  other.kind === "literal" &&
  isZero(other.literal);

/** `YY - TERM < 0` and `YY + TERM >= 100` ask whether a sum leaves its two digits. */
function isTestForCarry({ sum }: Part, { literal }: Part): boolean {
  if (!literal || sum?.result !== "dated") return false;
  const limit = isZero(literal) ? 0 : Number(literal.value);
  return limit <= 0 || limit >= 10 ** (sum.power + 2);
}

function reasonToLeave(pair: Pair): string | undefined {
  if (eitherWay(pair, isTestForZero))
    return "the test against zero is left: it may ask whether the year is set";
  // No two digits are above 99, so `YY > 99` is about the field and not about 1999.
  if (pair.asksAbove && pair.parts[1].literal?.value === "99")
    return "the test against 99 is left: no year is above it";
  return pair.isOrdered && eitherWay(pair, isTestForCarry)
    ? "the test is left: it asks whether the sum leaves its century"
    : undefined;
}

/** The side that is not known to hold the year which the other holds: it is OPAQUE, say. */
function undatedPartOf({ parts, shift }: Pair): Part | undefined {
  return parts.find((part, index) => {
    const [{ rewrite, expression, literal, view }, partner] = [part, parts[1 - index]!];
    if (literal) return false;
    if (!view) return !isDated(part) && !rewrite.typeSum(expression).hasYears;
    const years = partner.rewrite.useOf(partner.expression, partner.view)?.years ?? [];
    return lackPartners(rewrite.context, years, view, index ? shift : -shift);
  });
}

export function needOf(pair: Pair): Need {
  const { parts, shift, isOrdered } = pair;
  if (!parts.some(isDated)) return "same";
  if (pair.window) return "only-short";
  if (!isOrdered && eitherWay(pair, isTestForZero)) return "short";
  const doubt = reasonToLeave(pair);
  if (doubt && !pair.isRange) {
    parts[1].rewrite.remark(doubt);
    return "only-short";
  }
  const undated = parts.some((part) => !part.sum && isDated(part)) && undatedPartOf(pair);
  if (undated && isOrdered) {
    const name = printExpression(undated.expression);
    throw new Unsafe(`${name} is compared with a year, and is not known to hold one`);
  }
  if (undated) return "only-short";
  const sums = parts.flatMap(({ sum }) => sum ?? []);
  if (sums.length > 0) {
    const ordersYears = isOrdered && sums.every((sum) => !sum.addsCentury && !sum.isAssembled);
    return ordersYears || sums.some(({ hazards }) => hazards.length > 0) ? "wide" : "short";
  }
  const [one, other] = parts.map(({ rewrite, expression, view }) =>
    rewrite.useOf(expression, view),
  );
  if (isOrdered && one && other) {
    const { types } = parts[0].rewrite.context;
    checkRunningBound(types, one.operand, other.operand);
    checkRunningBound(types, other.operand, one.operand);
  }
  const [lefts, rights] = [one?.years ?? [], other?.years ?? []];
  const isMarker = eitherWay(pair, (part, partner) => isSentinel(part.value, partner.value));
  const differ = lefts.some((year) =>
    rights.some(({ offset, isWide }) => offset === year.offset - shift && isWide !== year.isWide),
  );
  const isMixed = differ && !parts.some(({ literal }) => literal);
  const ordersShort = isOrdered && !isMarker && [...lefts, ...rights].some(({ isWide }) => !isWide);
  return one?.coercion || other?.coercion || isMixed || ordersShort ? "wide" : "same";
}
