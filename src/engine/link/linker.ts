/**
 * Carries types across calls. A program is solved once by itself, and once more for each set of
 * dates that is passed to it. So a utility that takes a date here and an amount there never
 * joins its callers' types.
 */
import type { Constraint } from "../infer/constraint.js";
import type { CallSite, Demands } from "../infer/demands.js";
import { typeOf } from "../infer/operand.js";
import { Run, type Crossing, type Import } from "../infer/run.js";
import type { Unfollowed } from "../infer/solution.js";
import { mapWithProgress } from "../progress.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import type { Directory, Target } from "./directory.js";

/** Calls are followed by recursion, and this keeps it within the stack. */
const DEEPEST_CALL = 300;

/** What a program is given apart from its own text and its calls. */
export interface Supplies {
  readonly shared: (demands: Demands) => readonly Import[];
  /** Seeds to try after all else, and to drop where they do not fit. */
  readonly trials: (demands: Demands) => readonly Constraint[];
}

interface Edge {
  readonly call: CallSite;
  readonly target: Target;
  crossings: readonly Crossing[];
  /** The types that it was last followed with, and the callee solved for them. */
  context?: string;
  callee?: Run;
}

function crossingsOf({ args, returning }: CallSite, { door }: Target): Crossing[] {
  const locals = args.map((arg) => (arg.kind === "data" ? arg.operand : undefined));
  const pairs = [
    ...locals.map((local, index) => ({ local, remote: door.parameters[index] })),
    { local: returning, remote: door.returning },
  ];
  return pairs.filter((pair): pair is Crossing => !!pair.local && !!pair.remote);
}

export class Linker {
  /** By program, then by the types passed to it. A run that is under way is there as undefined. */
  private readonly runs = new Map<Demands, Map<string, Run | undefined>>();
  private readonly edges = new Map<Run, readonly Edge[]>();
  private readonly contexts = new Map<Run, readonly Import[]>();
  private depth = 0;

  constructor(
    private readonly directory: Directory,
    private readonly supplies: Supplies,
    /** The runs of programs that depend on nothing else, kept from one analysis to the next. */
    private readonly kept: WeakMap<Demands, Run>,
  ) {}

  /**
   * Each program's runs: one for each set of dates that is passed to it, or else the one by
   * itself. Callees go first, so that a long chain of calls needs no deep recursion.
   */
  solveAll(all: readonly Demands[]): Map<Demands, Run[]> {
    const reached = new Set(
      mapWithProgress("solving", this.calleesFirst(all), (demands) => this.solve(demands, "", [])!),
    );
    const inContext = new Map<Demands, Run[]>();
    for (const run of reached) {
      for (const { callee } of this.edges.get(run) ?? []) {
        if (!callee || reached.has(callee)) continue;
        reached.add(callee);
        inContext.set(callee.demands, [...(inContext.get(callee.demands) ?? []), callee]);
      }
    }
    return new Map(
      all.map((demands) => [demands, inContext.get(demands) ?? [this.solve(demands, "", [])!]]),
    );
  }

  /** One run to show to the user, with as many of its callers' types as agree. */
  merge(runs: readonly Run[]): Run {
    const [first] = runs;
    return runs.length === 1
      ? first!
      : this.start(
          first!.demands,
          runs.flatMap((run) => this.contexts.get(run) ?? []),
        );
  }

  private targetsOf({ program, strict }: Demands, call: CallSite): (Target | undefined)[] {
    return strict
      ? []
      : call.targets.map((name) => this.directory.find(name, call.convention, program));
  }

