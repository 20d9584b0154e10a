/** What a finding is, and what a check must provide. */
import type { Location } from "../../grammar/index.js";
import type { Evidence, EvidenceIds } from "../query/evidence.js";
import type { ProgramTypes } from "../query/program.js";
import type { Span } from "../types/window.js";
import type { Code } from "./catalogue.js";

export type { Code };
export type Severity = "error" | "warning" | "note";
export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

/** Findings of one code that have any of these in common are reported as one. */
export interface Causes {
  readonly inProgram?: readonly string[];
  /** One that findings in different programs may have. */
  readonly inEstate?: string;
}

/** Plain data: it holds no solver state, closure or syntax tree, and `structuredClone` copies it. */
export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly site: { readonly at: Location; readonly endLine: number };
  /** Absent, as `evidence` is, for a finding about the text and not about types. */
  readonly program?: { readonly name: string; readonly file: string };
  /** `Analysis.evidenceOf` resolves it. */
  readonly evidence?: EvidenceIds;
  readonly window?: Span;
  readonly causes: Causes;
  /** Later findings with the same cause. */
  readonly related: readonly Finding[];
}

/** A finding and those that are reported with it. */
export const membersOf = <Each extends { readonly related: readonly Each[] }>(
  finding: Each,
): Each[] => [finding, ...finding.related];

/** What a check says of one place. `collect` makes a finding of it. */
export interface Observation extends Omit<Evidence, "types"> {
  readonly message: string;
  /** Given only where it differs from the severity of its code. */
  readonly severity?: Severity;
  readonly window?: Span;
  /** Called only if it is kept: a copybook's line comes up in many programs, and is reported once. */
  readonly causes?: () => Causes;
}

/** What `yearglass explain` prints, and what docs/findings.md is made from. */
export interface Explanation {
  readonly code: string;
  readonly severity: Severity;
  readonly summary: string;
  readonly meaning: string;
  /** Lines of COBOL that give the finding: entries first, then statements. A test runs them. */
  readonly example: readonly string[];
  readonly remedy: string;
}

export interface Check extends Explanation {
  /** Takes facts from engine/query, decides which are faults, and words them. */
  readonly find: (types: ProgramTypes, thisYear: number) => Observation[];
}
