/**
 * Carries types across calls. A program is solved once by itself, and once more for each set of
 * dates that is passed to it. So a utility that takes a date here and an amount there never
 * joins its callers' types. A run whose inputs have not changed is not made again.
 *
 * It ends, with a number of runs that is linear in the calls: each program is solved once by
 * itself, a call that comes back to a run under way is not followed, and each call passes on only
 * so many of the sets of dates that its own program is given.
 */
import type { Constraint } from "../infer/constraint.js";
import type { CallSite, ConstraintSystem } from "../infer/system.js";
import { Run, type Import } from "../infer/run.js";
import { pathOf } from "../layout/program.js";
import { mapWithProgress } from "../base/progress.js";
import { calledKey } from "./addresses.js";
import {
  Connection,
  importOf,
  slotsOfEntryPoint,
  takenBy,
  type Callee,
  type Passed,
  type Side,
} from "./calls.js";
import { mayLeave, type Directory, type Target } from "./directory.js";
import { postorder } from "../base/postorder.js";
import type { RunCache } from "./run-cache.js";
import {
  sameAnswer,
  sameLists,
  type Admission,
  type Question,
  type Request,
  type Workings,
} from "./workings.js";

/** Calls are followed by recursion, and this keeps it within the stack. */
const DEEPEST_CALL = 300;

/**
 * Programs that each add a date and call the next twice would double the runs at each level. A
 * call passes on so many sets of dates from its callers, and any more gives `untracked-flow`.
 */
const MOST_PASSED_ON = 16;

/** A program that a call may reach. */
export type Reachable = Omit<Callee, "admits">;

/** What a program is given apart from its own text and its calls. */
export interface Supplies {
  readonly shared: (system: ConstraintSystem) => readonly Import[];
  /**
   * Seeds to try after all else, and to drop where they do not fit. Those that yield are never
   * dropped, and so come before all that other programs say.
   */
  readonly trials: (system: ConstraintSystem) => readonly Constraint[];
  /** The programs that are solved elsewhere, by what they are called as. */
  readonly strangers?: (called: string) => readonly Reachable[];
}

/** What a run has asked for so far. */
interface Log {
  readonly isInContext: boolean;
  readonly admissions: Admission[];
  readonly consulted: Workings["consulted"][number][];
  readonly questions: Question[];
  readonly finals: Map<Reachable, Request | Question>;
}

export const aloneRequest = (system: ConstraintSystem): Request => ({
  system,
  key: "",
  contexts: [],
});

export function requestTo(
  { system, entryPoint }: Target,
  context: string,
  passed: Passed,
): Request {
  const contexts = [importOf("caller", passed.site, slotsOfEntryPoint(entryPoint), passed)];
  return { system, key: `${calledKey(entryPoint)} ${context}`, contexts };
}

export class Linker {
  /** By program, then by the types passed to it. A run that is under way is there as undefined. */
  private readonly solved = new Map<ConstraintSystem, Map<string, Workings | undefined>>();
  private readonly passedOn = new Map<CallSite, Set<string>>();
  private depth = 0;

  constructor(
    private readonly directory: Directory,
    private readonly supplies: Supplies,
    private readonly cache: RunCache,
  ) {}

  /**
   * Each program's runs: one for each set of dates that is passed to it, or else the one by
   * itself. Callees go first, so that a long chain of calls needs no deep recursion.
   */
  solveAll(
    all: readonly ConstraintSystem[],
    fromOutside: readonly Request[],
  ): Map<ConstraintSystem, Workings[]> {
    const order = postorder(all, (system) => this.targetsOf(system).reverse());
    const requests = [...order.map(aloneRequest), ...fromOutside];
    const roots = mapWithProgress(
      "solving",
      requests,
      (request) => this.solve(request)!,
      ({ system }) => pathOf(system.program),
    );
    const inContext = new Map(all.map((system): [ConstraintSystem, Workings[]] => [system, []]));
    for (const workings of this.reachedFrom(roots)) {
      if (workings.contexts.length > 0) inContext.get(workings.run.system)!.push(workings);
    }
    for (const [system, own] of inContext)
      if (own.length === 0) own.push(this.solve(aloneRequest(system))!);
    return inContext;
  }

  /** The runs that count for these: their callees', for the dates that are passed in the end. Each is taken once. */
  reachedFrom(roots: readonly Workings[]): Set<Workings> {
    const reached = new Set(roots);
    for (const { finals } of reached) {
      for (const final of finals) {
        const callee = "system" in final && this.solve(final);
        if (callee) reached.add(callee);
      }
    }
    return reached;
  }

  /** Every run that has been needed, those for dates that were only passed on the way included. */
  all(): Workings[] {
    return [...this.solved.values()].flatMap((runs) => [...runs.values()].filter((each) => !!each));
  }

  /** One run to show to the user, with as many of its callers' types as agree. */
  merge(all: readonly Workings[]): Run {
    const { run } = all[0]!;
    if (all.length === 1) return run;
    const contexts = all.flatMap((each) => each.contexts);
    return this.workingsFor({ system: run.system, key: "merged", contexts }).run;
  }

