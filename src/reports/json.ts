/** The JSON report. Its names are a contract: add to them, and change none. */
import { abridged } from "../grammar/index.js";
import type { ReportedFinding } from "../workspace/report/finding.js";
import type { ReportedProgram, Comparison } from "../workspace/report/report.js";
import type { Renderer } from "./text/renderer.js";
import type { Diagnostic, Program, Remark } from "./contract.js";
import { jsonChunks, Streamed } from "./json-chunks.js";

export const REPORT_VERSION = 1;

export function programOf({ file, name, complete, operations, units }: ReportedProgram): Program {
  const items = units
    ?.flatMap((unit) => unit.items)
    .map(({ name, offset, size, type, level, file, line }) => ({
      name,
      offset,
      size,
      type,
      level,
      file,
      line,
    }));
  return { file, name: abridged(name), complete, operations, items };
}

function placed({ file, line, column, message }: ReportedFinding): Remark & { column: number } {
  return { file, line, column, message };
}

export function diagnosticOf(finding: ReportedFinding): Diagnostic {
  const { code, severity, program, source, flow, window, related } = finding;
  return {
    code,
    severity,
    ...placed(finding),
    program: program && abridged(program),
    source,
    flow: flow.map(({ file, line, text, omitted }) => ({
      file,
      line,
      text,
      ...(omitted && { omitted }),
    })),
    window,
    related: related.length > 0 ? related.map(placed) : undefined,
  };
}

function baselineOf({ path, known, gone }: Comparison): object {
  return { file: path, suppressed: known.length, gone };
}

export const renderer: Renderer = {
  needs: {},
  render: ({ programs, findings, baseline, partial }) =>
    jsonChunks({
      version: REPORT_VERSION,
      partial,
      programs: new Streamed(programs, programOf),
      diagnostics: new Streamed(findings, diagnosticOf),
      baseline: baseline && baselineOf(baseline),
    }),
  recognises: (head) => /^\{\s*"version": \d+,\s*"programs": \[/.test(head),
};

export const remarkOf = (
  { file, line }: Pick<Remark, "file" | "line">,
  message: string,
): Remark => ({ file, line, message });
