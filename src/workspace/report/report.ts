/**
 * Every format is written from a report, which is plain data: it refers to nothing
 * of the engine's, so it can pass between threads and outlive the syntax trees.
 */
import type { Analysis } from "../../engine/analysis/analysis.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { checkpoint, mapWithProgress } from "../../engine/base/progress.js";
import type { Finding } from "../../engine/findings/finding.js";
import { pathOf, type Program } from "../../engine/layout/program.js";
import { computationsOf } from "../../engine/query/arithmetic.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { reportedFinding, type ReportedFinding } from "./finding.js";
import { reportedItem, type ReportedItem } from "./item.js";
import type { RecordLayout } from "./layouts.js";
import type { ReportedTimeline } from "./timeline.js";

/** The parts that cost time or room, and are made only on request. */
export interface ReportOptions {
  /** Every item of every program. With `layouts`, every record too. */
  readonly items?: boolean;
  /** The bytes of each record that holds a year. */
  readonly layouts?: boolean;
  readonly timeline?: boolean;
  /** Each finding's chains under the claims that they support. */
  readonly reasons?: boolean;
}

/** A class counts as one program. */
export interface ReportedProgram {
  readonly file: string;
  readonly name: string;
  readonly complete: boolean;
  /** Comparisons and sums, and how many of them are on unknown types. */
  readonly operations: { readonly total: number; readonly unknown: number };
  /** The program itself, and then any methods. */
  readonly units?: readonly { readonly name: string; readonly items: readonly ReportedItem[] }[];
}

/** What a baseline has taken out of a report. */
export interface Comparison {
  readonly path: string;
  readonly known: readonly ReportedFinding[];
  /** How many of the baseline's findings are no longer found. */
  readonly gone: number;
}

export interface Report {
  /** The year that windows are judged by. */
  readonly thisYear: number;
  /** The path of every program and copybook that was read. */
  readonly sources: readonly string[];
  readonly programs: readonly ReportedProgram[];
  /** In the order of the source. After a comparison with a baseline, only the new ones. */
  readonly findings: readonly ReportedFinding[];
  readonly timeline?: ReportedTimeline;
  readonly layouts?: readonly RecordLayout[];
  readonly baseline?: Comparison;
  /** The check was interrupted, and this is what it had done. */
  readonly partial?: true;
}

export function countOperations(all: readonly ProgramTypes[]): ReportedProgram["operations"] {
  const found = all.flatMap(computationsOf);
  return { total: found.length, unknown: found.filter(({ unknown }) => unknown.length > 0).length };
}

function reportedPrograms(analysis: Analysis, withItems: boolean): ReportedProgram[] {
  const { programs } = analysis.estate;
  const isMethod = ({ unit }: Program): boolean => unit.kind === "method";
  const methods = programs.filter(isMethod);
  const unitOf = (member: Program): { name: string; items: ReportedItem[] } => {
    const types = analysis.typesOf(member);
    return { name: member.name, items: member.items.map((item) => reportedItem(types, item)) };
  };
  const reported = (program: Program): ReportedProgram => {
    const members = [program, ...methods.filter(({ outer }) => outer === program)];
    const all = members.map(analysis.typesOf);
    return {
      file: program.file.source.path,
      name: program.name,
      complete: all.every(({ isComplete }) => isComplete),
      operations: countOperations(all),
      units: withItems ? members.map(unitOf) : undefined,
    };
  };
  const listed = programs.filter((program) => !isMethod(program) || !program.outer);
  return mapWithProgress("reporting", listed, reported, pathOf);
}

/** Findings are quoted a program at a time, so that a slow explanation is charged to its program. */
function reportedFindings(analysis: Analysis, reasons: boolean): ReportedFinding[] {
  const { findings } = analysis;
  const byFile = groupedBy(findings.entries(), ([, { program }]) => program?.file);
  const reported = new Array<ReportedFinding>(findings.length);
  const make = ([, own]: [unknown, [number, Finding][]]): void => {
    for (const [place, finding] of own) {
      checkpoint();
      reported[place] = reportedFinding(analysis, finding, reasons);
    }
  };
  mapWithProgress("reporting", [...byFile], make, ([file]) => file);
  return reported;
}

/** This is async only to load the code for the parts that are asked for. */
export async function reportOf(analysis: Analysis, options: ReportOptions = {}): Promise<Report> {
  const { items = false, layouts, timeline, reasons = false } = options;
  const { estate } = analysis;
  return {
    thisYear: analysis.options.thisYear,
    sources: [...estate.sources.keys()],
    programs: reportedPrograms(analysis, items),
    findings: reportedFindings(analysis, reasons),
    timeline: timeline ? (await import("./timeline.js")).reportedTimeline(analysis) : undefined,
    layouts: layouts ? (await import("./layouts.js")).layoutsOf(analysis, items) : undefined,
  };
}
