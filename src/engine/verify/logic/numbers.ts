/** Exact arithmetic on decimals and their quotients, and what a PICTURE does to the result. */
import {
  atScale,
  floorOf,
  isNonnegative,
  isWhole,
  liesBelow,
  liesWithin,
  magnitude,
  negatedShape,
  productShape,
  quotientShape,
  sumShape,
  ten,
} from "./bounds.js";
import { made, numberShape, TRUTH, type Format, type Shape, type Term } from "./term.js";
import { and, choice, FALSE, not, TRUE } from "./truth.js";

/** A constant. `value` counts in units of the last decimal place. */
export function number(value: bigint | number, scale = 0): Term {
  let [units, places] = [BigInt(value) * ten(Math.max(-scale, 0)), Math.max(scale, 0)];
  while (places > 0 && units % 10n === 0n) [units, places] = [units / 10n, places - 1];
  const shape = numberShape(units, units, places);
  return made({ op: "number", value: units }, [], shape, `${units} ${places}`);
}

export const wholeValueOf = (term: Term): bigint | undefined =>
  term.op === "number" && term.shape.scale === 0 ? term.value : undefined;

const is = (term: Term, value: bigint): boolean => wholeValueOf(term) === value;

export function add(left: Term, right: Term): Term {
  const shape = sumShape(left.shape, right.shape);
  if (left.op === "number" && right.op === "number") return number(shape.low!, shape.scale);
  if (left.op === "number") return add(right, left);
  if (is(right, 0n)) return left;
  if (right.op === "number" && left.op === "add" && left.args[1]!.op === "number")
    return add(left.args[0]!, add(left.args[1]!, right));
  return made({ op: "add" }, [left, right], shape);
}

export function negate(term: Term): Term {
  if (term.op === "number") return number(-term.value, term.shape.scale);
  if (term.op === "negate") return term.args[0]!;
  return made({ op: "negate" }, [term], negatedShape(term.shape));
}

export const subtract = (left: Term, right: Term): Term =>
  left === right ? number(0) : add(left, negate(right));

export function times(left: Term, right: Term): Term {
  const shape = productShape(left.shape, right.shape);
  if (left.op === "number" && right.op === "number") return number(shape.low!, shape.scale);
  if (left.op === "number") return times(right, left);
  if (is(right, 0n)) return right;
  return is(right, 1n) ? left : made({ op: "times" }, [left, right], shape);
}

/** Multiplies by a power of ten, by moving the point. */
export function shift(term: Term, places: number): Term {
  if (places === 0) return term;
  if (term.op === "number") return number(term.value, term.shape.scale - places);
  if (term.op === "shift") return shift(term.args[0]!, term.places + places);
  const shape = { ...term.shape, scale: term.shape.scale - places };
  return made({ op: "shift", places }, [term], shape, `${places}`);
}

const LONGEST_DECIMAL = 18;

/** A division by zero gives zero. Whoever divides must allow for that case. */
export function quotient(top: Term, bottom: Term): Term {
  if (is(top, 0n) || is(bottom, 0n)) return number(0);
  if (bottom.op === "number" && ten(LONGEST_DECIMAL) % bottom.value === 0n)
    return times(
      top,
      number(ten(LONGEST_DECIMAL) / bottom.value, LONGEST_DECIMAL - bottom.shape.scale),
    );
  return made({ op: "quotient" }, [top, bottom], quotientShape(top.shape, bottom.shape));
}

/** The quotient of whole numbers, rounded down. The divisor must be positive. */
export function div(top: Term, bottom: Term): Term {
  const by = wholeValueOf(bottom);
  if (by === 1n) return top;
  const { low, high } = atScale(top.shape, 0);
  const [least, most] = [low, high].map((end, side) => {
    if (end === undefined || by) return end && floorOf(end, by!);
    return end < 0n === (side === 0) ? end : 0n;
  });
  if (least !== undefined && least === most) return number(least);
  return made({ op: "div" }, [top, bottom], numberShape(least, most));
}

export function mod(top: Term, by: bigint): Term {
  const shape = numberShape(0n, by - 1n);
  if (top.op === "number") return number(top.value - by * floorOf(top.value, by));
  return liesWithin(top.shape, shape) ? top : made({ op: "mod" }, [top, number(by)], shape);
}

