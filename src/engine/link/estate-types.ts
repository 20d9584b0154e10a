/** Solves all programs together: across calls, and across the data that they share by name. */
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import { typeOf, type Operand } from "../infer/operand.js";
import type { Import, Run } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import { spell } from "../types/spell.js";
import { holds } from "../types/type.js";
import { Directory } from "./directory.js";
import { Linker } from "./linker.js";

/** One program's view of shared data. */
interface Offer {
  readonly from: Run;
  readonly operand: Operand;
  readonly spelling: string;
}

export interface Solved {
  /** One for each set of dates that callers pass. Findings come from all of them. */
  readonly solutions: readonly Solution[];
  /** The one that the user looks at and steps through. */
  readonly shown: () => Solution;
}

const kept = new WeakMap<Demands, Run>();

/** Adds the views that are new, and says whether any program has yet to see one. */
function collect(
  runs: Iterable<Run>,
  offers: Map<string, Offer[]>,
  users: ReadonlyMap<string, number>,
): boolean {
  let added = false;
  for (const from of runs) {
    for (const { key, operand } of from.demands.shares.values()) {
      if (users.get(key) === 1) continue;
      const type = typeOf(operand, from.bindings.after(from.beforeLiterals));
      const [spelling, known] = [spell(type), offers.get(key) ?? []];
      const saysNothing = !holds(type, ({ kind }) => kind !== "unknown" && kind !== "blank");
      if (saysNothing || known.some((offer) => offer.spelling === spelling)) continue;
      offers.set(key, [...known, { from, operand, spelling }]);
      added = true;
    }
  }
  return added;
}

export function solveEstate(
  all: readonly Demands[],
  trials: (demands: Demands) => readonly Constraint[] = () => [],
): Map<Demands, Solved> {
  const directory = new Directory(all);
  const place = new Map(all.map((demands, index) => [demands, index]));
  const offers = new Map<string, Offer[]>();
  const users = new Map<string, number>();
  for (const key of all.flatMap(({ shares }) => [...shares.keys()]))
    users.set(key, (users.get(key) ?? 0) + 1);

  const shared = (demands: Demands): Import[] =>
    [...demands.shares.values()].flatMap(({ key, site, operand: local }) =>
      (offers.get(key) ?? [])
        .filter(({ from }) => from.demands !== demands)
        .map(({ from, operand: remote }) => ({
          kind: "shared",
          site,
          from,
          lastStep: from.beforeLiterals,
          crossings: [{ local, remote }],
          // Where two programs disagree, the later one has the error.
          tentative: place.get(from.demands)! > place.get(demands)!,
        })),
    );

  for (;;) {
    const linker = new Linker(directory, { shared, trials }, kept);
    const runs = linker.solveAll(all);
    if (!all[0]?.strict && collect([...runs.values()].flat(), offers, users)) continue;
    return new Map(
      [...runs].map(([demands, own]) => {
        let merged: Solution | undefined;
        const solutions = own.map((run) => run.finish());
        return [demands, { solutions, shown: () => (merged ??= linker.merge(own).finish()) }];
      }),
    );
  }
}
