import { culpritsOf, type CauseOfError } from "../../engine/explain/culprits.js";
import {
  reasonsForFinding,
  type ChainLine,
  type Extent,
  type Reason,
} from "../../engine/explain/reasons.js";
import { stripsOf } from "../../engine/explain/strips.js";
import type { Finding } from "../../engine/findings/finding.js";
import type { Step } from "../../engine/infer/solution.js";
import type { Segment } from "../../engine/types/type.js";
import { bold, dim, indent, prose, spaced, table, wrap, type Doc } from "../../reports/text/doc.js";
import { label, relatedView, sourceView } from "../../reports/text/findings.js";
import { withGaps } from "../../reports/text/gaps.js";
import type { Quoter } from "../../reports/text/source.js";
import { stripsView } from "./strips.js";

/** The seeds that are shown for one claim, unless all are asked for. */
const SEEDS_SHOWN = 4;

/** One seed more than is shown tells whether there are more. */
export const extentOf = (all: boolean): Extent =>
  all ? { seeds: Infinity, isWhole: true } : { seeds: SEEDS_SHOWN + 1 };

const CAUSES: Readonly<Record<CauseOfError, string>> = {
  bug: "a real date bug",
  seed: "a wrong seed",
  storage: "shared storage",
};

const SEGMENTS: Partial<Record<Segment["kind"], string>> = {
  century: "century",
  flag: "century flag",
  year: "year",
  custom: "user-defined year",
  full: "four-digit year",
  encoded: "packed or binary",
};

export function clashRemark({ clash }: Pick<Step, "clash">): string {
  if (!clash) return "";
  if (clash.kind === "cut") return "the year is cut in two";
  return [clash.left, clash.right]
    .map(({ kind }) => SEGMENTS[kind] ?? "not a year")
    .join(" meets ");
}

function chainView(lines: readonly ChainLine[], quoter: Quoter, all: boolean): Doc {
  const rows = table(
    lines.map(({ site, note }) => [quoter.place(site.at), quoter.text(site), dim(note ?? "")]),
  );
  return withGaps(
    rows,
    lines,
    all ? "they go over the same lines again" : "add the word all to see the whole chain",
  );
}

export function reasonsView(reasons: readonly Reason[], quoter: Quoter, all: boolean): Doc {
  const most = all ? Infinity : SEEDS_SHOWN;
  return reasons.flatMap(({ claim, chains }) => {
    if (chains.length === 0) return [[claim]];
    const shown = chains
      .slice(0, most)
      .flatMap((chain, index) => [
        index === 0 ? [`${claim} because`] : [dim("and because")],
        ...indent(chainView(chain, quoter, all)),
      ]);
    return chains.length > most
      ? [...shown, [dim("and from more seeds: add the word all to see every one")]]
      : shown;
  });
}

function alignment({ solution, step, subjects, code }: Finding): Doc {
  if (!solution || !step) return [];
  const { constraint, clash, number } = step;
  const bindings = solution.bindings.after(clash ? number - 1 : Infinity);
  const padded = code === "type-conflict" && !clash ? subjects[1] : undefined;
  const focus =
    clash?.at.offset ??
    (padded && padded.spot.offset + (padded.operand === constraint.right ? constraint.shift : 0));
  const remark = padded ? "zeros meet the century" : clashRemark(step);
  return indent(stripsView(stripsOf(constraint, bindings, focus), constraint.rule, remark), 9);
}

function culpritView(finding: Finding): Doc {
  const culprits = culpritsOf(finding).flatMap(({ cause, because }, index) =>
    wrap(`${CAUSES[cause]}: ${because}`, 72).map((text, line) => [
      line === 0 ? `${index + 1}. ` : "   ",
      text,
    ]),
  );
  return culprits.length > 0 ? [["The cause, likeliest first"], ...indent(culprits)] : [];
}

export function whyView(finding: Finding, quoter: Quoter, all = false): Doc {
  return spaced(
    [[label(finding), "  ", bold(quoter.place(finding.site.at))], ...prose(finding.message)],
    [...sourceView(finding, quoter), ...alignment(finding)],
    indent(reasonsView(reasonsForFinding(finding, extentOf(all)), quoter, all)),
    indent(relatedView(finding, quoter)),
    indent(culpritView(finding)),
  );
}