/** A number that is made of constants alone, as a fraction whose bottom is positive. */
function fractionOf(term: Term): [bigint, bigint] | undefined {
  if (term.op === "number") return [term.value, ten(term.shape.scale)];
  if (!term.shape.isFraction || term.op === "choice" || term.op === "variable") return undefined;
  const [left, right = term.args.length === 1 ? [1n, 1n] : undefined] = term.args.map(fractionOf);
  if (!left || !right) return undefined;
  const [[a, b], [c, d]] = [left, right];
  if (term.op === "add") return [a * d + c * b, b * d];
  if (term.op === "times") return [a * c, b * d];
  if (term.op === "negate") return [-a, b];
  if (term.op === "shift")
    return term.places > 0 ? [a * ten(term.places), b] : [a, b * ten(-term.places)];
  if (term.op !== "quotient") return undefined;
  if (c === 0n) return [0n, 1n];
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

function order(left: Term, right: Term): bigint | undefined {
  const [one, other] = [fractionOf(left), fractionOf(right)];
  return one && other && one[0] * other[1] - other[0] * one[1];
}

export function less(left: Term, right: Term): Term {
  const known = order(left, right);
  if (known !== undefined) return known < 0n ? TRUE : FALSE;
  if (liesBelow(left.shape, right.shape)) return TRUE;
  if (left === right || liesBelow(right.shape, left.shape, true)) return FALSE;
  return made({ op: "less" }, [left, right], TRUTH);
}

export const atMost = (left: Term, right: Term): Term => not(less(right, left));

export const between = (low: Term, term: Term, high: Term): Term =>
  and(atMost(low, term), atMost(term, high));

export function equal(left: Term, right: Term): Term {
  const known = left === right ? 0n : order(left, right);
  if (known !== undefined) return known === 0n ? TRUE : FALSE;
  if (liesBelow(left.shape, right.shape) || liesBelow(right.shape, left.shape)) return FALSE;
  return made({ op: "equal" }, [left, right], TRUTH);
}

export const isNegative = (term: Term): Term => less(term, number(0));

export const absolute = (term: Term): Term => signedLike(term, term);

/** Minus `term`, where `model` is negative. */
export const signedLike = (model: Term, term: Term): Term =>
  choice(isNegative(model), negate(term), term);

/** Drops the decimal places after so many, towards zero. Rounding takes a half away from zero. */
export function cut(term: Term, places: number, rounded = false): Term {
  if (term.shape.scale <= places && !term.shape.isFraction) return term;
  const known = fractionOf(shift(term, places));
  if (known) {
    const [top, bottom] = known;
    const units = (2n * magnitude(top) + (rounded ? bottom : 0n)) / (2n * bottom);
    return number(top < 0n ? -units : units, places);
  }
  const shape = { ...atScale(term.shape, places), isFraction: false };
  return made({ op: "cut", places, rounded }, [term], shape, `${places} ${rounded}`);
}

export function floor(term: Term): Term {
  const whole = cut(term, 0);
  if (isWhole(term.shape) || isNonnegative(term.shape)) return whole;
  return choice(less(term, whole), add(whole, number(-1)), whole);
}

export function shapeOf({ digits, scale, signed, capacity, isNative }: Format): Shape {
  const most = ten(digits) - 1n;
  return isNative ? numberShape(...capacity, scale) : numberShape(signed ? -most : 0n, most, scale);
}

/** Whether a number with no spare decimal places is small enough. Its sign does not count. */
export function fits(term: Term, format: Format): Term {
  const { low, high, scale } = shapeOf(format);
  return between(number(format.signed ? low! : -high!, scale), term, number(high!, scale));
}

/** Drops the high digits, and the sign if the format has none. With `isSure`, it is known to fit. */
export function fit(term: Term, format: Format, isSure = false): Term {
  const shape = shapeOf(format);
  if (liesWithin(term.shape, shape)) return term;
  if (term.op === "number") {
    const units = atScale(term.shape, format.scale).low! % ten(format.digits);
    return number(format.signed ? units : magnitude(units), format.scale);
  }
  const detail = `${shape.low} ${shape.high} ${format.scale} ${isSure}`;
  const own = isNonnegative(term.shape) ? { ...shape, low: 0n } : shape;
  return made({ op: "fit", format, isSure }, [term], own, detail);
}

/** What an item of this format is given. */
export const stored = (term: Term, format: Format, rounded = false): Term =>
  fit(cut(term, format.scale, rounded), format);
