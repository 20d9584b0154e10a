/**
 * Takes states through a whole flowchart, each node after all that lead to it. A loop is treated as in
 * Floyd's method: its invariant is checked on the way in, the variables that it assigns are forgotten,
 * the invariant is assumed, and it is checked again after one turn. A loop with no invariant is
 * unrolled if it counts and ends soon, and is otherwise cut in the same way with nothing assumed.
 * The walk ends, since a cut loop is passed once and unrolling has a budget.
 */
import { cached } from "../../base/cached.js";
import type { Site } from "../../model/site.js";
import { checkpoint } from "../../base/progress.js";
import { idsOf } from "../logic/term.js";
import { allOf } from "../logic/truth.js";
import type { Flowchart, Mark, Node } from "../reduce/flowchart.js";
import { partsOf, type Cycle, type Part } from "./cycles.js";
import { reading, Executor } from "./executor.js";
import { assuming, premisesOf, merged, type Origin, type State } from "./state.js";
import { Values } from "./values.js";

const MOST_TURNS = 100;
/** How often a search for a failing run goes round a loop that has no counter. */
const TURNS_SEARCHED = 3;
/** The steps that may be spent on the turns of one loop, with those inside it, and of all loops. */
const [MOST_IN_A_LOOP, MOST_IN_ALL] = [30_000, 200_000];

/** A loop with no invariant. */
export interface BareLoop {
  readonly site: Site;
  /** Whether it is unrolled to its end. */
  readonly isFollowed: boolean;
}

abstract class Walk {
  readonly executor: Executor;
  protected depth = 0;
  private spent = 0;
  private budget = 0;

  constructor(
    readonly chart: Flowchart,
    readonly entry: Origin,
    trustsAssertions = true,
  ) {
    this.executor = new Executor(chart, trustsAssertions);
  }

  protected abstract cycle(cycle: Cycle): void;

  protected step(node: Node, states: readonly State[]): void {
    checkpoint();
    if (this.depth > 0) this.spent += states.length;
    for (const state of states) this.executor.run(node, state);
  }

  start(): this {
    const { chart, entry: origin } = this;
    this.executor.send(chart.start, { origin, values: Values.starting(chart.atEntry), routes: 1n });
    this.through(partsOf(chart.nodes));
    return this;
  }

  protected through(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part.kind !== "cycle") this.step(part, this.executor.take(part));
      else if (part.nodes.some((node) => this.executor.waitingAt(node).length > 0))
        this.cycle(part);
    }
  }

  /**
   * Goes round `least` times, and on for as long as a counter has a new known value. Says whether
   * every state has left the loop by then. The turns and their steps are limited, and a loop that
   * is not followed to its end is reported as such.
   */
  protected turns(cycle: Cycle, least: number): boolean {
    if (this.depth === 0) this.budget = Math.min(this.spent + MOST_IN_A_LOOP, MOST_IN_ALL);
    const seen = new Set<string>();
    for (let turn = 0; ; turn += 1) {
      const states = this.executor.take(cycle.head);
      if (states.length === 0 && turn > 0) return true;
      const counts = cycle.counters
        .map((each) => new Set(states.map(({ values }) => values.get(each))))
        .flatMap(([value, other]) => (value?.op === "number" && !other ? value : []));
      const isCounted = counts.length > 0 && !seen.has(idsOf(counts));
      if ((turn >= least && !isCounted) || turn > MOST_TURNS || this.spent > this.budget)
        return false;
      seen.add(idsOf(counts));
      this.depth += 1;
      this.step(cycle.head, states);
      this.through(cycle.inside(false));
      this.depth -= 1;
    }
  }
}

/** Allows for every run of the program. */
export class FullWalk extends Walk {
  /** The nodes at which paths start. */
  readonly cuts = new Map<Node, Origin>();
  readonly loops = new Map<Site["at"], BareLoop>();
  private readonly origins = new Map<Site["at"], Origin>();
  private readonly endless = new Set<Mark>();

  protected cycle(cycle: Cycle): void {
    const { executor } = this;
    const { head, cuts } = cycle;
    if (cuts.length === 0 && this.isUnrolled(cycle)) return;
    const base = merged(cycle.nodes.flatMap((node) => executor.waitingAt(node)));
    for (const cut of cuts)
      executor.send(
        cut.next,
        executor.checked(cut, this.restart(cycle, base, cut, "invariant"), false),
      );
    if (cuts.length === 0) executor.run(head, this.restart(cycle, base, head, "loop"));
    this.through(cycle.inside(cuts.length > 0));
    for (const cut of cuts) for (const state of executor.take(cut)) executor.checked(cut, state);
    executor.take(head);
  }

  private isUnrolled(cycle: Cycle): boolean {
    const { head } = cycle;
    const takeBack = this.executor.checkpoint();
    const isDone = !this.endless.has(head) && this.turns(cycle, 0);
    const { isFollowed = true } = this.loops.get(head.site.at) ?? {};
    this.loops.set(head.site.at, { site: head.site, isFollowed: isFollowed && isDone });
    if (isDone) return true;
    takeBack();
    this.endless.add(head);
    return false;
  }

  /** The state at the top of any turn. What the loop does not change is as it was before the loop. */
  private restart(
    cycle: Cycle,
    base: State,
    node: Node & { site: Site },
    kind: Origin["kind"],
  ): State {
    const { site } = node;
    const gap = kind === "loop" ? { site, reason: "the loop has no invariant" } : undefined;
    const origin = cached(this.origins, site.at, () => ({ kind, site, gap }));
    this.cuts.set(node, origin);
    const values = base.values.with(
      cycle.changed.map((each) => [each, this.executor.fresh(each, { site, origin }, origin.gap)]),
    );
    const earlier = allOf(premisesOf(base).map(({ term }) => term));
    const axioms = allOf(cycle.changed.flatMap((each) => this.chart.axioms.get(each) ?? []));
    const state = assuming({ origin, values, routes: 1n }, earlier, true);
    return assuming(state, reading(this.chart, values)(axioms), true);
  }
}

/** A bounded search. It follows only some runs, from the entry and with nothing forgotten, so that a failure is a real one. */
export class Search extends Walk {
  constructor(private readonly full: FullWalk) {
    super(full.chart, full.entry, false);
  }

  protected cycle(cycle: Cycle): void {
    this.turns(cycle, TURNS_SEARCHED);
  }

  /** A state is named for the last cut that it passed, so that its obligations match those of a path. */
  protected override step(node: Node, states: readonly State[]): void {
    const origin = this.full.cuts.get(node);
    if (!origin || states.length === 0) return super.step(node, states);
    if (node.kind !== "check") return super.step(node, [{ ...merged(states), origin }]);
    const passed = merged(states.map((state) => this.executor.checked(node, state)));
    this.executor.send(node.next, { ...passed, origin });
  }
}
