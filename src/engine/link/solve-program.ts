/**
 * Solves one program from its input: once alone, and once in each of its calling contexts. It
 * looks at no other program.
 */
import { newMemo, once } from "../base/memo.js";
import type { Constraint } from "../infer/constraint.js";
import { typeOf } from "../infer/operand.js";
import { Run } from "../infer/run.js";
import type { Solution } from "../infer/solution.js";
import type { CallSite, ConstraintSystem, EntryPoint } from "../infer/system.js";
import { isTelling } from "../types/type.js";
import { calledKey } from "./addresses.js";
import { Connection } from "./connection.js";
import { exportsOf, importOfField } from "./exports.js";
import { sameImports, type Admission, type RunCache, type SolvedRun } from "./run-cache.js";
import { importOf, signatureOf, type Live, type Provenance } from "./signature.js";
import { slotsOfCall, slotsOfEntryPoint } from "./slots.js";
import type {
  CallingContext,
  Input,
  RunSummary,
  SharedImport,
  Signature,
  Summary,
} from "./summary.js";

/**
 * Programs that each add a date and call the next twice would double the contexts at each level. A
 * call passes on so many sets of dates from its callers, and any more gives `untracked-flow`.
 */
const MOST_PASSED_ON = 16;

/** The keys of the runs that are in no single context. */
const [ALONE, MERGED] = ["alone", "merged"];

type Imports = readonly SharedImport<Provenance>[];

export class SolvedProgram {
  readonly summary: Summary<Live>;
  private readonly alone: SolvedRun;
  private readonly inContext: ReadonlyMap<string, SolvedRun>;
  private readonly reported: readonly CallingContext<Provenance>[];
  private readonly passedOn = new Map<CallSite, Set<string>>();

  /**
   * `trials` are seeds to try after all else, and to drop where they do not fit. Those that yield
   * are never dropped, and so come before all that other programs say.
   */
  constructor(
    readonly system: ConstraintSystem,
    readonly input: Input<Provenance>,
    private readonly cache: RunCache,
    private readonly trials: readonly Constraint[] = [],
  ) {
    this.reported = input.contexts.filter(({ isReported }) => isReported);
    this.alone = this.solve(ALONE, []);
    this.inContext = new Map(
      input.contexts.map((each) => [each.key, this.solve(each.key, [each])]),
    );
    const all = [this.alone, ...this.inContext.values()];
    this.summary = {
      alone: this.alone.summary,
      contexts: new Map([...this.inContext].map(([key, { summary }]) => [key, summary])),
      shownRequests: input.unused ? this.merged().summary.requests : [],
      isCapped: all.some(({ admissions }) => admissions.some(({ isAdmitted }) => !isAdmitted)),
      tellingCalls: [...new Set(all.flatMap(({ run }) => tellingCallsOf(run)))],
    };
  }

  /** The runs in these contexts, or if there are none, the run alone. */
  runsIn(keys: readonly string[]): Run[] {
    return keys.length > 0 ? keys.map((key) => this.inContext.get(key)!.run) : [this.alone.run];
  }

  /** One for each set of dates that callers pass. Findings come from all of them. */
  solutions(): Solution[] {
    const runs = this.runsIn(this.reported.map(({ key }) => key));
    return runs.map((run) => finished(run, this.input.unused));
  }

  /** One run with as many of the callers' types as agree. */
  readonly merged = once((): SolvedRun => {
    const { reported, inContext, alone } = this;
    if (reported.length > 1) return this.solve(MERGED, reported);
    return reported[0] ? inContext.get(reported[0].key)! : alone;
  });

  /** The solution that the user looks at and steps through. */
  readonly shown = once((): Solution => finished(this.merged().run, this.input.unused));

  private solve(key: string, contexts: readonly CallingContext<Provenance>[]): SolvedRun {
    const { system, trials, cache } = this;
    const { callees, shared } = this.input;
    const given = { contexts, callees, shared, trials };
    const isStillSo = ({ call, types, isAdmitted }: Admission): boolean =>
      this.admits(call, types) === isAdmitted;
    const { known, version } = cache.recall(system, key, given, isStillSo);
    if (known) return known;

    const admissions: Admission[] = [];
    const { run, connections } = this.run(contexts, (call, types) => {
      if (contexts.length === 0) return true;
      const isAdmitted = this.admits(call, types);
      admissions.push({ call, types, isAdmitted });
      return isAdmitted;
    });
    const answering =
      key === ALONE
        ? system.entryPoints
        : contexts.slice(0, key === MERGED ? 0 : 1).map((each) => this.entryPointOf(each));
    const summary = new LiveRunSummary(
      run,
      answering.map((entryPoint) => answerOf(run, entryPoint, version)),
      connections.flatMap((connection) => connection.requests()),
    );
    return cache.remember(system, key, { ...given, run, version, admissions, summary });
  }

