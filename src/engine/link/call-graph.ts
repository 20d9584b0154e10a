/** The worklist's record of calls: who calls whom, in which contexts, and with what answers. */
import { groupedBy } from "../base/grouped-by.js";
import { postorder } from "../base/postorder.js";
import { AddressBook, calledKey, type Address } from "./addresses.js";
import type {
  Export,
  ExternalCallee,
  Input,
  ProgramInterface,
  Request,
  RunSummary,
  Signature,
  Summary,
  Takes,
} from "./summary.js";

/**
 * Programs that call each other in a ring may never agree. After so many changes in one round, an
 * answer changes only to have more years, and the calls that depend on it give `untracked-flow`.
 */
const MOST_CHANGES = 24;

export interface CallOptions<P> {
  /** If not, only findings are wanted, and a call that carries no known type is not followed. */
  readonly isThorough: boolean;
  readonly isSameProvenance: (one: P, other: P) => boolean;
}

/** A program. */
export interface Node<P> {
  readonly index: number;
  /** Above the levels of its callees, except where they go round. */
  level: number;
  entries: readonly Entry<P>[];
  readonly callees: Map<string, readonly Entry<P>[]>;
  /** The callees to which it passes something whose type is known. */
  readonly told: Set<Entry<P>>;
  /** The contexts of other programs whose answers it is given. */
  readonly requested: Set<Context<P>>;
  readonly alone: RunState<P>;
  contexts: Map<string, Context<P>>;
  isCapped?: boolean;
  /** It was last solved with other contexts marked as reported. */
  isMisreported?: boolean;
}

/** What the last summary said of one run. */
interface RunState<P> {
  edges: readonly Edge<P>[];
  /** Until its exports have been taken. */
  unweighed?: Pick<RunSummary<P>, "exports">;
}

interface Edge<P> {
  readonly request: Request<P>;
  readonly context: Context<P>;
}

/** The types of an entry point's parameters, which are revised until they settle. */
interface Answer<P> {
  signature?: Signature<P>;
  changes: number;
  readonly callers: Set<Node<P>>;
}

/** An entry point. Its answer is the one for a program that is solved alone. */
interface Entry<P> extends Answer<P> {
  readonly node: Node<P>;
  readonly index: number;
  readonly address: Address;
  readonly takes: Takes;
  /** A change to one of its answers was refused. */
  isUnsettled: boolean;
}

interface Context<P> extends Answer<P>, RunState<P> {
  readonly key: string;
  readonly entry: Entry<P>;
  /** The one that explains its types, of all that pass them. */
  request: Request<P>;
  isReported: boolean;
}

function nodeOf<P>({ entryPoints }: ProgramInterface, index: number): Node<P> {
  const node: Node<P> = {
    index,
    level: 0,
    entries: [],
    callees: new Map(),
    told: new Set(),
    requested: new Set(),
    alone: { edges: [] },
    contexts: new Map(),
  };
  node.entries = entryPoints.map(({ address, takes }, index) => {
    return { node, index, address, takes, isUnsettled: false, changes: 0, callers: new Set() };
  });
  return node;
}

/** If a program has no such context, its findings come from its run alone. */
export const reportedIn = <P>({ contexts }: Node<P>): Context<P>[] =>
  [...contexts.values()].filter(({ isReported }) => isReported);

export class CallGraph<P> {
  readonly nodes: readonly Node<P>[];
  /** The programs not yet solved, and those with a new context or a callee whose types have changed. */
  readonly woken: Set<Node<P>>;
  /** The programs with a callee whose types are the same, but for other reasons. */
  readonly outdated = new Set<Node<P>>();
  /** The types are settled, and a new context serves only to show types: it gives no findings. */
  isShowing = false;
  private readonly calleesFirst: readonly Node<P>[];

