/** The window timeline as a report holds it. */
import type { Analysis } from "../../engine/analysis/analysis.js";
import {
  timelineOf,
  type Disagreement,
  type TimelineEntry,
} from "../../engine/forecast/timeline.js";
import { quotedLine, type QuotedLine } from "./finding.js";

export type ReportedWindow = Omit<TimelineEntry, "site"> & QuotedLine;

export interface ReportedTimeline {
  /** Soonest expiry first. */
  readonly entries: readonly ReportedWindow[];
  readonly disagreements: readonly Disagreement[];
}

export function reportedTimeline(analysis: Analysis): ReportedTimeline {
  const { entries, disagreements } = timelineOf(analysis);
  return {
    entries: entries.map(({ site, ...rest }) => ({
      ...rest,
      ...quotedLine(analysis.estate, site),
    })),
    disagreements,
  };
}
