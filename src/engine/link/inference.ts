/** From an estate and its annotations to types. A pure function, with a cache. */
import { Overlay, type Change } from "../annotate/overlay.js";
import { groupedBy } from "../base/grouped-by.js";
import { newMemo } from "../base/memo.js";
import { mapWithProgress } from "../base/progress.js";
import { IDIOMS } from "../idioms/catalogue.js";
import { generate } from "../infer/rules/generate.js";
import type { Solution } from "../infer/solution.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Estate } from "../layout/estate.js";
import { pathOf, type Program } from "../layout/program.js";
import { InMemoryLinker } from "./in-memory.js";
import { RunCache } from "./run-cache.js";
import type { SharedData } from "./shared-data.js";
import type { Live } from "./signature.js";
import type { SolvedProgram } from "./solve-program.js";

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
export interface Inference {
  readonly estate: Estate;
  readonly changes: readonly Change[];
  readonly options: AnalysisOptions;
  readonly systems: readonly ConstraintSystem[];
  readonly solutionOf: (program: Program) => Solution;
  /** For each program, one for each set of dates that is passed to it. */
  readonly solutions: () => readonly Solution[];
  /** What is known of shared data, for trials of seeds to go on from. One file by itself has none. */
  readonly shared?: SharedData<Live>;
}

const generated = newMemo<Program, { key: string; system?: ConstraintSystem }>();

/** A program's constraints are made again only if an annotation in one of its files has changed. */
export function systemsOf(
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

export function solutionsOf(
  programs: readonly SolvedProgram[],
): Pick<Inference, "systems" | "solutionOf" | "solutions"> {
  const byProgram = new Map(programs.map((each) => [each.system.program, each]));
  return {
    systems: programs.map(({ system }) => system),
    solutionOf: (program) => byProgram.get(program)!.shown(),
    solutions: () => programs.flatMap((each) => each.solutions()),
  };
}

export function infer(
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
): Inference {
  const cache = new RunCache();
  const systems = systemsOf(estate, changes, options.strict);
  const { programs, worklist } = new InMemoryLinker(systems, cache).solve();
  cache.commit();
  return { estate, changes, options, shared: worklist.shared, ...solutionsOf(programs) };
}
