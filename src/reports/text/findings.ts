import { SEVERITIES, type Finding } from "../../engine/findings/finding.js";
import { firstFew } from "../../workspace/base/figures.js";
import { quotationOf } from "../../workspace/report/quote.js";
import { bold, counted, dim, type Doc, indent, prose, type Span, table } from "./doc.js";
import { quotationView, type Quoter } from "./source.js";

export const label = ({ severity, code }: Pick<Finding, "severity" | "code">): Span => ({
  text: `${severity}[${code}]`,
  style: severity,
});

/** The order that numbers them in the REPL: errors first. */
export function numbered(findings: readonly Finding[]): Finding[] {
  return SEVERITIES.flatMap((severity) =>
    findings.filter((finding) => finding.severity === severity),
  );
}

/** `2 errors, 1 warning`. */
export function tally(findings: readonly Pick<Finding, "severity">[]): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return parts.length > 0 ? parts.join(", ") : "no findings";
}

/** The findings that a filter picks. */
export interface Selection {
  readonly matching: readonly Finding[];
  /** Those of them that are shown as one entry. */
  readonly gathered: readonly Finding[];
  readonly areDismissed: boolean;
  /** How many more it would pick, had they not been dismissed. */
  readonly hidden: number;
}

const MOST_NAMED = 12;

export function missingCopybooks(findings: readonly Finding[]): string {
  const names = [
    ...new Set(findings.flatMap(({ message }) => /^Copybook (\S+)/.exec(message)?.[1] ?? [])),
  ];
  return `Not read: ${firstFew(names, MOST_NAMED)}. Dates in them are not checked. Type load and their folder, or start yearglass with -I.`;
}

/** Some of all the findings, each under its number. */
export function findingList(
  shown: readonly Finding[],
  all: readonly Finding[],
  quoter: Quoter,
): Doc {
  const numbers = new Map(all.map((finding, index) => [finding, String(index + 1)]));
  const width = String(all.length).length;
  return shown.flatMap((finding) => {
    const more =
      finding.related.length > 0 ? `  and ${finding.related.length} more with the same cause` : "";
    return [
      [
        bold(numbers.get(finding)!.padStart(width)),
        "  ",
        label(finding),
        "  ",
        quoter.place(finding.site.at),
        dim(more),
      ],
      ...indent(prose(finding.message, 76 - width), width + 2),
    ];
  });
}

const MOST_RELATED = 8;

/** Each row is the place and the message of a finding that is reported with another. */
export function relatedView(rows: readonly (readonly string[])[]): Doc {
  if (rows.length === 0) return [];
  const more =
    rows.length > MOST_RELATED ? [[dim(`… and ${rows.length - MOST_RELATED} more`)]] : [];
  const shown = table(rows.slice(0, MOST_RELATED));
  return [["With the same cause or in the same statement"], ...indent([...shown, ...more])];
}

/** The source of a finding, and the COPY statements that brought it into its program. */
export function sourceView(finding: Finding, quoter: Quoter): Doc {
  return quotationView(quotationOf(quoter.estate, finding), quoter.place);
}
