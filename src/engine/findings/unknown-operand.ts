import { computationsOf } from "../query/arithmetic.js";
import type { Check } from "./finding.js";

export const unknownOperand = {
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
  find: (types) =>
    computationsOf(types)
      .filter(({ unknown }) => unknown.length > 0)
      .map(({ site, kind, unknown }) => ({
        site,
        severity: types.strict ? "warning" : "note",
        subjects: [],
        message: `this ${kind} is on unknown types: ${[...new Set(unknown.map(({ name }) => name))].join(", ")}`,
      })),
} as const satisfies Check;
