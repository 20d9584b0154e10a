/** Drives the worklist on this thread, and keeps every program's runs. */
import { report } from "../base/progress.js";
import type { Constraint } from "../infer/constraint.js";
import type { Solution } from "../infer/solution.js";
import type { ConstraintSystem } from "../infer/system.js";
import { pathOf } from "../layout/program.js";
import { interfaceOf } from "./interface.js";
import { RunCache } from "./run-cache.js";
import type { SharedData } from "./shared-data.js";
import { isSameProvenance, type Live } from "./signature.js";
import { SolvedProgram } from "./solve-program.js";
import { Worklist, type Batches } from "./worklist.js";

export class InMemoryLinker {
  readonly worklist: Worklist<Live>;
  /** Each program as it was last solved. */
  readonly programs: SolvedProgram[] = [];

  /** `trials` are seeds to try, and `shared` is what is known of shared data already. */
  constructor(
    private readonly systems: readonly ConstraintSystem[],
    private readonly cache: RunCache,
    private readonly trials?: ReadonlyMap<ConstraintSystem, readonly Constraint[]>,
    shared?: SharedData<Live>,
  ) {
    const options = { isThorough: true, isSameProvenance, shared };
    this.worklist = new Worklist<Live>(systems.map(interfaceOf), options);
  }

  solve(batches: Batches = this.worklist.batches()): this {
    const { systems, worklist, programs } = this;
    for (const batch of batches) {
      const done = Math.max(systems.length - batch.length - worklist.waitingForCalls, 0);
      batch.forEach((index, count) => {
        const system = systems[index]!;
        report("solving", done + count, systems.length, pathOf(system.program));
        const input = worklist.inputFor(index);
        programs[index] = new SolvedProgram(system, input, this.cache, this.trials?.get(system));
      });
      worklist.take(new Map(batch.map((index) => [index, programs[index]!.summary])));
    }
    if (systems.length > 0) report("solving", systems.length, systems.length);
    return this;
  }
}

/** A program's types if no other were loaded. */
export const solvedAlone = (system: ConstraintSystem): Solution =>
  new InMemoryLinker([system], new RunCache()).solve().programs[0]!.shown();
