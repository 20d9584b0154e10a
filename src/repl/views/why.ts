import type { Analysis } from "../../engine/analysis/analysis.js";
import { culpritsOf, type CauseOfError } from "../../engine/explain/culprits.js";
import {
  reasonsForFinding,
  type ChainLine,
  type Extent,
  type Reason,
} from "../../engine/explain/reasons.js";
import type { Finding } from "../../engine/findings/finding.js";
import type { Evidence } from "../../engine/query/evidence.js";
import { bold, dim, indent, prose, spaced, table, wrap, type Doc } from "../../reports/text/doc.js";
import { label, relatedView, sourceView } from "../../reports/text/findings.js";
import { withGaps } from "../../reports/text/gaps.js";
import type { Quoter } from "../../reports/text/source.js";
import { markOf, stripsView } from "./strips.js";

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

function alignment({ code }: Finding, evidence?: Evidence): Doc {
  if (!evidence?.step) return [];
  const { constraint, clash, number } = evidence.step;
  const padded = code === "type-conflict" && !clash ? evidence.subjects[1] : undefined;
  const padding = padded && {
    offset: padded.spot.offset + (padded.operand === constraint.right ? constraint.shift : 0),
    remark: "zeros meet the century",
  };
  const lastStep = clash && number - 1;
  return indent(stripsView(evidence.types, constraint, lastStep, markOf(clash) ?? padding), 9);
}

function culpritView(analysis: Analysis, finding: Finding): Doc {
  const culprits = culpritsOf(analysis, finding).flatMap(({ cause, because }, index) =>
    wrap(`${CAUSES[cause]}: ${because}`, 72).map((text, line) => [
      line === 0 ? `${index + 1}. ` : "   ",
      text,
    ]),
  );
  return culprits.length > 0 ? [["The cause, likeliest first"], ...indent(culprits)] : [];
}

export function whyView(analysis: Analysis, finding: Finding, quoter: Quoter, all = false): Doc {
  const related = finding.related.map(({ site, message }) => [quoter.place(site.at), message]);
  return spaced(
    [[label(finding), "  ", bold(quoter.place(finding.site.at))], ...prose(finding.message)],
    [...sourceView(finding, quoter), ...alignment(finding, analysis.evidenceOf(finding))],
    indent(reasonsView(reasonsForFinding(analysis, finding, extentOf(all)), quoter, all)),
    indent(relatedView(related)),
    indent(culpritView(analysis, finding)),
  );
}
