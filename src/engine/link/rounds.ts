/** Solves programs again and again, until none learns more of the data that they share by name. */
import type { Demands } from "../infer/demands.js";
import type { Import } from "../infer/run.js";
import type { Directory } from "./directory.js";
import { Linker, type Supplies } from "./linker.js";
import { importOfField, offersOf, type Offer } from "./offers.js";
import type { RunCache } from "./run-cache.js";
import type { SharedData } from "./shared-data.js";
import type { Request, Workings } from "./workings.js";

export interface Linking extends Omit<Supplies, "shared"> {
  readonly all: readonly Demands[];
  readonly directory: Directory;
  readonly cache: RunCache;
  readonly data: SharedData<Demands, Offer>;
  /** The shared data that each program has taken before these rounds. */
  readonly taken?: ReadonlyMap<Demands, readonly Import[]>;
  /** The requests of callers in other files. */
  readonly fromOutside?: readonly Request[];
}

export interface Round {
  readonly linker: Linker;
  readonly runs: ReadonlyMap<Demands, readonly Workings[]>;
  readonly taken: ReadonlyMap<Demands, readonly Import[]>;
  /** How much of what is known to each program was known when it was last woken. */
  readonly seen: ReadonlyMap<Demands, number>;
}

/**
 * Gives the last round, which holds the solutions. The rounds end for the reason that shared-data.ts
 * gives, and in each only the programs that were woken, and their callers, are solved anew.
 */
export function solveInRounds(linking: Linking, onRound?: (round: Round) => void): Round {
  const { all, directory, cache, data, fromOutside = [] } = linking;
  const [taken, seen] = [new Map(linking.taken), new Map<Demands, number>()];
  for (let woken: ReadonlySet<Demands> = new Set(all); ;) {
    for (const demands of woken) {
      const kept = data.knownTo(demands);
      const more = kept
        .slice(seen.get(demands))
        .filter(({ offer }) => data.isUsed(demands, offer.field))
        .flatMap(({ offer, isDisputed }) => importOfField(demands, offer, isDisputed));
      seen.set(demands, kept.length);
      taken.set(demands, [...(taken.get(demands) ?? []), ...more]);
    }
    const linker = new Linker(directory, { ...linking, shared: (each) => taken.get(each)! }, cache);
    const round = { linker, runs: linker.solveAll(all, fromOutside), taken, seen };
    onRound?.(round);
    woken = data.take(
      [...round.runs.values()]
        .flat()
        .flatMap(({ run }) => offersOf(run).map((offer) => [run.demands, offer] as const)),
    );
    if (woken.size === 0) return round;
  }
}
