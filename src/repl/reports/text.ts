import { isComplete, type Analysis } from "../../engine/analysis.js";
import { flowOf } from "../../engine/explain/reasons.js";
import type { Finding } from "../../engine/findings/finding.js";
import { apart, bold, counted, indent, type Doc } from "../views/doc.js";
import { label, relatedView, sourceView, tally } from "../views/findings.js";
import { layoutView, unknownShare } from "../views/items.js";
import { Quoter } from "../views/source.js";
import { chainView } from "../views/why.js";
import { reportedPrograms } from "./json.js";

export function textReport(analysis: Analysis, withItems: boolean): Doc {
  const { estate, findings, solutionOf } = analysis;
  const quoter = new Quoter(estate);
  const entry = (finding: Finding): Doc => {
    const { file, line, column } = finding.site.at;
    const chain = flowOf(finding).slice(0, -1);
    return [
      [bold(`${file}:${line}:${column}`), ": ", label(finding), `: ${finding.message}`],
      ...sourceView(finding, quoter),
      ...indent(
        chain.length > 0 ? [["The year comes from"], ...indent(chainView(chain, quoter))] : [],
      ),
      ...indent(relatedView(finding, quoter)),
    ];
  };
  const items = (withItems ? estate.programs : []).map((program): Doc => [
    [bold(program.name), `  ${program.file.source.path}`],
    ...layoutView(solutionOf(program), program.items),
  ]);
  const programs = reportedPrograms(analysis);
  const partial = programs.filter(
    ({ members }) => !members.every((member) => isComplete(analysis, member)),
  ).length;
  const read = `${counted(programs.length, "program")}${partial > 0 ? `, ${partial} not read in full` : ""}`;
  const summary = [
    [bold(`${read}: ${tally(findings)}`), `; ${unknownShare(estate.programs.map(solutionOf))}`],
  ];
  return apart([...items, ...findings.map(entry), summary]);
}
