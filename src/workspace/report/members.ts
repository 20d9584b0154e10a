import type { ReportedFinding } from "./finding.js";

/** A finding and those that are reported with it. */
export const membersOf = (finding: ReportedFinding): ReportedFinding[] => [
  finding,
  ...finding.related,
];
