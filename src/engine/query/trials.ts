/** Tries seeds out on an estate that is solved, after all else, and leaves its types as they are. */
import { groupedBy } from "../base/grouped-by.js";
import type { Constraint } from "../infer/constraint.js";
import type { Seed } from "../infer/operand.js";
import { seedConstraint } from "../infer/rules/declarations.js";
import type { Solution, Step } from "../infer/solution.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { InMemoryLinker } from "../link/in-memory.js";
import { RunCache } from "../link/run-cache.js";
import type { SharedData } from "../link/shared-data.js";
import type { Live } from "../link/signature.js";
import type { Uses } from "../link/summary.js";
import { usesOf } from "../link/uses.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import { nearestSeed } from "./chains.js";
import { sidesOf } from "./conflicts.js";
import type { EstateTypes } from "./estate.js";
import { INFERENCE } from "./internal.js";
import { typesOfSolution, type ProgramTypes } from "./program.js";

/** A type to try. One candidate may be tried on the same copybook item in many programs. */
type Candidate = Parameters<typeof seedConstraint>[2];

export interface Trial {
  readonly program: Program;
  readonly item: Item;
  readonly candidate: Candidate;
  /** A firm seed binds what it can. Any other is dropped where it does not fit. */
  readonly isFirm: boolean;
}

export interface Verdicts {
  /** Those that did not fit in some program, or made a parameter differ from an argument. */
  readonly failed: ReadonlySet<Candidate>;
  /** Those that bound something, if only before shared data overtook them. */
  readonly acted: ReadonlySet<Candidate>;
  /** Those that still bring a year to something in the end. */
  readonly needed: ReadonlySet<Candidate>;
}

const trialStepsIn = ({ steps }: Solution): Step[] =>
  steps.filter(({ constraint }) => constraint.rule === "suggestion");

const seedOf = ({ constraint }: Step): Seed => constraint.left.ranges[0]!.area.seed!;

/** The seeds of the parameters that clash with a run's arguments. */
const blamedIn = (run: Solution): Seed[] =>
  run.steps.flatMap((step) => {
    if (step.constraint.rule !== "call" || !step.clash) return [];
    const [, parameter] = sidesOf(step, step.clash.at);
    return nearestSeed(typesOfSolution(run), parameter) ?? [];
  });

export class TrialSolver {
  private readonly systems: readonly ConstraintSystem[];
  private readonly cache = new RunCache("latest");
  private readonly constraints = new WeakMap<Trial, Constraint>();
  private readonly candidates = new WeakMap<Seed, Candidate>();
  private readonly uses: readonly Uses[];
  private assumed: readonly Trial[] = [];
  private shared?: SharedData<Live>;

  /** `possible` are all the seeds that may come to be tried. */
  constructor(types: EstateTypes, possible: readonly Trial[]) {
    ({ systems: this.systems, shared: this.shared } = types[INFERENCE]);
    const all = this.constraintsOf(possible);
    this.uses = this.systems.map((system) => usesOf(system, all.get(system)));
  }

  /** Takes seeds that stay for all later trials, and gives each program as it then stands. */
  assume(trials: readonly Trial[]): (program: Program) => ProgramTypes {
    const { programs, worklist } = this.linkerWith(trials).solve();
    this.assumed = [...this.assumed, ...trials];
    this.shared = worklist.shared;
    const runs = new Map(programs.map((each) => [each.system.program, each.merged().run]));
    return (program) => typesOfSolution(runs.get(program)!);
  }

  /** Within a program, the seeds are tried in their order. */
  attempt(trials: readonly Trial[]): Verdicts {
    const linker = this.linkerWith(trials);
    const acted = new Set<Seed>();
    let runs: Solution[] = [];
    const rounds = linker.worklist.settleTypes((reported) => {
      runs = linker.programs.flatMap((program, index) => program.runsIn(reported[index]!));
      for (const step of runs.flatMap(trialStepsIn))
        if (!step.clash && step.events.length > 0) acted.add(seedOf(step));
    });
    linker.solve(rounds);
    const steps = runs.flatMap(trialStepsIn);
    const failed = [...steps.filter(({ clash }) => clash).map(seedOf), ...runs.flatMap(blamedIn)];
    const needed = steps.filter(({ events }) => events.some(({ type }) => holdsYear(type)));
    const among = (seeds: Iterable<Seed>): Set<Candidate> =>
      new Set([...seeds].flatMap((seed) => this.candidates.get(seed) ?? []));
    return { failed: among(failed), acted: among(acted), needed: among(needed.map(seedOf)) };
  }

  private linkerWith(trials: readonly Trial[]): InMemoryLinker {
    const { systems, cache, shared, uses } = this;
    const all = this.constraintsOf([...this.assumed, ...trials]);
    return new InMemoryLinker(systems, cache, all, shared?.continued(uses));
  }

  private constraintsOf(trials: readonly Trial[]): Map<ConstraintSystem, Constraint[]> {
    const byProgram = groupedBy(trials, ({ program }) => program);
    return new Map(
      this.systems.map((system) => [
        system,
        (byProgram.get(system.program) ?? []).map((trial) => this.constraintOf(system, trial)),
      ]),
    );
  }

  /** A trial keeps its constraint, so that the cache knows a program whose seeds are the same. */
  private constraintOf({ storage }: ConstraintSystem, trial: Trial): Constraint {
    const known = this.constraints.get(trial);
    if (known) return known;
    const { item, candidate, isFirm } = trial;
    const seed: Seed = { kind: "suggestion", at: item.entry.at, text: spell(candidate.type), item };
    const constraint: Constraint = {
      ...seedConstraint(storage, item, candidate, seed),
      rule: "suggestion",
      tentative: true,
      yielding: isFirm,
    };
    this.candidates.set(seed, candidate);
    this.constraints.set(trial, constraint);
    return constraint;
  }
}