  constructor(
    interfaces: readonly ProgramInterface[],
    private readonly options: CallOptions<P>,
  ) {
    this.nodes = interfaces.map(nodeOf<P>);
    this.woken = new Set(this.nodes);
    const book = new AddressBook(this.nodes.flatMap(({ entries }) => entries));
    for (const node of this.nodes) {
      const { calls, caller } = interfaces[node.index]!;
      for (const called of calls) {
        const entries = book.find(called, caller);
        node.callees.set(calledKey(called), entries);
        for (const entry of entries) entry.callers.add(node);
      }
    }
    const calleesOf = ({ callees }: Node<P>): Node<P>[] =>
      [...callees.values()].flat().map(({ node }) => node);
    this.calleesFirst = postorder(this.nodes, (node) => calleesOf(node).reverse());
    for (const node of this.calleesFirst)
      node.level = calleesOf(node).reduce((most, { level }) => Math.max(most, level + 1), 0);
  }

  inputFor(node: Node<P>): Pick<Input<P>, "callees" | "contexts"> {
    const requested = groupedBy(node.requested, ({ entry }) => entry);
    const calleeOf = (entry: Entry<P>): ExternalCallee<P> => {
      const { address, takes, isUnsettled, signature: alone } = entry;
      const answers = new Map<string, Signature<P>>();
      for (const { request, signature } of requested.get(entry) ?? [])
        if (signature) answers.set(request.types, signature);
      return { name: address.name, takes, isUnsettled, alone, answers };
    };
    return {
      callees: new Map([...node.callees].map(([called, all]) => [called, all.map(calleeOf)])),
      contexts: [...node.contexts.values()].map(({ key, entry, request, isReported }) => {
        const { site, passed } = request;
        return { key, entryPoint: entry.index, site, passed, isReported };
      }),
    };
  }

  take(summaries: ReadonlyMap<number, Summary<P>>): void {
    for (const index of summaries.keys()) {
      const node = this.nodes[index]!;
      this.woken.delete(node);
      this.outdated.delete(node);
      node.isMisreported = false;
    }
    for (const [index, summary] of summaries) this.takeRequests(this.nodes[index]!, summary);
    for (const [index, summary] of summaries) this.takeAnswers(this.nodes[index]!, summary);
  }

  private takeRequests(node: Node<P>, summary: Summary<P>): void {
    node.isCapped = summary.isCapped;
    for (const called of this.options.isThorough ? [] : summary.tellingCalls)
      for (const entry of node.callees.get(called)!) node.told.add(entry);
    const update = (run: RunState<P>, own: RunSummary<P>): void => {
      run.edges = own.requests.map((request) => this.follow(node, request));
      run.unweighed = own;
    };
    update(node.alone, summary.alone);
    for (const [key, own] of summary.contexts) update(node.contexts.get(key)!, own);
    for (const request of summary.shownRequests) this.follow(node, request);
  }

  /** Wakes the callee if the context is new, or the caller if the answer is there and it lacks it. */
  private follow(caller: Node<P>, request: Request<P>): Edge<P> {
    const entry = caller.callees.get(request.called)![request.callee]!;
    const key = `${entry.index} ${request.types}`;
    let context = entry.node.contexts.get(key);
    if (!context) {
      const isReported = !this.isShowing;
      context = { key, entry, request, isReported, edges: [], changes: 0, callers: new Set() };
      entry.node.contexts.set(key, context);
      this.woken.add(entry.node);
    }
    if (context.signature && !context.callers.has(caller)) this.woken.add(caller);
    context.callers.add(caller);
    caller.requested.add(context);
    return { request, context };
  }

  private takeAnswers(node: Node<P>, { alone, contexts }: Summary<P>): void {
    for (const entry of node.entries) {
      const signature = alone.answers[entry.index]!;
      const mattersToAll =
        this.options.isThorough || signature.isTelling || !!entry.signature?.isTelling;
      this.revise(entry, entry, signature, ({ told }) => mattersToAll || told.has(entry));
    }
    for (const [key, { answers }] of contexts) {
      const context = node.contexts.get(key)!;
      this.revise(context.entry, context, answers[0]!, () => true);
    }
  }

