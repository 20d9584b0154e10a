/** A hand-coded window in detail: what must be known to give it another pivot. */
import type { Annotated, Literal } from "../../grammar/index.js";
import { flowsTo, isOuterEnd, outcomeOf, yearTestOf, type YearTest } from "../idioms/pivots.js";
import type { Test } from "../infer/system.js";
import { operandsIn, operandsOfFormula, type Value as SolverValue } from "../infer/value.js";
import type { HandCodedWindow } from "../infer/windows.js";
import type { Site } from "../model/site.js";
import { atomsIn, isCentury } from "../types/type.js";
import type { Span } from "../types/window.js";
import { SOLUTION } from "./internal.js";
import type { Operand, Value } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import { isSameData } from "./storage.js";

/** A place where a window stores one of its two centuries. */
export interface ChosenCentury {
  readonly site: Site;
  /** 18 to 21. */
  readonly century: number;
  /** It is written as a 0 or a 1. */
  readonly isFlag: boolean;
  /** Absent if it is added in a sum. */
  readonly literal?: Literal;
}

const operandsOf = ({ left, right }: Test): Operand[] => [left, right].flatMap(operandsIn);

const isAmong = (value: Value, operands: readonly Operand[]): boolean =>
  operandsIn(value as SolverValue).some((one) => operands.some((each) => isSameData(each, one)));

export class PivotedWindow {
  /** The IF or the WHEN. */
  readonly site: Site;
  readonly year: Operand;
  /** The literals that fix the pivot, wherever they are written. */
  readonly pivots: readonly Literal[];
  /** One for a fixed pivot, a hundred for one that slides, and none for one that is not known. */
  readonly spans: readonly Span[];

  constructor(
    private readonly types: ProgramTypes,
    private readonly found: HandCodedWindow,
  ) {
    ({ site: this.site, year: this.year, pivots: this.pivots, spans: this.spans } = found);
  }

  /** Where the year digits stand in `year`, and the window that an annotation states for them. */
  get digits(): { offset: number; hasCentury: boolean; stated?: number } {
    const spot = atomsIn(this.types.typeOf(this.year)).find(({ atom }) => atom.kind === "year")!;
    const stated = this.types.statedWindowAt({ operand: this.year, spot });
    return { offset: spot.offset, hasCentury: isCentury(spot.after), stated };
  }

  /** What its tests compare the year with. */
  get pivotOperands(): Operand[] {
    return this.found.tests.flatMap(operandsOf).filter(({ item }) => item !== this.year.item);
  }

  get centuries(): ChosenCentury[] {
    return this.found.supplies.flatMap(({ kind, site, century, flag, literalUse }) =>
      kind === "set" ? { site, century, isFlag: !!flag, literal: literalUse?.literal } : [],
    );
  }

  /** Whether it has one test, which orders the year and is written as a comparison. */
  get hasPlainTest(): boolean {
    const [test, ...others] = this.found.tests;
    const isOrdered = !!test && test.relation !== "=" && test.relation !== "<>";
    return isOrdered && others.length === 0 && test.comparison?.from !== "level-88";
  }

  /** The literals that only close a range, as the 99 of `THRU 99` does. */
  get outerEnds(): Literal[] {
    return this.yearTests().flatMap((test) =>
      test.pivot.kind === "fixed" && isOuterEnd(test) ? test.pivot.literal : [],
    );
  }

  /** Whether a statement or a WHEN has one of its tests: with `values`, one that compares any of those. */
  isTestedAt(node: Annotated, values?: readonly Value[]): boolean {
    return this.found.tests.some(
      (test) =>
        test.site.node === node &&
        (values?.some((each) => isAmong(each, operandsOf(test))) ?? true),
    );
  }

  hasYearIn(value: Value): boolean {
    return isAmong(value, [this.year]);
  }

  /** A sum outside any comparison that uses an item which holds the pivot. */
  otherUseOfPivot(): { site: Site; name: string } | undefined {
    const items = this.pivotOperands.flatMap(({ item }) => item ?? []);
    for (const { site, formula, use } of this.types[SOLUTION].system.sums) {
      const used = operandsOfFormula(formula).find(({ item }) => items.includes(item!));
      if (used && use !== "compare") return { site, name: used.name };
    }
    return undefined;
  }

  /**
   * Whether each year, once some literals have moved with the pivot, gets the same answers from the
   * tests as some year on its side of the pivot did before. That is not so of `YY = 00`.
   */
  partsAsBefore(moved: readonly Literal[], from: number, to: number): boolean {
    const tests = this.yearTests();
    const answers = (digits: number, by: number): boolean[] =>
      tests.map(({ pivot, ...test }) => {
        if (pivot.kind !== "fixed") return false;
        const years = pivot.years + (moved.includes(pivot.literal) ? by : 0);
        const century = Math.floor(years / 100);
        return outcomeOf({ ...test, pivot: { ...pivot, years } }, digits, century, 0);
      });
    const classesUnder = (pivot: number): string[] =>
      Array.from({ length: 100 }, (_, year) => [year < pivot, answers(year, pivot - from)].join());
    const before = new Set(classesUnder(from));
    return classesUnder(to).every((each) => before.has(each));
  }

  private yearTests(): YearTest[] {
    const solution = this.types[SOLUTION];
    const flows = flowsTo(solution, this.found.supplies);
    return this.found.tests.flatMap((test) => yearTestOf(solution, test, flows) ?? []);
  }
}

export const pivotedWindowsOf = (types: ProgramTypes): PivotedWindow[] =>
  types[SOLUTION].windows.windows.map((found) => new PivotedWindow(types, found));

/** Whether a sum of a statement gives year digits a century, as a window's sums do. */
export const addsCenturyAt = (types: ProgramTypes, node: Annotated): boolean =>
  types[SOLUTION].windows.supplies.some(({ sum }) => sum?.site.node === node);

/** Whether it adds one that no test chooses and that stands in the sum itself, as in `1900 + YY`. */
export const addsFixedCenturyAt = (types: ProgramTypes, node: Annotated): boolean =>
  types[SOLUTION].windows.fixed.some(
    ({ sum, literalUse }) => sum?.site.node === node && !literalUse,
  );
