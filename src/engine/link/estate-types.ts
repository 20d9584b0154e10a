/** Solves all programs together: across calls, and across the data that they share by name. */
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import type { Import } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import { Directory } from "./directory.js";
import { Linker } from "./linker.js";
import { offersOf, type Offer } from "./offers.js";
import { Outside } from "./outside.js";
import type { Inbox, Outbox } from "./post.js";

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

export function solveEstate(
  all: readonly Demands[],
  { trials = () => [], inbox }: Circumstances = {},
): SolvedEstate {
  const directory = new Directory(all);
  const outside = inbox && new Outside(all, inbox);
  const place = new Map(all.map((demands, index) => [demands, index]));
  const offers = new Map<string, Offer[]>();
  const users = new Map<string, number>();
  for (const key of all.flatMap(({ shares }) => [...shares.keys()]))
    users.set(key, (users.get(key) ?? 0) + 1);

  const shared = (demands: Demands): Import[] =>
    [...demands.shares.values()].flatMap((share) => [
      ...(offers.get(share.key) ?? [])
        .filter(({ from }) => from.demands !== demands)
        .map(({ from, operand: remote }): Import => ({
          kind: "shared",
          site: share.site,
          from,
          lastStep: from.beforeLiterals,
          crossings: [{ local: share.operand, remote }],
          // Where two programs disagree, the later one has the error.
          tentative: place.get(from.demands)! > place.get(demands)!,
        })),
      ...(outside?.offered(share) ?? []),
    ]);

  /** Says whether it is one that some program has yet to see. */
  const add = (offer: Offer): boolean => {
    const known = offers.get(offer.key) ?? [];
    if (users.get(offer.key) === 1 || known.some(({ spelling }) => spelling === offer.spelling))
      return false;
    offers.set(offer.key, [...known, offer]);
    return true;
  };

  const strangers = outside?.strangers.bind(outside);
  for (;;) {
    const linker = new Linker(directory, { shared, trials, strangers });
    const runs = linker.solveAll(all, outside?.reported ?? []);
    const every = [...runs.values()].flat();
    if (every.flatMap(({ run }) => offersOf(run)).filter(add).length > 0) continue;
    const programs = new Map<Demands, Solved>();
    for (const [demands, own] of runs) {
      let merged: Solution | undefined;
      const solutions = own.map(({ run }) => run.finish());
      programs.set(demands, { solutions, shown: () => (merged ??= linker.merge(own).finish()) });
    }
    return { programs, outbox: outside?.outbox(linker, every) };
  }
}