  private calleesFirst(all: readonly Demands[]): Demands[] {
    const [seen, order] = [new Set<Demands>(), new Set<Demands>()];
    const pending = all.toReversed().map((demands) => ({ demands, opened: false }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { demands, opened } = next;
      if (opened) order.add(demands);
      if (seen.has(demands)) continue;
      seen.add(demands);
      pending.push({ demands, opened: true });
      for (const target of demands.calls.flatMap((call) => this.targetsOf(demands, call))) {
        if (target) pending.push({ demands: target.demands, opened: false });
      }
    }
    return [...order];
  }

  /** Gives nothing for a call that comes back to a run still under way. */
  private solve(demands: Demands, key: string, contexts: readonly Import[]): Run | undefined {
    const runs = this.runs.get(demands) ?? new Map<string, Run | undefined>();
    this.runs.set(demands, runs);
    if (runs.has(key)) return runs.get(key);
    runs.set(key, undefined);
    this.depth += 1;
    const run = this.start(demands, contexts);
    this.depth -= 1;
    runs.set(key, run);
    return run;
  }

  private start(demands: Demands, contexts: readonly Import[]): Run {
    const [shared, trials] = [this.supplies.shared(demands), this.supplies.trials(demands)];
    const standsAlone =
      demands.calls.length + contexts.length + shared.length + trials.length === 0;
    const kept = standsAlone ? this.kept.get(demands) : undefined;
    if (kept) return kept;

    const run = new Run(demands);
    const edges = demands.calls.flatMap((call) => this.connect(run, call));
    for (const each of [...shared, ...contexts]) run.take(each);
    this.settle(run, edges);
    for (const trial of trials) run.apply(trial);
    if (trials.length > 0) this.settle(run, edges);
    this.edges.set(run, edges);
    this.contexts.set(run, contexts);
    if (standsAlone) this.kept.set(demands, run);
    return run;
  }

  /** Takes what each callee needs of its parameters by itself. A clash here is the CALL's error. */
  private connect(run: Run, call: CallSite): Edge[] {
    const lose = (name: string, why: Unfollowed["why"]): void =>
      void run.unfollowed.set(call, { name, why });
    if (call.open || run.demands.strict) lose(call.name, call.open ? "not-known" : "strict");
    return this.targetsOf(run.demands, call).flatMap((target, index): Edge[] => {
      if (!target) {
        lose(call.targets[index]!, "not-loaded");
        return [];
      }
      const all = crossingsOf(call, target);
      const crossings = all.filter(({ remote }) => !remote.item?.entry.anyLength);
      if (crossings.length < all.length) lose(target.door.name, "any-length");
      const from = this.depth < DEEPEST_CALL ? this.solve(target.demands, "", []) : undefined;
      const held =
        from &&
        run.take({
          kind: "callee",
          site: call.site,
          from,
          lastStep: from.beforeLiterals,
          crossings,
        });
      return [{ call, target, crossings: crossings.filter((_, place) => held?.[place] ?? true) }];
    });
  }

  private settle(run: Run, edges: readonly Edge[]): void {
    do run.settle();
    while (edges.filter((edge) => this.follow(run, edge)).length > 0);
  }

  /** Solves a callee for the dates that are now passed to it, and says whether that was new. */
  private follow(run: Run, edge: Edge): boolean {
    const { call, target, crossings } = edge;
    const types = crossings.map(({ local }) => typeOf(local, run.bindings));
    const passed = types.map((type, index) => `${crossings[index]!.remote.name}=${spell(type)}`);
    const context = `${target.door.convention} ${target.door.name} ${passed.join(" ")}`;
    if (!types.some(holdsYear) || context === edge.context) return false;
    edge.context = context;
    if (this.depth >= DEEPEST_CALL) {
      run.unfollowed.set(call, { name: target.door.name, why: "too-deep" });
      return false;
    }
    const { site } = call;
    const inward = crossings.map(({ local, remote }) => ({ local: remote, remote: local }));
    const caller: Import = {
      kind: "caller",
      site,
      from: run,
      lastStep: run.steps.length,
      crossings: inward,
      tentative: true,
    };
    const from = this.solve(target.demands, context, [caller]);
    if (!from) return false;
    edge.callee = from;
    const held = run.take({ kind: "callee", site, from, lastStep: from.beforeLiterals, crossings });
    edge.crossings = crossings.filter((_, place) => held[place]);
    return true;
  }
}