  /** The order is that of the evidence: callees alone, shared data, callers, and last the guesses. */
  private run(
    contexts: readonly CallingContext<Provenance>[],
    admits: (call: CallSite, types: string) => boolean,
  ): { run: Run; connections: Connection[] } {
    const { system, trials, input } = this;
    const run = Run.of(system);
    const guesses = trials.filter(({ yielding }) => !yielding);
    for (const trial of trials) if (trial.yielding) run.attempt(trial);
    const connections = system.calls.flatMap((call) => this.connect(run, call));
    // It ends, since it goes on only while some argument's type has become better known.
    const settle = (): void => {
      do run.settle();
      while (connections.filter((each) => each.follow(admits)).length > 0);
    };
    takeShared(run, input.shared);
    for (const context of contexts) {
      const parameters = slotsOfEntryPoint(this.entryPointOf(context));
      const how = { kind: "caller", site: context.site, tentative: true } as const;
      run.take(importOf(system, how, parameters, context.passed));
    }
    settle();
    for (const trial of guesses) run.attempt(trial);
    if (guesses.length > 0) settle();
    return { run, connections };
  }

  private connect(run: Run, call: CallSite): Connection[] {
    const { system, unfollowed } = run;
    if (call.open || system.strict)
      unfollowed.set(call, { name: call.name, why: call.open ? "not-known" : "strict" });
    return (system.strict ? [] : call.targets).flatMap((name) => {
      const called = calledKey({ ...call, name });
      const callees = this.input.callees.get(called) ?? [];
      if (callees.length === 0) unfollowed.set(call, { name, why: "not-loaded" });
      return callees.map((each, callee) => new Connection(run, call, { called, callee }, each));
    });
  }

  private admits(call: CallSite, types: string): boolean {
    const known = this.passedOn.get(call) ?? new Set<string>();
    if (known.size < MOST_PASSED_ON) this.passedOn.set(call, known.add(types));
    return known.has(types);
  }

  private entryPointOf({ entryPoint }: CallingContext<Provenance>): EntryPoint {
    return this.system.entryPoints[entryPoint]!;
  }
}

function takeShared(run: Run, imports: Imports): void {
  for (const each of imports) for (const own of importOfField(run.system, each)) run.take(own);
}

/**
 * Most runs are replaced before the worklist reads their exports, so those are found on demand. It
 * is a class because V8 keeps the getter of an object literal in the old heap, and with it the program.
 */
class LiveRunSummary implements RunSummary<Live> {
  private found?: RunSummary<Live>["exports"];

  constructor(
    private readonly run: Run,
    readonly answers: RunSummary<Live>["answers"],
    readonly requests: RunSummary<Live>["requests"],
  ) {}

  get exports(): RunSummary<Live>["exports"] {
    return (this.found ??= exportsOf(this.run));
  }
}

function answerOf(run: Run, entryPoint: EntryPoint, version: object): Signature<Live> {
  const side = { from: run, lastStep: run.beforeLiterals, slots: slotsOfEntryPoint(entryPoint) };
  const answer = signatureOf({ ...side, version });
  if (answer.isTelling) return answer;
  // With no type to explain, all runs of the program are alike to a caller.
  return { ...answer, provenance: { ...side, version: run.system.program } };
}

function tellingCallsOf({ system, isDated, bindings, beforeLiterals }: Run): string[] {
  const tells = (call: CallSite): boolean =>
    slotsOfCall(call).some(
      (slot) => slot && isTelling(typeOf(slot, bindings.after(beforeLiterals))),
    );
  return (isDated && !system.strict ? system.calls.filter(tells) : []).flatMap((call) =>
    call.targets.map((name) => calledKey({ ...call, name })),
  );
}

const withUnused = newMemo<Run, { unused: Imports; solution: Solution }>();

/** A run with the shared fields that it had no need of, and then with its literals. */
function finished(run: Run, unused: Imports = []): Solution {
  if (run.system.shares.size === 0) return run.finish();
  const known = withUnused.get(run);
  if (known && sameImports(known.unused, unused)) return known.solution;
  const copy = run.copy();
  takeShared(copy, unused);
  return withUnused.set(run, { unused, solution: copy.finish() }).solution;
}
