/** Runs the checks, and makes one finding of all that have one place or one cause. */
import { placeKey } from "../annotate/overlay.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../memo.js";
import type { Problem } from "../problem.js";
import { CHECKS } from "./catalogue.js";
import type { Finding, Severity } from "./finding.js";
import { unknownOperand } from "./unknown-operand.js";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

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
    sharedCause: code === "missing-copybook" ? `${at.file} ${message}` : undefined,
    related: [],
  };
}

const byText = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0);

function byPlace({ site: { at: one } }: Finding, { site: { at: other } }: Finding): number {
  return byText(one.file, other.file) || one.line - other.line || one.column - other.column;
}

/** In the order of the source. A copybook's line may come up once for each program that copies it. */
export function collect(all: readonly Finding[]): Finding[] {
  const heads: (Finding & { related: Finding[] })[] = [];
  const byCause = new Map<string, (typeof heads)[number]>();
  const seen = new Set<string>();
  for (const finding of all) {
    const { code, site, message, solution, causes = [], sharedCause } = finding;
    const place = `${code} ${placeKey(site.at)}${solution ? "" : message}`;
    if (seen.has(`${place} ${message}`)) continue;
    seen.add(`${place} ${message}`);
    const keys = [
      place,
      ...(sharedCause ? [`${code} ${sharedCause}`] : []),
      ...causes.map((cause) => `${code} ${solution?.demands.program.file.source.path} ${cause}`),
    ];
    let head = keys.map((key) => byCause.get(key)).find(Boolean);
    if (head) head.related.push(finding);
    else heads.push((head = { ...finding, related: [] }));
    for (const key of keys) if (!byCause.has(key)) byCause.set(key, head);
  }
  return heads.sort(byPlace);
}
