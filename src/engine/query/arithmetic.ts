/** A program's comparisons and sums, with the years that go into them. */
import type { Relation } from "../../grammar/index.js";
import { isOpen } from "../infer/operand.js";
import {
  ArithmeticTyper,
  shortAmong,
  type Digits,
  type Hazard as SumHazard,
} from "../infer/sums.js";
import { operandsIn, operandsOfFormula, type Value as SolverValue } from "../infer/value.js";
import type { Site } from "../model/site.js";
import { SOLUTION, withRanges } from "./internal.js";
import type { Operand, Subject, Value } from "./operand.js";
import type { ProgramTypes } from "./program.js";

/** A comparison that is no test for equality. */
export interface Ordering {
  readonly site: Site;
  readonly left: Value;
  readonly relation: Relation;
  readonly right: Value;
  /** The operands of both sides. */
  readonly operands: readonly Operand[];
  /** The years that are ordered without their centuries. */
  readonly shortYears: readonly Subject[];
  /** Whether a hand-coded window chooses its century by this test. */
  readonly isPivotTest: boolean;
}

/** A way in which arithmetic on a two-digit year goes wrong. */
export interface Hazard extends Pick<SumHazard, "form" | "amount"> {
  readonly year: Subject;
  /** The power of ten that the year's last digit stands for. */
  readonly power: number;
}

/** Arithmetic that has at least one hazard. */
export interface HazardousSum {
  readonly site: Site;
  readonly use: "store" | "compare" | "subscript";
  readonly hazards: readonly [Hazard, ...Hazard[]];
  /** Whether this sum gives year digits their century. */
  readonly suppliesCentury: boolean;
}

function typerOf(types: ProgramTypes): ArithmeticTyper {
  const { system, bindings } = types[SOLUTION];
  return new ArithmeticTyper(system, bindings);
}

const subjectOf = ({ term: { operand }, offset }: Digits): Subject => ({
  operand,
  spot: { offset },
});

function shortYearsOf(types: ProgramTypes, site: Site, value: SolverValue): Subject[] {
  if (value.kind === "data") return [types.shortYearOf(value.operand) ?? []].flat();
  if (value.kind !== "formula") return [];
  const { formula } = value;
  const { result, years, added, flows } = typerOf(types).typeSum({ site, formula, use: "compare" });
  // A century may be put in front by adding it, or by multiplying an item by 100.
  const hasCentury =
    added !== undefined || flows.length > new Set(years.map(({ term }) => term)).size;
  return result === "dated" && !hasCentury ? shortAmong(years).map(subjectOf) : [];
}

/** A program's orderings, or with `only`, those of one statement. */
export function orderingsOf(types: ProgramTypes, only?: Site): Ordering[] {
  const { system, windows } = types[SOLUTION];
  const pivotTests = new Set(windows.windows.flatMap(({ tests }) => tests));
  return system.tests.flatMap((test) => {
    const { site, left, relation, right } = test;
    if (relation === "=" || relation === "<>" || (only && site !== only)) return [];
    const operands = [left, right].flatMap(operandsIn);
    const shortYears = [left, right].flatMap((side) => shortYearsOf(types, site, side));
    return { site, left, relation, right, operands, shortYears, isPivotTest: pivotTests.has(test) };
  });
}

/** A program's hazardous sums, or with `only`, those of one statement. */
export function hazardousSumsOf(types: ProgramTypes, only?: Site): HazardousSum[] {
  const { system, windows } = types[SOLUTION];
  const typer = typerOf(types);
  const supplying = new Set(windows.supplies.map(({ sum }) => sum));
  return system.sums.flatMap((sum) => {
    const { site, use } = sum;
    if (only && site !== only) return [];
    const [first, ...rest] = typer.typeSum(sum).hazards.map(({ form, amount, year }): Hazard => {
      return { form, amount, year: subjectOf(year), power: year.power };
    });
    if (!first) return [];
    return { site, use, hazards: [first, ...rest] as const, suppliesCentury: supplying.has(sum) };
  });
}

/** The sums that the published system has no rule for, each with the first year at fault. */
export function unpublishedSumsOf(types: ProgramTypes): { site: Site; year: Subject }[] {
  const typer = typerOf(types);
  return types[SOLUTION].system.sums.flatMap((sum) => {
    const [year] = typer.unpublished(sum);
    return year ? { site: sum.site, year: subjectOf(year) } : [];
  });
}

/** A comparison, or a sum that is stored, with at least one item in it. */
export interface Computation {
  readonly site: Site;
  readonly kind: "comparison" | "arithmetic";
  /** Its operands of which it is not known whether they hold a year. */
  readonly unknown: readonly Operand[];
}

export function computationsOf(types: ProgramTypes): Computation[] {
  const { system, bindings } = types[SOLUTION];
  const isUnknown = (operand: Operand): boolean =>
    operand.size > 1 && isOpen(withRanges(operand), bindings) && !types.holdsYear(operand);
  const found: Computation[] = [];
  const add = (site: Site, kind: Computation["kind"], operands: readonly Operand[]): void => {
    if (operands.length > 0) found.push({ site, kind, unknown: operands.filter(isUnknown) });
  };
  for (const { site, left, right } of system.tests)
    add(site, "comparison", operandsIn(left).concat(operandsIn(right)));
  for (const { site, formula, use } of system.sums)
    if (use === "store") add(site, "arithmetic", operandsOfFormula(formula));
  return found;
}
