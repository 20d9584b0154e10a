import type { ReportedFinding } from "../finding.js";

/** What a baseline has taken out of a report. */
export interface Comparison {
  readonly path: string;
  readonly known: readonly ReportedFinding[];
  /** How many of the baseline's findings are no longer found. */
  readonly gone: number;
}
