/** Solves all programs together: across calls, and across the data that they share by name. */
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import type { Import, Run } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import { newMemo } from "../memo.js";
import { Directory } from "./directory.js";
import { Linker } from "./linker.js";
import { importOfField, offersOf, type Offer } from "./offers.js";
import { Outside } from "./outside.js";
import type { Inbox, Outbox } from "./post.js";
import { SharedData, type Uses } from "./shared-data.js";
import { ALL_BYTES, bytesUsed } from "./uses.js";
import { sameImport, sameLists } from "./workings.js";

export interface Solved {
  /** One for each set of dates that callers pass. Findings come from all of them. */
  readonly solutions: readonly Solution[];
  /** The one that the user looks at and steps through. */
  readonly shown: () => Solution;
}

export interface SolvedEstate {
  readonly programs: ReadonlyMap<Demands, Solved>;
  /** Only where there was an inbox. */
  readonly outbox?: Outbox;
}

export interface Circumstances {
  readonly trials?: (demands: Demands) => readonly Constraint[];
  /** What is known of the rest, where these programs are only one file of an estate. */
  readonly inbox?: Inbox;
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

export function solveEstate(
  all: readonly Demands[],
  { trials = () => [], inbox }: Circumstances = {},
): SolvedEstate {
  const directory = new Directory(all);
  const outside = inbox && new Outside(all, inbox);
  const strangers = outside?.strangers.bind(outside);
  // A seed that is tried may be for any field.
  const usesOf = (demands: Demands): Uses =>
    new Map(
      [...demands.shares].map(([key, share]) => [
        key,
        trials(demands).length > 0 ? ALL_BYTES : bytesUsed(demands, share),
      ]),
    );
  const data = new SharedData<Demands, Offer>(new Map(all.map((each) => [each, usesOf(each)])));
  for (const { offer, isDisputed } of outside?.offers() ?? []) data.assume(offer, isDisputed);

  const importsOf = (demands: Demands, areUsed: boolean): Import[] =>
    data
      .knownTo(demands)
      .filter(({ offer }) => data.isUsed(demands, offer.field) === areUsed)
      .flatMap(({ offer, isDisputed }) =>
        importOfField(demands.shares.get(offer.field.key)!, offer, isDisputed || !areUsed),
      );
  const taken = new Map<Demands, readonly Import[]>();
  const shared = (demands: Demands): readonly Import[] => taken.get(demands)!;

  // The rounds end for the reason that shared-data.ts gives.
  for (let woken: ReadonlySet<Demands> = new Set(all); ;) {
    for (const demands of woken) taken.set(demands, importsOf(demands, true));
    const linker = new Linker(directory, { shared, trials, strangers });
    const runs = linker.solveAll(all, outside?.reported ?? []);
    const every = [...runs.values()].flat();
    woken = data.take(
      every.flatMap(({ run }) => offersOf(run).map((offer) => [run.demands, offer] as const)),
    );
    if (woken.size > 0) continue;
    const programs = new Map<Demands, Solved>();
    for (const [demands, own] of runs) {
      const unused = importsOf(demands, false);
      let merged: Solution | undefined;
      const solutions = own.map(({ run }) => finished(run, unused));
      const shown = (): Solution => (merged ??= finished(linker.merge(own), unused));
      programs.set(demands, { solutions, shown });
    }
    return { programs, outbox: outside?.outbox(linker, data.made()) };
  }
}
