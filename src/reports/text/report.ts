/** The report for a terminal or a log. */
import { cut } from "../../grammar/index.js";
import type { ReportedFinding } from "../../workspace/report/finding.js";
import type { ReportedItem } from "../../workspace/report/item.js";
import type { Report } from "../../workspace/report/report.js";
import { BLANK, bold, colouredText, dim, type Doc, indent, plainText, table } from "./doc.js";
import { label, relatedView } from "./findings.js";
import { withGaps } from "./gaps.js";
import { typeSpan } from "./items.js";
import type { Renderer } from "./renderer.js";
import { LONGEST_IN_A_ROW, quotationView, ShortNames, type Placer } from "./source.js";
import { baselineText, coverage, headline, twinsText } from "./wording.js";

const WHOLE_CHAIN = "`why N all` in the REPL shows them";

function findingEntry(finding: ReportedFinding, place: Placer): Doc {
  const { file, line, column, message, flow, related } = finding;
  const chain = flow
    .slice(0, -1)
    .map((each) => [place(each), cut(each.text, LONGEST_IN_A_ROW), dim(each.note ?? "")]);
  const steps = withGaps(table(chain), flow, WHOLE_CHAIN);
  const twins = twinsText(finding, place);
  return [
    [bold(`${file}:${line}:${column}`), ": ", label(finding), `: ${message}`],
    ...quotationView(finding, place),
    ...indent([
      ...(steps.length > 0 ? [["The year comes from"], ...indent(steps)] : []),
      ...relatedView(related.map((each) => [place(each), each.message])),
      ...(twins ? [[twins]] : []),
    ]),
  ];
}

function itemTable(items: readonly ReportedItem[]): Doc {
  const rows = items.map(({ offset, size, depth, level, name, clauses, type }) => [
    String(offset),
    String(size),
    `${"  ".repeat(depth)}${String(level).padStart(2, "0")} ${name}`,
    dim(clauses),
    typeSpan(type),
  ]);
  return table([["offset", "size", "item", "picture", "type"].map(dim), ...rows], [0, 1]);
}

function* partsOf(report: Report): Generator<Doc> {
  for (const { file, units = [] } of report.programs) {
    for (const { name, items } of units)
      yield [[bold(name), `  ${file}`], ...itemTable(items), BLANK];
  }
  const { place } = new ShortNames(report.sources);
  for (const finding of report.findings) yield [...findingEntry(finding, place), BLANK];
  if (report.baseline) yield [[baselineText(report.baseline)]];
  yield [[bold(headline(report)), `; ${coverage(report)}`]];
}

export const renderer: Renderer = {
  needs: {},
  *render(report, { colour }) {
    for (const part of partsOf(report)) yield colour ? colouredText(part) : plainText(part);
  },
  recognises: (_, tail) =>
    /(^|\n)[\d,]+ programs?[,:] .*(unknown types|or arithmetic)\r?\n$/.test(tail),
};
