/** Solves all programs together: across calls, and across the data that they share by name. */
import type { ConstraintSystem } from "../infer/system.js";
import type { Import, Run } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../base/memo.js";
import { Directory } from "./directory.js";
import { importOfField, type Offer } from "./offers.js";
import { Outside } from "./outside.js";
import type { Inbox, Outbox } from "./post.js";
import { solveInRounds, type Linking } from "./rounds.js";
import { RunCache } from "./run-cache.js";
import { SharedData } from "./shared-data.js";
import { TrialSolver, type Trials } from "./trial-solver.js";
import { usesOf } from "./uses.js";
import { sameImport, sameLists } from "./workings.js";

export interface Solved {
  /** One for each set of dates that callers pass. Findings come from all of them. */
  readonly solutions: () => readonly Solution[];
  /** The one that the user looks at and steps through. */
  readonly shown: () => Solution;
}

export interface SolvedEstate {
  readonly programs: ReadonlyMap<ConstraintSystem, Solved>;
  /** Only where there was an inbox. */
  readonly outbox?: Outbox;
  readonly newTrialSolver: (possible: Trials) => TrialSolver;
}

const withUnused = newMemo<Run, { imports: readonly Import[]; solution: Solution }>();

/** A run with the shared fields that it had no need of, and then with its literals. */
function finished(run: Run, imports: readonly Import[]): Solution {
  if (run.system.shares.size === 0) return run.finish();
  const known = withUnused.get(run);
  if (known && sameLists(known.imports, imports, sameImport)) return known.solution;
  const copy = run.copy();
  for (const each of imports) copy.take(each);
  return withUnused.set(run, { imports, solution: copy.finish() }).solution;
}

/** With an `inbox`, these programs are one file of an estate, and it tells of the rest. */
export function solveEstate(all: readonly ConstraintSystem[], inbox?: Inbox): SolvedEstate {
  const outside = inbox && new Outside(all, inbox);
  const data = new SharedData<ConstraintSystem, Offer>(
    new Map(all.map((each) => [each, usesOf(each)])),
  );
  for (const { offer, isDisputed } of outside?.offers() ?? []) data.assume(offer, isDisputed);
  const linking: Linking = {
    all,
    data,
    directory: new Directory(all),
    cache: RunCache.lasting,
    trials: () => [],
    strangers: outside?.strangers.bind(outside),
    fromOutside: outside?.reported,
  };
  const { linker, runs, taken, seen } = solveInRounds(linking);
  const programs = new Map<ConstraintSystem, Solved>();
  for (const [system, own] of runs) {
    const unused = data
      .knownTo(system)
      .filter(({ offer }, place) => place >= seen.get(system)! || !data.isUsed(system, offer.field))
      .flatMap(({ offer }) => importOfField(system, offer, true));
    let merged: Solution | undefined;
    programs.set(system, {
      solutions: () => own.map(({ run }) => finished(run, unused)),
      shown: () => (merged ??= finished(linker.merge(own), unused)),
    });
  }
  const outbox = outside?.outbox(linker, data.made());
  return {
    programs,
    outbox,
    newTrialSolver: (possible) => new TrialSolver({ ...linking, taken }, possible),
  };
}
