/** Solves all programs together: across calls, and across the data that they share by name. */
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import type { Import, Run } from "../infer/run.js";
import type { Solution, Step } from "../infer/solution.js";
import { newMemo } from "../memo.js";
import { Directory } from "./directory.js";
import { Linker } from "./linker.js";
import { importOfField, offersOf, type Offer } from "./offers.js";
import { Outside } from "./outside.js";
import type { Inbox, Outbox } from "./post.js";
import { RunCache } from "./run-cache.js";
import { SharedData } from "./shared-data.js";
import { usesOf } from "./uses.js";
import { sameImport, sameLists, type Workings } from "./workings.js";

export interface Solved {
  /** One for each set of dates that callers pass. Findings come from all of them. */
  readonly solutions: () => readonly Solution[];
  /** The one that the user looks at and steps through. */
  readonly shown: () => Solution;
}

export interface SolvedEstate {
  readonly programs: ReadonlyMap<Demands, Solved>;
  /** Only where there was an inbox. */
  readonly outbox?: Outbox;
}

type Trials = (demands: Demands) => readonly Constraint[];

interface Linked {
  readonly linker: Linker;
  readonly runs: ReadonlyMap<Demands, readonly Workings[]>;
  readonly data: SharedData<Demands, Offer>;
}

const withUnused = newMemo<Run, { imports: readonly Import[]; solution: Solution }>();

/** A run with the types of the shared fields that it does not use, and then with its literals. */
function finished(run: Run, imports: readonly Import[]): Solution {
  if (run.demands.shares.size === 0) return run.finish();
  const known = withUnused.get(run);
  if (known && sameLists(known.imports, imports, sameImport)) return known.solution;
  const copy = run.copy();
  for (const each of imports) copy.take(each);
  return withUnused.set(run, { imports, solution: copy.finish() }).solution;
}

const importFor = (demands: Demands, { offer }: { offer: Offer }, tentative: boolean): Import[] =>
  importOfField(demands.shares.get(offer.field.key)!, offer, tentative);

/** Solves in rounds, until no program is woken. They end for the reason that shared-data.ts gives. */
function link(all: readonly Demands[], trials?: Trials, outside?: Outside): Linked {
  const directory = new Directory(all);
  const cache = trials ? RunCache.temporary() : RunCache.lasting;
  const data = new SharedData<Demands, Offer>(
    new Map(all.map((each) => [each, usesOf(each, trials?.(each))])),
  );
  for (const { offer, isDisputed } of outside?.offers() ?? []) data.assume(offer, isDisputed);
  const taken = new Map(all.map((each) => [each, { known: 0, imports: [] as readonly Import[] }]));
  const supplies = {
    shared: (demands: Demands) => taken.get(demands)!.imports,
    trials: trials ?? (() => []),
    strangers: outside?.strangers.bind(outside),
  };
  for (let woken: ReadonlySet<Demands> = new Set(all); ;) {
    for (const demands of woken) {
      const [known, before] = [data.knownTo(demands), taken.get(demands)!];
      const more = known
        .slice(before.known)
        .filter(({ offer }) => data.isUsed(demands, offer.field))
        .flatMap((kept) => importFor(demands, kept, kept.isDisputed));
      taken.set(demands, { known: known.length, imports: [...before.imports, ...more] });
    }
    const linker = new Linker(directory, supplies, cache);
    const runs = linker.solveAll(all, outside?.reported ?? []);
    woken = data.take(
      [...runs.values()]
        .flat()
        .flatMap(({ run }) => offersOf(run).map((offer) => [run.demands, offer] as const)),
    );
    if (woken.size === 0) return { linker, runs, data };
  }
}

/** With an `inbox`, these programs are one file of an estate, and it tells of the rest. */
export function solveEstate(all: readonly Demands[], inbox?: Inbox): SolvedEstate {
  const outside = inbox && new Outside(all, inbox);
  const { linker, runs, data } = link(all, undefined, outside);
  const programs = new Map<Demands, Solved>();
  for (const [demands, own] of runs) {
    const unused = data
      .knownTo(demands)
      .filter(({ offer }) => !data.isUsed(demands, offer.field))
      .flatMap((kept) => importFor(demands, kept, true));
    let merged: Solution | undefined;
    programs.set(demands, {
      solutions: () => own.map(({ run }) => finished(run, unused)),
      shown: () => (merged ??= finished(linker.merge(own), unused)),
    });
  }
  return { programs, outbox: outside?.outbox(linker, data.made()) };
}

/** Every step that is taken when some seeds are tried after all else. */
export function stepsWithTrials(all: readonly Demands[], trials: Trials): Step[] {
  return [...link(all, trials).runs.values()].flat().flatMap(({ run }) => run.steps);
}
