/** From an estate and its annotations to types. A pure function, with a cache. */
import { Overlay, type Change } from "../annotate/overlay.js";
import { groupedBy } from "../base/grouped-by.js";
import { newMemo } from "../base/memo.js";
import { mapWithProgress } from "../base/progress.js";
import { IDIOMS } from "../idioms/catalogue.js";
import { generate } from "../infer/rules/statements.js";
import type { Solution } from "../infer/solution.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Estate } from "../layout/estate.js";
import { pathOf, type Program } from "../layout/program.js";
import { solveEstate, type SolvedEstate } from "./estate-types.js";
import type { Inbox } from "./post.js";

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
  readonly system: readonly ConstraintSystem[];
  readonly solutionOf: (program: Program) => Solution;
  /** For each program, one for each set of dates that is passed to it. */
  readonly solutions: () => readonly Solution[];
}

const generated = newMemo<Program, { key: string; system?: ConstraintSystem }>();

/** A program's constraints are made again only if an annotation in one of its files has changed. */
function systemsOf(
  estate: Estate,
  changes: readonly Change[],
  strict: boolean,
): ConstraintSystem[] {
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
    ({ program, own, made }) =>
      (made.system ??= generate(program, new Overlay(own), strict, IDIOMS)),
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
  const system = systemsOf(estate, changes, options.strict);
  const byProgram = new Map(system.map((each) => [each.program, each]));
  const { programs: solved, outbox, newTrialSolver } = solveEstate(system, inbox);
  return {
    estate,
    changes,
    options,
    system,
    outbox,
    newTrialSolver,
    solutionOf: (program) => solved.get(byProgram.get(program)!)!.shown(),
    solutions: () => [...solved.values()].flatMap((each) => each.solutions()),
  };
}
