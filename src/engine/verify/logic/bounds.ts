/** Interval arithmetic on the shapes of terms. A digit that cannot be lost needs no TRUNCATE, and no work from the prover. */
import type { Shape } from "./term.js";

type Bound = bigint | undefined;

export const ten = (power: number): bigint => 10n ** BigInt(power);
export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
const least = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
const greatest = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));

export const floorOf = (top: bigint, bottom: bigint): bigint =>
  top / bottom - (top % bottom < 0n ? 1n : 0n);
const ceilingOf = (top: bigint, bottom: bigint): bigint => -floorOf(-top, bottom);

const both = (one: Bound, other: Bound, join: (a: bigint, b: bigint) => bigint): Bound =>
  one === undefined || other === undefined ? undefined : join(one, other);

/** A shape in other units. With fewer decimal places, its bounds are rounded outwards. */
export function atScale(shape: Shape, scale: number): Shape {
  if (scale === shape.scale) return shape;
  const [up, down] = [ten(Math.max(scale - shape.scale, 0)), ten(Math.max(shape.scale - scale, 0))];
  return {
    ...shape,
    scale,
    low: both(shape.low, up, (low) => floorOf(low * up, down)),
    high: both(shape.high, up, (high) => ceilingOf(high * up, down)),
  };
}

function aligned(one: Shape, other: Shape): [Shape, Shape] {
  const scale = Math.max(one.scale, other.scale);
  return [atScale(one, scale), atScale(other, scale)];
}

export const isNonnegative = ({ low }: Shape): boolean => low !== undefined && low >= 0n;
export const isWhole = ({ scale, isFraction }: Shape): boolean => scale <= 0 && !isFraction;

function combined(one: Shape, other: Shape, low: typeof least, high: typeof least): Shape {
  const [a, b] = aligned(one, other);
  const isFraction = a.isFraction || b.isFraction;
  return { ...a, isFraction, low: both(a.low, b.low, low), high: both(a.high, b.high, high) };
}

const plus = (a: bigint, b: bigint): bigint => a + b;

export const sumShape = (one: Shape, other: Shape): Shape => combined(one, other, plus, plus);

export const eitherShape = (one: Shape, other: Shape): Shape =>
  one.sort === "number" ? combined(one, other, least, greatest) : one;

export const negatedShape = (shape: Shape): Shape => ({
  ...shape,
  low: both(shape.high, 0n, (high) => -high),
  high: both(shape.low, 0n, (low) => -low),
});

export function productShape(one: Shape, other: Shape): Shape {
  const corners = [one.low, one.high].flatMap((a) =>
    [other.low, other.high].map((b) => both(a, b, (x, y) => x * y)),
  );
  const known = corners.filter((corner) => corner !== undefined);
  const floor = isNonnegative(one) && isNonnegative(other) ? 0n : undefined;
  return {
    ...one,
    scale: one.scale + other.scale,
    isFraction: one.isFraction || other.isFraction,
    low: known.length === 4 ? least(...known) : floor,
    high: known.length === 4 ? greatest(...known) : undefined,
  };
}

export function quotientShape(top: Shape, bottom: Shape): Shape {
  const isPositive = bottom.low !== undefined && bottom.low > 0n;
  const smallest = isPositive ? bottom.low : bottom.isFraction ? undefined : 1n;
  const largest = both(top.low, top.high, (low, high) => greatest(-low, high));
  const high = both(largest, smallest, ceilingOf);
  const low = isNonnegative(top) && isNonnegative(bottom) ? 0n : both(high, 0n, (each) => -each);
  return { ...top, scale: top.scale - bottom.scale, isFraction: true, low, high };
}

/** Whether every value of the first is below every value of the second, or at most equal to it. */
export function liesBelow(one: Shape, other: Shape, orEqual = false): boolean {
  const [{ high }, { low }] = aligned(one, other);
  return high !== undefined && low !== undefined && (high < low || (orEqual && high === low));
}

export function liesWithin(inner: Shape, outer: Shape): boolean {
  const [{ low, high }, limits] = aligned(inner, outer);
  return low !== undefined && high !== undefined && low >= limits.low! && high <= limits.high!;
}
