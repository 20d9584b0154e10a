/** The phrases that more than one format has. */
import { membersOf } from "../../engine/findings/finding.js";
import type { ReportedFinding } from "../../workspace/report/finding.js";
import type { Comparison, Report } from "../../workspace/report/report.js";
import { counted } from "./doc.js";
import { tally } from "./findings.js";
import { shareOfUnknown } from "./items.js";
import type { Placer } from "./source.js";

/** `4 programs, 1 not read in full: 2 warnings`. */
export function headline({ programs, findings, baseline, partial }: Report): string {
  const incomplete = programs.filter(({ complete }) => !complete).length;
  const read = `${counted(programs.length, "program")}${incomplete > 0 ? `, ${incomplete} not read in full` : ""}`;
  const mark = partial ? "Partial report of an interrupted check. " : "";
  return `${mark}${read}: ${tally(findings)}${baseline ? " beyond the baseline" : ""}`;
}

export function coverage({ programs }: Report): string {
  const sum = (key: "total" | "unknown"): number =>
    programs.reduce((count, { operations }) => count + operations[key], 0);
  return shareOfUnknown(sum("unknown"), sum("total"));
}

/** A finding may stand at several places, and a baseline holds each of them. */
export function baselineText({ path, known, gone }: Comparison): string {
  const places = known.flatMap(membersOf).length;
  const at = places > known.length ? ` at ${counted(places, "place")}` : "";
  const lost = `${counted(gone, "place")} in it ${gone === 1 ? "is" : "are"} gone`;
  return `The baseline ${path} suppresses ${counted(known.length, "finding")}${at}; ${lost}`;
}

export function twinsText({ twins }: ReportedFinding, place: Placer): string | undefined {
  return (
    twins &&
    `The baseline has fewer of this statement, and any may be the new one: ${twins.map(place).join(", ")}`
  );
}
