/** The JSON report. Its names are a contract: add to them, and change none. */
import { isComplete, type Analysis } from "../../engine/analysis.js";
import { flowOf } from "../../engine/explain/reasons.js";
import type { Finding } from "../../engine/findings/finding.js";
import { operationsOf } from "../../engine/findings/unknown-operand.js";
import { spellItem } from "../../engine/infer/shown.js";
import type { Program } from "../../engine/layout/program.js";
import { Quoter } from "../views/source.js";

const REPORT_VERSION = 1;

/** A class counts as one program, with its methods' items. */
export function reportedPrograms({
  estate: { programs },
}: Analysis): { program: Program; members: Program[] }[] {
  const isMethod = ({ unit }: Program): boolean => unit.kind === "method";
  const methods = programs.filter(isMethod);
  return programs
    .filter((program) => !isMethod(program) || !program.outer)
    .map((program) => ({
      program,
      members: [program, ...methods.filter(({ outer }) => outer === program)],
    }));
}

function diagnosticOf(finding: Finding, quoter: Quoter): object {
  const { code, severity, site, window, related, solution } = finding;
  const placed = ({ site: { at }, message }: Finding): object => ({
    file: at.file,
    line: at.line,
    column: at.column,
    message,
  });
  return {
    code,
    severity,
    ...placed(finding),
    program: solution?.demands.program.name,
    source: quoter.text(site, Infinity),
    flow: flowOf(finding).map((line) => ({
      file: line.site.at.file,
      line: line.site.at.line,
      text: quoter.text(line.site, Infinity),
    })),
    window,
    related: related.length > 0 ? related.map(placed) : undefined,
  };
}

export function jsonReport(analysis: Analysis, withItems: boolean): string {
  const quoter = new Quoter(analysis.estate, false);
  const programs = reportedPrograms(analysis).map(({ program, members }) => {
    const solutions = members.map(analysis.solutionOf);
    const operations = solutions.flatMap(operationsOf);
    const items = (): object[] =>
      solutions.flatMap((solution) =>
        solution.demands.program.items.map((item) => {
          const { name, offset, size, entry } = item;
          return {
            name,
            offset,
            size,
            type: spellItem(solution, item),
            level: entry.level,
            file: entry.at.file,
            line: entry.at.line,
          };
        }),
      );
    return {
      file: program.file.source.path,
      name: program.name,
      complete: members.every((member) => isComplete(analysis, member)),
      operations: {
        total: operations.length,
        unknown: operations.filter(({ unknown }) => unknown.length > 0).length,
      },
      items: withItems ? items() : undefined,
    };
  });
  const diagnostics = analysis.findings.map((finding) => diagnosticOf(finding, quoter));
  return `${JSON.stringify({ version: REPORT_VERSION, programs, diagnostics }, undefined, 2)}\n`;
}
