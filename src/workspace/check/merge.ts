/** Makes one report of those of an estate's files. */
import { posix } from "node:path";
import { membersOf, type Code, type Severity } from "../../engine/findings/finding.js";
import { grouped } from "../../engine/findings/grouping.js";
import type { Problem } from "../../engine/base/problem.js";
import type { Settings } from "../settings/settings.js";
import type { ReportedFinding } from "../report/finding.js";
import type { Report, ReportedProgram } from "../report/report.js";

/** A finding that no one file's analysis has made. It is an error unless it says otherwise. */
export interface EstateFinding extends Pick<Problem, "at" | "message"> {
  readonly code: Code;
  readonly severity?: Severity;
}

/** No source is at hand, so it quotes no line. */
function findingOf({ code, severity = "error", at, message }: EstateFinding): ReportedFinding {
  const { file, line, column } = at;
  const place = { file, line, column, character: column, endLine: line };
  const unquoted = { source: "", statement: "", excerpt: [], origins: [], flow: [] };
  return { code, severity, message, ...place, ...unquoted, causes: {}, related: [] };
}

/** The report with one more error, which concerns all of it and so comes first. */
export function withProblem(report: Report, problem: Problem): Report {
  return { ...report, findings: [findingOf(problem), ...report.findings] };
}

/** `failures` are the files whose analysis was not finished. Each still counts as a program. */
export function mergedReport(
  { today }: Settings,
  parts: readonly Report[],
  problems: readonly EstateFinding[],
  failures: readonly Problem[],
): Report {
  const failed = new Set(failures.map(({ at }) => at.file));
  const programs = parts
    .flatMap((part) => part.programs)
    .map((program) => (failed.has(program.file) ? { ...program, complete: false } : program));
  const listed = new Set(programs.map(({ file }) => file));
  const unlisted = [...failed]
    .filter((file) => !listed.has(file))
    .map((file): ReportedProgram => {
      const name = posix.parse(file).name.toUpperCase();
      return { file, name, complete: false, operations: { total: 0, unknown: 0 } };
    });
  const found = parts.flatMap(({ findings }) => findings.flatMap(membersOf));
  const all = [
    ...[...problems, ...failures].map(findingOf),
    ...found.filter(({ programFile }) => !programFile),
    ...found.filter(({ programFile }) => programFile),
  ];
  return {
    ...parts[0],
    thisYear: Number(today.slice(0, 4)),
    sources: [...new Set([...parts.flatMap(({ sources }) => sources), ...failed])],
    programs: [...programs, ...unlisted],
    findings: grouped(all, (finding) => ({
      ...finding,
      at: finding,
      causes: () => finding.causes,
    })),
  };
}
