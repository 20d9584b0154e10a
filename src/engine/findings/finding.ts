import type { Site } from "../model/site.js";
import type { LiteralUse } from "../infer/system.js";
import type { Solution, Step } from "../infer/solution.js";
import type { Problem } from "../base/problem.js";
import type { Subject } from "../trace/chains.js";
import type { Span } from "../types/window.js";

export type Code =
  | Problem["code"]
  | "code-left-out"
  | "nonconforming"
  | "type-conflict"
  | "literal-date"
  | "window-mismatch"
  | "window-expiry"
  | "fixed-century"
  | "year-order"
  | "year-arithmetic"
  | "year-key"
  | "year-call"
  | "untracked-flow"
  | "century-dropped"
  | "unknown-operand";

export type Severity = "error" | "warning" | "note";
export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

/** Findings of one code that have any of these in common are reported as one. */
export interface Causes {
  readonly inProgram?: readonly string[];
  /** One that findings in different programs may have. */
  readonly inEstate?: string;
}

/** What a check says of one place. */
export interface Observation {
  readonly site: Site;
  readonly message: string;
  /** The years, or other data, whose types lead to it. */
  readonly subjects: readonly Subject[];
  /** Where it differs from that of its code. */
  readonly severity?: Severity;
  /** The constraint that it is about. */
  readonly step?: Step;
  readonly literalUse?: LiteralUse;
  readonly window?: Span;
  /** Worked out on demand: a copybook's finding comes up in many programs, and is kept once. */
  readonly causes?: () => Causes;
}

export interface Finding extends Observation {
  readonly code: Code;
  readonly severity: Severity;
  /** Absent where the input could not be read. */
  readonly solution?: Solution;
  /** Later findings with the same cause. */
  readonly related: readonly Finding[];
}

/** What `yearglass explain` prints, and what docs/findings.md is made from. */
export interface Explanation {
  readonly code: Code;
  readonly severity: Severity;
  readonly summary: string;
  readonly meaning: string;
  /** Lines of COBOL that give the finding: entries first, then statements. A test runs them. */
  readonly example: readonly string[];
  readonly remedy: string;
}

export interface Check extends Explanation {
  readonly find: (solution: Solution, thisYear: number) => Observation[];
}
