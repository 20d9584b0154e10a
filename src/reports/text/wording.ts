/** The phrases that more than one format has. */
import { posix } from "node:path";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { membersOf } from "../../engine/findings/finding.js";
import type { Place, ReportedFinding } from "../../workspace/report/finding.js";
import type { Comparison, Report } from "../../workspace/report/report.js";
import { counted } from "./doc.js";
import { tally } from "./findings.js";
import { shareOfUnknown } from "./items.js";

export type Placer = (place: Place) => string;

export const fullPlace: Placer = ({ file, line }) => `${file}:${line}`;

/** A file goes by its name alone where no other has it. */
export function shortPlacer({ sources }: Report): Placer {
  const byName = groupedBy(sources, (path) => posix.basename(path));
  return ({ file, line }) => {
    const name = posix.basename(file);
    return `${(byName.get(name)?.length ?? 0) > 1 ? file : name}:${line}`;
  };
}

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

export const originText = (origin: ReportedFinding["origins"][number], place: Placer): string =>
  `${origin.kind === "copy" ? "copied" : "replaced"} at ${place(origin)}`;

export function twinsText({ twins }: ReportedFinding, place: Placer): string | undefined {
  return (
    twins &&
    `The baseline has fewer of this statement, and any may be the new one: ${twins.map(place).join(", ")}`
  );
}
