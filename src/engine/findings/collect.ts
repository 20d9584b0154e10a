/** Runs the checks, and makes one finding of all that have one place or one cause. */
import { abridged } from "../../grammar/index.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../base/memo.js";
import type { Problem } from "../base/problem.js";
import { CHECKS } from "./catalogue.js";
import type { Finding } from "./finding.js";
import { grouped } from "./grouping.js";
import { unknownOperand } from "./unknown-operand.js";

const found = newMemo<Solution, { key: string; findings: Finding[] }>();

export function findingsOf(solution: Solution, thisYear: number, listUnknown: boolean): Finding[] {
  const key = `${thisYear} ${listUnknown}`;
  const known = found.get(solution);
  if (known?.key === key) return known.findings;
  const findings = CHECKS.filter((check) =>
    check === unknownOperand ? listUnknown : solution.isDated,
  ).flatMap(({ code, severity, find }) =>
    find(solution, thisYear).map((each): Finding => ({
      ...each,
      code,
      severity: each.severity ?? severity,
      solution,
      related: [],
    })),
  );
  found.set(solution, { key, findings });
  return findings;
}

export function findingOf({ code, at, message }: Problem): Finding {
  return {
    code,
    severity: "error",
    site: { at, endLine: at.line },
    message,
    subjects: [],
    // A copybook is missing once, however often a file copies it.
    causes: code === "missing-copybook" ? () => ({ inEstate: `${at.file} ${message}` }) : undefined,
    related: [],
  };
}

/** A message quotes names and literals, which may be of any length, so each is bounded here. */
export function collect(all: readonly Finding[]): Finding[] {
  const bounded = all.map((finding) => ({ ...finding, message: abridged(finding.message) }));
  return grouped(bounded, ({ code, site, message, solution, causes }) => {
    const programFile = solution?.system.program.file.source.path;
    return { code, at: site.at, message, programFile, causes };
  });
}
