/** Reads a comparison as a test of year digits against a pivot. */
import type { Literal, Relation } from "../../grammar/index.js";
import type { Test } from "../infer/system.js";
import { linearOf, powerAt } from "../infer/linear.js";
import {
  moved,
  positionIn,
  sameRanges,
  typeOf,
  type Operand,
  type Position,
} from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { operandsIn, type Value } from "../infer/value.js";
import type { Item } from "../layout/item.js";
import { atomsIn, isCentury, sizeOf } from "../types/type.js";
import { YearFlows } from "./flows.js";
import type { Supply } from "../infer/windows.js";
import { holdsFor, isEmptyValue } from "../model/literals.js";

export type Pivot =
  | { readonly kind: "fixed"; readonly years: number; readonly literal: Literal }
  /** So many years from today's. */
  | { readonly kind: "sliding"; readonly years: number; readonly hasCentury: boolean }
  | { readonly kind: "variable"; readonly item?: Item };

export interface YearTest {
  readonly test: Test;
  readonly year: Year;
  /** With the year on the left. */
  readonly relation: Relation;
  readonly pivot: Pivot;
}

interface Year {
  readonly operand: Operand;
  readonly position: Position;
  /** The power of ten of its last digit: 4 in YYMMDD. */
  readonly power: number;
  readonly hasCentury: boolean;
}

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "=": "=",
  "<>": "<>",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** The year that an operand is ordered by: one with nothing of weight before it. */
function leadingYear({ bindings }: Solution, operand: Operand): Year | undefined {
  const type = typeOf(operand, bindings);
  const found = atomsIn(type).find(
    ({ atom, digit }) => atom.kind === "year" && digit === undefined,
  );
  if (!found) return undefined;
  const before = type.slice(0, type.indexOf(found.atom)).filter(({ kind }) => kind === "nonyear");
  const position = positionIn(operand, found);
  // A packed YYDDD is often declared with seven digits.
  const isPadded = operand.item?.form.encoding && operand.size - found.offset === 5;
  if (sizeOf(before) > (isPadded ? 2 : 1) || !position) return undefined;
  return {
    operand,
    position,
    power: powerAt(operand, found.offset + 1),
    hasCentury: isCentury(found.after),
  };
}

function fixedPivot({ system }: Solution, value: Value, year: Year): Pivot | undefined {
  const item =
    value.kind === "data" &&
    sameRanges(
      value.operand,
      value.operand.item ? system.storage.data(value.operand.item) : year.operand,
    )
      ? value.operand.item
      : undefined;
  const values = item && system.constants.valuesOf(item);
  const given = values?.only ? values.literals.filter((each) => !isEmptyValue(each)) : [];
  const literal =
    value.kind === "literal"
      ? value.literal
      : given.every((each) => each.value === given[0]!.value)
        ? given[0]
        : undefined;
  if (!literal) return undefined;
  const { category, value: written } = literal;
  const digits =
    category === "figurative"
      ? written === "ZERO"
        ? "0"
        : ""
      : category === "text"
        ? written.padEnd(year.operand.size, "0")
        : written;
  const years = /^\+?[\d.]+$/.test(digits) ? Number(digits) / 10 ** year.power : undefined;
  return years === undefined ? undefined : { kind: "fixed", years, literal };
}

function slidingPivot(solution: Solution, value: Value, flows: YearFlows): Pivot | undefined {
  const linear = value.kind === "formula" ? linearOf(value.formula, () => undefined) : undefined;
  const [operand, ...others] = value.kind === "unplaced" ? [] : operandsIn(value);
  const year = operand && others.length === 0 ? leadingYear(solution, operand) : undefined;
  const years = year && flows.yearsFromToday(year.position);
  if (years === undefined) return undefined;
  const ahead = years + (linear?.constant ?? 0) / 10 ** year!.power;
  return { kind: "sliding", years: ahead, hasCentury: year!.hasCentury };
}

/** The flows that tell which side of a test is given one of these centuries. */
export function flowsTo(solution: Solution, supplies: readonly Supply[]): YearFlows {
  return new YearFlows(solution, () =>
    supplies.flatMap(({ sum, target, operand }) =>
      sum || !target
        ? (leadingYear(solution, operand)?.position ?? [])
        : moved(target, operand.size),
    ),
  );
}

export function yearTestOf(solution: Solution, test: Test, flows: YearFlows): YearTest | undefined {
  const readings = [
    { own: test.left, other: test.right, relation: test.relation },
    { own: test.right, other: test.left, relation: MIRRORED[test.relation] },
  ].flatMap(({ own, other, relation }) => {
    const year = own.kind === "data" ? leadingYear(solution, own.operand) : undefined;
    return year ? [{ year, other, relation }] : [];
  });
  const read = (pivotOf: (other: Value, year: Year) => Pivot | undefined): YearTest[] =>
    readings.flatMap(({ year, other, relation }) => {
      const pivot = pivotOf(other, year);
      return pivot ? [{ test, year, relation, pivot }] : [];
    });
  const [fixed] = read((other, year) => fixedPivot(solution, other, year));
  if (fixed) {
    // A test for an empty date says nothing about its year.
    const asksIfEmpty =
      fixed.year.power > 0 && fixed.pivot.kind === "fixed" && fixed.pivot.years === 0;
    return asksIfEmpty ? undefined : fixed;
  }
  const sliding = read((other) => slidingPivot(solution, other, flows));
  const isAhead = ({ pivot }: YearTest): boolean => pivot.kind === "sliding" && pivot.years !== 0;
  const variable = read((other) =>
    other.kind === "data" ? { kind: "variable", item: other.operand.item } : undefined,
  );
  // Today's year may be the pivot, or it may be the year that is given a century.
  const all = [...sliding, ...variable];
  const supplied = (): YearTest | undefined =>
    all.length > 1 ? all.find(({ year }) => flows.takesCentury(year.position)) : undefined;
  return sliding.find(isAhead) ?? supplied() ?? all[0];
}

/** The 00 of `>= 00` and the 99 of `THRU 99` close a range, wherever the pivot is. */
export function isOuterEnd({ relation, pivot }: YearTest): boolean {
  if (pivot.kind !== "fixed" || relation === "=" || relation === "<>") return false;
  return pivot.years === (relation === ">=" || relation === "<" ? 0 : 99);
}

/** A pivot that is so many years past 2000. */
const slidTo = (years: number, isFull: boolean): number =>
  isFull ? 2000 + years : ((years % 100) + 100) % 100;

/** The outcome for a date in the middle of a year. `century` is the one it has so far. */
export function outcomeOf(
  { year, relation, pivot }: YearTest,
  digits: number,
  century: number,
  today: number,
): boolean {
  // Against a two-digit pivot, the place of the century is still empty.
  const isFull =
    year.hasCentury &&
    (pivot.kind === "fixed" ? pivot.years >= 100 : pivot.kind === "sliding" && pivot.hasCentury);
  const own = digits + (isFull ? century * 100 : 0);
  const inYear = year.power > 0 && pivot.kind === "fixed" ? 0.06 : 0;
  // Any pivot will do for one that is not known: it only has to part the centuries.
  const limit =
    pivot.kind === "fixed"
      ? pivot.years
      : pivot.kind === "sliding"
        ? slidTo(today + pivot.years, isFull)
        : 50;
  return holdsFor(relation, own + inYear - limit);
}
