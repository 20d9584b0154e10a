/** Tries seeds out on an estate that is solved, after all else, and leaves that as it is. */
import { sidesOf, nearestChain } from "../trace/chains.js";
import type { Constraint } from "../infer/constraint.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Seed } from "../infer/operand.js";
import type { Solution, Step } from "../infer/solution.js";
import type { Program } from "../layout/program.js";
import { solveInRounds, type Linking, type Round } from "./rounds.js";
import { RunCache } from "./run-cache.js";
import type { Uses } from "./shared-data.js";
import { usesOf } from "./uses.js";

export type Trials = ReadonlyMap<ConstraintSystem, readonly Constraint[]>;

/** The steps in which seeds were tried. */
export interface Tried {
  readonly final: readonly Step[];
  /** With those of the runs that shared data has since overtaken. */
  readonly all: readonly Step[];
  /** The seeds that have made a parameter differ from an argument, which is the caller's clash. */
  readonly blamed: readonly Seed[];
}

function trialsIn({ runs }: Round): Step[] {
  return [...runs.values()]
    .flat()
    .flatMap(({ run }) => run.steps.filter(({ constraint }) => constraint.rule === "suggestion"));
}

function blamedIn({ runs }: Round): Seed[] {
  return [...runs.values()].flat().flatMap(({ run }) =>
    run.steps.flatMap((step) => {
      if (step.constraint.rule !== "call" || !step.clash) return [];
      const [, parameter] = sidesOf(run, step, step.clash);
      return nearestChain(parameter)?.seed ?? [];
    }),
  );
}

export class TrialSolver {
  private readonly cache = RunCache.temporary();
  private readonly uses: ReadonlyMap<ConstraintSystem, Uses>;

  /** `possible` are all the seeds that may come to be tried. */
  constructor(
    private settled: Linking,
    possible: Trials,
  ) {
    this.uses = new Map(settled.all.map((each) => [each, usesOf(each, possible.get(each))]));
  }

  /** Takes seeds that stay for all later trials, and gives each program as it then stands. */
  assume(seeds: Trials): Map<Program, Solution> {
    const linking = this.with(seeds);
    const { linker, runs, taken } = solveInRounds(linking);
    this.settled = { ...linking, taken };
    return new Map([...runs].map(([{ program }, own]) => [program, linker.merge(own)]));
  }

  /** Asked again, it solves only the programs whose seeds or shared data differ. */
  attempt(seeds: Trials): Tried {
    const all = new Set<Step>();
    const last = solveInRounds(this.with(seeds), (round) => {
      for (const step of trialsIn(round)) all.add(step);
    });
    return { final: trialsIn(last), all: [...all], blamed: blamedIn(last) };
  }

  private with(seeds: Trials): Linking {
    const { settled, cache, uses } = this;
    const trials = (system: ConstraintSystem): Constraint[] => [
      ...settled.trials(system),
      ...(seeds.get(system) ?? []),
    ];
    return { ...settled, cache, trials, data: settled.data.continued(uses) };
  }
}
