import type { Site } from "../model/site.js";
import { isOpen, typeOf, type Operand } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { operandsIn, operandsOfFormula } from "../infer/value.js";
import { holdsYear } from "../types/type.js";
import type { Check } from "./finding.js";

export interface Operation {
  readonly site: Site;
  readonly kind: "comparison" | "arithmetic";
  /** Its operands of which it is not known whether they hold a year. */
  readonly unknown: readonly Operand[];
}

/** Every comparison and sum that has an item in it. */
export function operationsOf({ system, bindings }: Solution): Operation[] {
  const isUnknown = (operand: Operand): boolean =>
    operand.size > 1 && isOpen(operand, bindings) && !holdsYear(typeOf(operand, bindings));
  const operations: Operation[] = [];
  const add = (site: Site, kind: Operation["kind"], operands: readonly Operand[]): void => {
    if (operands.length > 0) operations.push({ site, kind, unknown: operands.filter(isUnknown) });
  };
  for (const { site, left, right } of system.tests)
    add(site, "comparison", operandsIn(left).concat(operandsIn(right)));
  for (const { site, formula, use } of system.sums)
    if (use === "store") add(site, "arithmetic", operandsOfFormula(formula));
  return operations;
}

export const unknownOperand: Check = {
  code: "unknown-operand",
  severity: "note",
  summary: "A comparison or arithmetic is on unknown types",
  meaning:
    "No seed reaches an operand, so it is not known whether it holds a year. Many of these mean that seeding is not done. They are listed with `--unknown`, and as warnings under `--strict`; otherwise they are only counted. An operand of one position cannot hold a year and is not counted.",
  example: [
    "01 FIRST-ONE  PIC 99.",
    "01 SECOND-ONE PIC 99.",
    "    IF FIRST-ONE < SECOND-ONE DISPLAY 'LESS' END-IF",
  ],
  remedy: "Seed one of the operands, with a year type or with N.",
  find: (solution) =>
    operationsOf(solution)
      .filter(({ unknown }) => unknown.length > 0)
      .map(({ site, kind, unknown }) => ({
        site,
        severity: solution.system.strict ? "warning" : "note",
        subjects: [],
        message: `this ${kind} is on unknown types: ${[...new Set(unknown.map(({ name }) => name))].join(", ")}`,
      })),
};