  /** Gives nothing for a call that comes back to a run still under way. */
  solve(request: Request): Workings | undefined {
    const { system, key } = request;
    const runs = this.solved.get(system) ?? new Map<string, Workings | undefined>();
    this.solved.set(system, runs);
    if (runs.has(key)) return runs.get(key);
    runs.set(key, undefined);
    this.depth += 1;
    try {
      const workings = this.workingsFor(request);
      runs.set(key, workings);
      return workings;
    } finally {
      this.depth -= 1;
      // A run that was cancelled is no longer under way.
      if (!runs.get(key)) runs.delete(key);
    }
  }

  private targetsOf({ program, strict, calls }: ConstraintSystem): ConstraintSystem[] {
    const reached = strict ? [] : calls.flatMap((call) => this.directory.reachedBy(call, program));
    return reached.map(({ system }) => system);
  }

  private workingsFor(request: Request): Workings {
    const { system, contexts } = request;
    const [shared, trials] = [this.supplies.shared(system), this.supplies.trials(system)];
    const reached = this.targetsOf(system);
    const targets = reached.map((each) => each.program);
    const callees = new Map(reached.map((each) => [each.program, each]));
    const isUsual = this.depth < DEEPEST_CALL;
    const known = isUsual ? this.cache.recall(request, { shared, targets, trials }) : undefined;
    const stands =
      known &&
      sameLists(known.contexts, contexts) &&
      known.admissions.every((each) => this.admits(each.call, each.context) === each.isAdmitted) &&
      known.consulted.every((each) => {
        const now = callees.get(each.system.program)!;
        const isValid = now === each.system || each.key === "";
        return isValid && sameAnswer(each.answer, this.solve({ ...each, system: now }));
      });
    if (stands) return known;

    const isInContext = contexts.length > 0;
    const log: Log = {
      isInContext,
      admissions: [],
      consulted: [],
      questions: [],
      finals: new Map(),
    };
    const run = this.start(system, [...shared, ...contexts], trials, log);
    const { admissions, consulted, questions } = log;
    const isAlike =
      known &&
      sameLists(known.consulted, consulted, (one, other) => sameAnswer(one.answer, other.answer));
    const [stamp, finals] = [isAlike ? known.stamp : {}, [...log.finals.values()]];
    const workings = {
      run,
      stamp,
      contexts,
      shared,
      trials,
      targets,
      admissions,
      consulted,
      questions,
      finals,
    };
    if (isUsual) this.cache.remember(request, workings);
    return workings;
  }

  private start(
    system: ConstraintSystem,
    imports: readonly Import[],
    trials: readonly Constraint[],
    log: Log,
  ): Run {
    const run = Run.of(system);
    const guesses = trials.filter(({ yielding }) => !yielding);
    for (const trial of trials) if (trial.yielding) run.attempt(trial);
    const connections = system.calls.flatMap((call) => this.connect(run, call, log));
    // It ends, since it goes on only while some argument's type has become better known.
    const settle = (): void => {
      do run.settle();
      while (connections.filter((each) => each.follow()).length > 0);
    };
    for (const each of imports) run.take(each);
    settle();
    for (const trial of guesses) run.attempt(trial);
    if (guesses.length > 0) settle();
    return run;
  }

  private connect(run: Run, call: CallSite, log: Log): Connection[] {
    const { system, unfollowed } = run;
    if (call.open || system.strict)
      unfollowed.set(call, { name: call.name, why: call.open ? "not-known" : "strict" });
    return (system.strict ? [] : call.targets).flatMap((name) => {
      const own = this.directory.find(call, name, system.program);
      const others = mayLeave(call, own) ? this.strangers(calledKey({ ...call, name }), log) : [];
      const callees = [...own.map((target) => this.loaded(target, log)), ...others];
      if (callees.length === 0) unfollowed.set(call, { name, why: "not-loaded" });
      const admits = (context: string): boolean => {
        if (!log.isInContext) return true;
        const isAdmitted = this.admits(call, context);
        log.admissions.push({ call, context, isAdmitted });
        return isAdmitted;
      };
      return callees.map((callee) => new Connection(run, call, { ...callee, admits }));
    });
  }

  private admits(call: CallSite, context: string): boolean {
    const known = this.passedOn.get(call) ?? new Set<string>();
    if (known.size < MOST_PASSED_ON) this.passedOn.set(call, known.add(context));
    return known.has(context);
  }

  private loaded(target: Target, log: Log): Reachable {
    const { system, entryPoint } = target;
    const consult = (request: Request): Side | undefined => {
      const answer = this.solve(request);
      const run = answer?.run;
      log.consulted.push({ ...request, answer });
      if (run && request.key !== "") log.finals.set(callee, request);
      return (
        run && { from: run, lastStep: run.beforeLiterals, slots: slotsOfEntryPoint(entryPoint) }
      );
    };
    const callee: Reachable = {
      name: entryPoint.name,
      takes: takenBy(target),
      isTooDeep: this.depth >= DEEPEST_CALL,
      alone: () => consult(aloneRequest(system)),
      given: (context, passed) => consult(requestTo(target, context, passed)),
    };
    return callee;
  }

  private strangers(called: string, log: Log): Reachable[] {
    return (this.supplies.strangers?.(called) ?? []).map((remote, which) => {
      const callee: Reachable = {
        ...remote,
        given(context, passed) {
          const question = { called, which, context, passed };
          log.questions.push(question);
          log.finals.set(callee, question);
          return remote.given(context, passed);
        },
      };
      return callee;
    });
  }
}
