/** Solves programs again and again, until none learns more of the data that they share by name. */
import type { ConstraintSystem } from "../infer/system.js";
import type { Import } from "../infer/run.js";
import type { Directory } from "./directory.js";
import { Linker, type Supplies } from "./linker.js";
import { importOfField, offersOf, type Offer } from "./offers.js";
import type { RunCache } from "./run-cache.js";
import type { SharedData } from "./shared-data.js";
import type { Request, Workings } from "./workings.js";

export interface Linking extends Omit<Supplies, "shared"> {
  readonly all: readonly ConstraintSystem[];
  readonly directory: Directory;
  readonly cache: RunCache;
  readonly data: SharedData<ConstraintSystem, Offer>;
  /** The shared data that each program has taken before these rounds. */
  readonly taken?: ReadonlyMap<ConstraintSystem, readonly Import[]>;
  /** The requests of callers in other files. */
  readonly fromOutside?: readonly Request[];
}

export interface Round {
  readonly linker: Linker;
  readonly runs: ReadonlyMap<ConstraintSystem, readonly Workings[]>;
  readonly taken: ReadonlyMap<ConstraintSystem, readonly Import[]>;
  /** How much of what is known to each program was known when it was last woken. */
  readonly seen: ReadonlyMap<ConstraintSystem, number>;
}

/**
 * Gives the last round, which holds the solutions. The rounds end for the reason that shared-data.ts
 * gives, and in each only the programs that were woken, and their callers, are solved anew.
 */
export function solveInRounds(linking: Linking, onRound?: (round: Round) => void): Round {
  const { all, directory, cache, data, fromOutside = [] } = linking;
  const [taken, seen] = [new Map(linking.taken), new Map<ConstraintSystem, number>()];
  for (let woken: ReadonlySet<ConstraintSystem> = new Set(all); ;) {
    for (const system of woken) {
      const kept = data.knownTo(system);
      const more = kept
        .slice(seen.get(system))
        .filter(({ offer }) => data.isUsed(system, offer.field))
        .flatMap(({ offer, isDisputed }) => importOfField(system, offer, isDisputed));
      seen.set(system, kept.length);
      taken.set(system, [...(taken.get(system) ?? []), ...more]);
    }
    const linker = new Linker(directory, { ...linking, shared: (each) => taken.get(each)! }, cache);
    const round = { linker, runs: linker.solveAll(all, fromOutside), taken, seen };
    onRound?.(round);
    woken = data.take(
      [...round.runs.values()]
        .flat()
        .flatMap(({ run }) => offersOf(run).map((offer) => [run.system, offer] as const)),
    );
    if (woken.size === 0) return round;
  }
}
