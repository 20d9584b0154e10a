/** From an estate and its annotations to types and findings. A pure function, with memory. */
import { Overlay, type Change } from "./annotate/overlay.js";
import type { Estate } from "./estate.js";
import { leftOutOf } from "./findings/code-left-out.js";
import { collect, findingOf, findingsOf } from "./findings/collect.js";
import type { Finding } from "./findings/finding.js";
import { nonconformingIn } from "./findings/nonconforming.js";
import { groupedBy } from "./grouped-by.js";
import type { Demands } from "./infer/demands.js";
import { generate } from "./infer/rules/statements.js";
import type { Solution } from "./infer/solution.js";
import { pathOf, type Program } from "./layout/program.js";
import { solveEstate, type SolvedEstate } from "./link/estate-types.js";
import type { Inbox } from "./link/post.js";
import { newMemo } from "./memo.js";
import { mapWithProgress } from "./progress.js";

export interface AnalysisOptions {
  /** The published type system, and nothing more. */
  readonly strict: boolean;
  /** List each comparison and sum on unknown types. */
  readonly unknown: boolean;
  /** Check the rules of COBOL 2002 too. */
  readonly conformance?: boolean;
  readonly thisYear: number;
}

/** The types of an estate, before any check has looked at them. */
export interface Inference extends Pick<SolvedEstate, "outbox" | "newTrialSolver"> {
  readonly estate: Estate;
  readonly changes: readonly Change[];
  readonly options: AnalysisOptions;
  readonly demands: readonly Demands[];
  readonly solutionOf: (program: Program) => Solution;
  /** For each program, one for each set of dates that is passed to it. */
  readonly solutions: () => readonly Solution[];
}

export interface Analysis extends Inference {
  /** In the order of the source. */
  readonly findings: readonly Finding[];
}

const generated = newMemo<Program, { key: string; demands?: Demands }>();

/** A program's constraints are made again only if an annotation in one of its files has changed. */
function demandsOf(estate: Estate, changes: readonly Change[], strict: boolean): Demands[] {
  const byFile = groupedBy(changes, ({ at }) => at.file);
  // All that is stale is let go before any is made, so that memory never holds an estate twice.
  const all = estate.programs.map((program) => {
    const { source, copybooks } = program.file;
    const paths = new Set([source, ...copybooks].map(({ path }) => path));
    const own = [...paths].flatMap((path) => byFile.get(path) ?? []);
    const key = JSON.stringify([
      strict,
      own.map(({ kind, at, text }) => [kind, at.file, at.line, at.column, text]),
    ]);
    const known = generated.get(program);
    return { program, own, made: known?.key === key ? known : generated.set(program, { key }) };
  });
  return mapWithProgress(
    "typing",
    all,
    ({ program, own, made }) => (made.demands ??= generate(program, new Overlay(own), strict)),
    ({ program }) => pathOf(program),
  );
}

/** With an `inbox`, the estate is one file of a larger one, of which that is all that is known. */
export function infer(
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
  inbox?: Inbox,
): Inference {
  const demands = demandsOf(estate, changes, options.strict);
  const byProgram = new Map(demands.map((each) => [each.program, each]));
  const { programs: solved, outbox, newTrialSolver } = solveEstate(demands, inbox);
  return {
    estate,
    changes,
    options,
    demands,
    outbox,
    newTrialSolver,
    solutionOf: (program) => solved.get(byProgram.get(program)!)!.shown(),
    solutions: () => [...solved.values()].flatMap((each) => each.solutions()),
  };
}

export function analyse(
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
  inbox?: Inbox,
): Analysis {
  const { strict, unknown, thisYear } = options;
  const inference = infer(estate, changes, options, inbox);
  const { demands } = inference;
  const problems = [
    ...estate.unreadable,
    ...estate.files.flatMap(({ errors }) => errors),
    ...demands.flatMap((each) => each.problems),
  ];
  const findings = collect([
    ...problems.map(findingOf),
    ...estate.files.flatMap(leftOutOf),
    ...(options.conformance ? nonconformingIn(demands) : []),
    ...mapWithProgress(
      "checking",
      inference.solutions(),
      (each) => findingsOf(each, thisYear, unknown || strict),
      ({ demands }) => pathOf(demands.program),
    ).flat(),
  ]);
  return { ...inference, findings };
}

/** Whether nothing of a program was skipped or missing. */
export function isComplete(analysis: Analysis, program: Program): boolean {
  return (
    program.file.errors.length === 0 && analysis.solutionOf(program).demands.problems.length === 0
  );
}