  private revise(
    entry: Entry<P>,
    answer: Answer<P>,
    signature: Signature<P>,
    mattersTo: (caller: Node<P>) => boolean,
  ): void {
    const before = answer.signature;
    if (before?.shapes === signature.shapes) {
      answer.signature = signature;
      if (this.options.isSameProvenance(before.provenance, signature.provenance)) return;
      for (const caller of answer.callers)
        if (caller.level > entry.node.level && mattersTo(caller)) this.outdated.add(caller);
    } else if ((answer.changes += 1) <= MOST_CHANGES || signature.years > before!.years) {
      answer.signature = signature;
      for (const caller of answer.callers) if (mattersTo(caller)) this.woken.add(caller);
    } else if (!entry.isUnsettled) {
      entry.isUnsettled = true;
      for (const caller of entry.callers) this.woken.add(caller);
    }
  }

  /**
   * The contexts that requests lead to from the programs alone, nearest first, each with the first
   * such request and the run that makes it. Each context is entered once.
   */
  private reached(onlyFinal: boolean): Map<Context<P>, { request: Request<P>; by: RunState<P> }> {
    const found = new Map<Context<P>, { request: Request<P>; by: RunState<P> }>();
    const runs = this.calleesFirst.map(({ alone }) => alone);
    for (const by of runs) {
      for (const { request, context } of by.edges) {
        if (found.has(context) || (onlyFinal && !request.isFinal)) continue;
        found.set(context, { request, by });
        runs.push(context);
      }
    }
    return found;
  }

  /**
   * Ends a round. A context that no run requests any more is dropped, and the reported ones are put
   * first. That may leave room for one that a capped program could not pass on.
   */
  dropUnusedContexts(): void {
    const used = new Set([...this.reached(true).keys(), ...this.reached(false).keys()]);
    const byNode = groupedBy(used, ({ entry }) => entry.node);
    for (const node of this.nodes) {
      const [before, kept] = [[...node.contexts.values()], byNode.get(node) ?? []];
      for (const answer of [...node.entries, ...kept]) answer.changes = 0;
      if (before.every((context, index) => context === kept[index])) continue;
      node.contexts = new Map(kept.map((context) => [context.key, context]));
      if (node.isCapped) this.woken.add(node);
      for (const context of before.filter((each) => !used.has(each))) {
        node.isMisreported ||= context.isReported;
        for (const caller of context.callers) caller.requested.delete(context);
      }
    }
  }

  /** A new context is taken to be reported. This marks those that are: that a final request leads to. */
  markReported(): void {
    const reported = this.reached(true);
    for (const node of this.nodes) {
      for (const context of node.contexts.values()) {
        node.isMisreported ||= context.isReported !== reported.has(context);
        context.isReported = reported.has(context);
      }
    }
  }

  /** For each program, what its reported runs have exported since this was last called. */
  takeExports(): Export<P>[][] {
    return this.nodes.map((node) => {
      const reported = reportedIn(node);
      return (reported.length > 0 ? reported : [node.alone]).flatMap((run) => {
        const exports = run.unweighed?.exports ?? [];
        run.unweighed = undefined;
        return exports;
      });
    });
  }

  /**
   * Gives each reported context the first final request for it, and yields the programs to solve
   * with these. A context waits for the one that requests it. Last come the misreported programs.
   */
  *refreshContexts(): Generator<Node<P>[]> {
    for (const refreshed = new Set<Context<P>>(); ;) {
      const [stale, due] = [new Set<RunState<P>>(), new Set<Node<P>>()];
      for (const [context, { request, by }] of this.reached(true)) {
        const [given, final] = [context.request.passed.provenance, request.passed.provenance];
        if (stale.has(by)) stale.add(context);
        else if (!refreshed.has(context) && !this.options.isSameProvenance(given, final)) {
          context.request = request;
          refreshed.add(context);
          stale.add(context);
          due.add(context.entry.node);
        }
      }
      if (due.size === 0) break;
      yield [...due];
    }
    const misreported = this.nodes.filter(({ isMisreported }) => isMisreported);
    if (misreported.length > 0) yield misreported;
  }
}
