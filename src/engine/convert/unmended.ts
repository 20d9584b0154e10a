/** The findings that no rewriting of a statement deals with. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import { hazardousSumsOf } from "../query/arithmetic.js";
import { declarationOf } from "../query/storage.js";
import type { Growth } from "./growth.js";
import type { ProgramConversion } from "./program.js";
import type { Remark } from "./request.js";

const LEFT: Partial<Record<Finding["code"], string>> = {
  "year-key": "no window mends the order of a key: expand it",
  "year-call": "what the other program does with the year is not converted",
  "untracked-flow": "what becomes of the year on the other side is not converted",
  "fixed-century": "the constant century is left, as it may be meant",
};

export function unmendedFindings(
  { findings, evidenceOf }: Analysis,
  growth: Growth,
  all: readonly ProgramConversion[],
): Remark[] {
  const subscripts = new Set(
    all
      .flatMap(({ context }) => hazardousSumsOf(context.types))
      .flatMap(({ use, site }) => (use === "subscript" ? placeKey(site.at) : [])),
  );
  const mended = new Set(all.flatMap((each) => [...each.context.mended]));
  const handled = new Set(all.flatMap((each) => [...each.handled]));
  const reasonFor = (finding: Finding): string | undefined => {
    const { code } = finding;
    const evidence = evidenceOf(finding);
    if (!evidence) return undefined;
    const { site, subjects } = evidence;
    if (site.node && mended.has(site.node)) return undefined;
    if (code === "year-arithmetic" && subscripts.has(placeKey(site.at)))
      return "the table's size decides what is right";
    const isOnYears = code === "year-arithmetic" || code === "year-order";
    const isExpanded =
      (isOnYears || code === "year-key") &&
      subjects.every((subject) => growth.familyOf(declarationOf(subject)?.key));
    if (isExpanded) return undefined;
    if (!isOnYears) return LEFT[code];
    return site.node && handled.has(site.node) ? undefined : "it cannot be converted here";
  };
  return findings
    .flatMap((finding) => [finding, ...finding.related])
    .flatMap((finding) => {
      const reason = finding.severity === "note" ? undefined : reasonFor(finding);
      return reason ? [{ at: finding.site.at, text: `${finding.message}; ${reason}` }] : [];
    });
}
