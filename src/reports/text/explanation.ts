/** The meaning of a finding, for the terminal and for docs/findings.md. */
import { EXPLANATIONS } from "../../engine/findings/catalogue.js";
import type { Explanation } from "../../engine/findings/finding.js";
import { notFound } from "../../workspace/base/refusal.js";
import { bold, indent, prose, spaced, table, wrap, type Doc } from "./doc.js";

export function explanationOf(code: string): Explanation {
  const found = EXPLANATIONS.find((each) => each.code === code.toLowerCase());
  if (found) return found;
  const codes = EXPLANATIONS.map((each) => each.code);
  throw notFound("finding", code, codes);
}

/** An annotation starts in column 7, and an entry in column 8. */
const inColumns = (line: string): string => `${" ".repeat(line.startsWith("*") ? 6 : 7)}${line}`;

export function explanationView(explanation: Explanation): Doc {
  const { code, severity, summary, meaning, example, remedy } = explanation;
  return spaced(
    [[{ text: `${severity}[${code}]`, style: severity }, "  ", bold(summary)]],
    prose(meaning),
    example.map((line) => [inColumns(line)]),
    prose(remedy),
  );
}

export function codesView(): Doc {
  return indent(
    table(
      EXPLANATIONS.map(({ code, severity, summary }) => [
        code,
        { text: severity, style: severity },
        summary,
      ]),
    ),
  );
}

export function explanationsAsMarkdown(): string {
  const sections = EXPLANATIONS.flatMap(({ code, severity, summary, meaning, example, remedy }) => [
    `## \`${code}\``,
    `**${summary}.** Severity: ${severity}.`,
    wrap(meaning, 100).join("\n"),
    ["```cobol", ...example.map(inColumns), "```"].join("\n"),
    wrap(remedy, 100).join("\n"),
  ]);
  const lead =
    "`yearglass explain CODE` prints the same text. `yearglass explain --markdown` writes this page.";
  return `${["# Findings", lead, ...sections].join("\n\n")}\n`;
}
