/** From an estate and its annotations to types and findings. A pure function, with a cache. */
import type { Change } from "../annotate/overlay.js";
import { findingsOf } from "../findings/collect.js";
import { membersOf, type Finding } from "../findings/finding.js";
import type { Estate } from "../layout/estate.js";
import { inferTypes, type AnalysisOptions, type EstateTypes } from "../query/estate.js";
import { EvidenceTable, type Evidence } from "../query/evidence.js";

export interface Analysis extends EstateTypes {
  /** In the order of the source. */
  readonly findings: readonly Finding[];
  /** What one of these findings rests on. Nothing, for one that is not about types. */
  readonly evidenceOf: (finding: Finding) => Evidence | undefined;
}

export const analyse = (
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
): Analysis => withFindings(inferTypes(estate, changes, options));

export function withFindings(types: EstateTypes): Analysis {
  const table = new EvidenceTable();
  return {
    ...types,
    findings: findingsOf(types, table),
    evidenceOf: ({ evidence }) => evidence && table.resolve(evidence),
  };
}

/** The findings whose evidence passes a test, or that of a finding listed under them. */
export function findingsWhere(
  analysis: Analysis,
  test: (evidence: Evidence) => boolean,
): Finding[] {
  return analysis.findings.filter((finding) =>
    membersOf(finding)
      .map(analysis.evidenceOf)
      .some((evidence) => evidence && test(evidence)),
  );
}
