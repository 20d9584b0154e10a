/**
 * The linker. Each program is solved by itself, from an input that tells it of the others, and
 * gives a summary (summary.ts). This worklist reads the summaries, and says which programs have
 * news and must be solved again. It solves nothing: in-memory.ts and workspace/check drive it.
 *
 * Calls are context-sensitive. A call that passes a year requests its callee for those argument
 * types. That opens a calling context, in which the callee is solved once more, so a utility that
 * gets a date here and an amount there never joins its callers' types. Data that is shared by name
 * has one type for all: a program exports what it knows of a field, and the field's users import it.
 *
 * Say that MAIN does `ACCEPT D FROM DATE`, `CALL 'COPIER' USING D E`, and E is EXTERNAL.
 *
 *   1. COPIER, alone: its two parameters have one unknown type.
 *   2. MAIN: so E is WWNNNN, as D is. It requests COPIER for (WWNNNN, WWNNNN).
 *   3. COPIER, in that context: any finding about the year inside it comes from this run.
 *   4. MAIN, with that answer: it requests nothing new, so the calls have settled. It exports E.
 *   5. Each other program that uses E, with that import. None exports more, and that is the end.
 *
 * Recursion needs nothing special. A call whose answer is missing goes on without it, and its
 * program is solved again when the answer comes or changes.
 *
 * It ends. The calls settle, because a program is woken only by a new context or a changed answer:
 * a call passes on only so many contexts (solve-program.ts), and an answer changes only so often
 * (call-graph.ts). The rounds end, because each adds a fact about shared data, of which there are
 * only so many (shared-data.ts). A year that meets one of these bounds gives `untracked-flow`.
 * The programs of one batch do not see each other's summaries, so the outcome is the same however
 * many of them are solved at once.
 */
import { CallGraph, reportedIn, type CallOptions, type Node } from "./call-graph.js";
import { SharedData } from "./shared-data.js";
import type { Input, ProgramInterface, Summary } from "./summary.js";

export interface WorklistOptions<P> extends CallOptions<P> {
  /** What is known of shared data already. */
  readonly shared?: SharedData<P>;
  /** Of the programs that wait for shared data, those whose turn it is. By default, all of them. */
  readonly ration?: (waiting: readonly number[]) => number[];
}

/** Programs to solve, each by its index among the interfaces. `take` their summaries before the next. */
export type Batches = Generator<readonly number[], void>;

const indexesOf = (nodes: readonly Node<unknown>[]): number[] =>
  nodes.map(({ index }) => index).sort((one, other) => one - other);

/** Empties a set that grows meanwhile, a level at a time, so that callees go before their callers. */
function* calleesFirst<P>(waiting: Set<Node<P>>): Batches {
  while (waiting.size > 0) {
    const lowest = [...waiting].reduce((least, { level }) => Math.min(least, level), Infinity);
    const batch = [...waiting].filter(({ level }) => level === lowest);
    for (const node of batch) waiting.delete(node);
    yield indexesOf(batch);
  }
}

export class Worklist<P> {
  readonly shared: SharedData<P>;
  private readonly calls: CallGraph<P>;

  constructor(
    interfaces: readonly ProgramInterface[],
    private readonly options: WorklistOptions<P>,
  ) {
    this.calls = new CallGraph(interfaces, options);
    this.shared = options.shared ?? new SharedData(interfaces.map(({ uses }) => uses));
  }

  /** The whole of linking. */
  *batches(): Batches {
    yield* this.settleTypes();
    yield* this.refreshProvenance();
    if (this.options.isThorough) yield* this.completeShownTypes();
    // If the ration ran out, what the last batches have exported is undelivered too.
    this.shared.weigh(this.calls.takeExports());
  }

  /**
   * Rounds, until no type changes. Shared data waits until the calls have settled, so that a
   * program imports much of it at once. `onRound` gets the keys of each program's reported contexts.
   */
  *settleTypes(onRound?: (reported: readonly (readonly string[])[]) => void): Batches {
    const { calls, shared, options } = this;
    for (;;) {
      yield* calleesFirst(calls.woken);
      calls.dropUnusedContexts();
      yield* calleesFirst(calls.woken);
      calls.markReported();
      onRound?.(calls.nodes.map((node) => reportedIn(node).map(({ key }) => key)));
      shared.weigh(calls.takeExports());
      const batch = options.ration?.(shared.woken()) ?? shared.woken();
      if (batch.length === 0) return;
      yield batch.sort((one, other) => one - other);
    }
  }

  /**
   * A program may have taken a type from a run that has since been replaced by one with the same
   * types. So that explanations lead through the final runs, answers are brought up to date from
   * the callees upwards, and then contexts from the callers downwards. The first sweep ends since
   * it only climbs levels, and the second since it takes each context once.
   */
  private *refreshProvenance(): Batches {
    const { calls } = this;
    yield* calleesFirst(calls.outdated);
    for (const nodes of calls.refreshContexts()) yield indexesOf(nodes);
    yield* calleesFirst(calls.woken);
  }

  /** The user is shown one run of a program, with all its contexts and all its shared fields. */
  private *completeShownTypes(): Batches {
    const { calls, shared } = this;
    calls.isShowing = true;
    for (const node of calls.nodes)
      if (reportedIn(node).length > 1 || shared.unusedBy(node.index).length > 0)
        calls.woken.add(node);
    yield* calleesFirst(calls.woken);
  }

  /** For a program that is about to be solved. It need not be in the batch. */
  inputFor(program: number): Input<P> {
    return {
      ...this.calls.inputFor(this.calls.nodes[program]!),
      shared: this.shared.deliverTo(program),
      unused: this.calls.isShowing ? this.shared.unusedBy(program) : undefined,
    };
  }

  /** Takes the summaries of a batch, by program. One that could not be solved is left out. */
  take(summaries: ReadonlyMap<number, Summary<P>>): void {
    this.calls.take(summaries);
  }

  /** How many programs are known to need solving for their calls, after the batch in hand. */
  get waitingForCalls(): number {
    return this.calls.woken.size;
  }
}
