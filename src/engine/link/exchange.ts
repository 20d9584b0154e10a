/**
 * Links an estate whose files are solved one at a time, and keeps nothing of them but summaries.
 * It says which files to solve next, and with what inbox. The files of one round do not see each
 * other's results, so the outcome is the same however many are solved at once.
 *
 * The rounds end. A file is woken only by a new set of dates, of which the linker allows each call
 * so many; by an answer that has changed, which it may do only so often; or by shared data, for
 * which its worklist has so many turns.
 */
import { AddressBook, calledKey, NEARNESS, type Address } from "./addresses.js";
import type { Asking, Inbox, Outbox, Stranger } from "./post.js";
import { postorder } from "../base/postorder.js";
import { SharedWorklist, type Undelivered } from "./shared-worklist.js";
import type { Summary } from "./summary.js";

/**
 * Programs that call each other in a ring may never agree. After so many changes, an answer changes
 * only to have more years, and the calls that depend on it give `untracked-flow`.
 */
const MOST_CHANGES = 24;

/** A summary that is revised until it settles. */
interface Answer {
  summary?: Summary;
  changes: number;
}

/** One set of dates that is passed to an entry point. */
interface Context extends Answer {
  readonly entryPoint: DoorState;
  asking: Asking;
  readonly askers: Set<FileState>;
  /** The contexts that it passes on in the end. */
  finals: readonly Ask[];
  isReported: boolean;
}

interface Ask {
  readonly context: Context;
  readonly asking: Asking;
}

interface DoorState extends Answer, Pick<Outbox["entryPoints"][number], "takes"> {
  readonly address: Address;
  readonly file: FileState;
  readonly place: number;
  readonly callers: Set<FileState>;
  readonly contexts: Map<string, Context>;
  /** A change to one of its answers was refused. */
  isUnsettled?: boolean;
}

interface FileState {
  readonly index: number;
  entryPoints: readonly DoorState[];
  readonly callees: Map<string, readonly DoorState[]>;
  /** The callees to which it passes something whose type is known. */
  readonly told: Set<DoorState>;
  readonly asked: Set<Context>;
  readonly contexts: Context[];
  finals: readonly Ask[];
  /** Above that of its callees, except where they go round. */
  level: number;
}

export interface Task {
  /** The file's place among those that the exchange was made with. */
  readonly index: number;
  readonly inbox: Inbox;
}

export class Exchange {
  private readonly files: readonly FileState[];
  private readonly shared: SharedWorklist<number>;
  /** The files that have news, by level. */
  private readonly levels: Set<FileState>[] = [];
  private lowest = 0;
  private isClosing = false;
  /** Programs that share a copybook have the same shapes, and one copy of the text serves. */
  private readonly texts = new Map<string, string>();

  /**
   * `first` has each file's outbox from being solved with an empty inbox. A call that carries no
   * known type changes no finding, so it is followed only if `isThorough`.
   */
  constructor(
    first: readonly { readonly path: string; readonly outbox: Outbox }[],
    private readonly isThorough: boolean,
  ) {
    this.files = first.map(({ outbox }, index) => this.enrol(outbox, index));
    this.shared = new SharedWorklist(
      new Map(first.map(({ outbox }, index) => [index, outbox.uses])),
      isThorough,
    );
    const book = new AddressBook(this.files.flatMap(({ entryPoints }) => entryPoints));
    for (const file of this.files) {
      const { path, outbox } = first[file.index]!;
      for (const called of outbox.calls) {
        const entryPoints = book
          .find(called, path, () => NEARNESS.outOfReach)
          .filter((entryPoint) => entryPoint.file !== file);
        file.callees.set(calledKey(called), entryPoints);
        for (const entryPoint of entryPoints) entryPoint.callers.add(file);
      }
    }
    const calleesOf = ({ callees }: FileState): FileState[] =>
      [...callees.values()].flat().map(({ file }) => file);
    for (const file of postorder(this.files, (each) => calleesOf(each).reverse()))
      file.level = calleesOf(file).reduce((most, { level }) => Math.max(most, level + 1), 0);
    this.take(first.map(({ outbox }, index) => ({ index, outbox })));
  }

  /**
   * The next round: the waiting files that call the least. Shared data waits until the calls have
   * settled, so that a file takes much of it at once. The round is empty when all is settled.
   */
  next(): Task[] {
    return this.due()
      .sort((one, other) => one - other)
      .map((index) => ({ index, inbox: this.inboxOf(this.files[index]!) }));
  }

  /** The files that are known to have a turn after this round. */
  waiting(): number[] {
    return this.shared.waiting();
  }

  /** At the end: the years in shared data that did not reach every file that uses them. */
  undelivered(): Undelivered<number>[] {
    return this.shared.undelivered();
  }

  /** Takes the results of a round, in its order. A file that failed is left out. */
  take(results: readonly { readonly index: number; readonly outbox: Outbox }[]): void {
    if (this.isClosing) return;
    for (const { index, outbox } of results) this.readCalls(this.files[index]!, outbox);
    for (const { index, outbox } of results) this.readAnswers(this.files[index]!, outbox);
    for (const { index, outbox } of results) this.shared.post(index, outbox.offers);
  }

  private enrol({ entryPoints }: Outbox, index: number): FileState {
    const file: FileState = {
      index,
      entryPoints: [],
      callees: new Map(),
      told: new Set(),
      asked: new Set(),
      contexts: [],
      finals: [],
      level: 0,
    };
    file.entryPoints = entryPoints.map(({ address, takes }, place) => {
      return { address, takes, file, place, callers: new Set(), contexts: new Map(), changes: 0 };
    });
    return file;
  }

  private wake(file: FileState): void {
    (this.levels[file.level] ??= new Set()).add(file);
    this.lowest = Math.min(this.lowest, file.level);
  }

  private kept(summary: Summary): Summary {
    const one = (text: string): string =>
      this.texts.get(text) ?? this.texts.set(text, text).get(text)!;
    return { ...summary, shapes: one(summary.shapes), landmarks: one(summary.landmarks) };
  }

  /** Says whether its types have changed. */
  private revise(entryPoint: DoorState, answer: Answer, summary: Summary): boolean {
    const isNew = answer.summary?.shapes !== summary.shapes;
    if (isNew && (answer.changes += 1) > MOST_CHANGES && summary.years <= answer.summary!.years) {
      if (!entryPoint.isUnsettled) for (const caller of entryPoint.callers) this.wake(caller);
      entryPoint.isUnsettled = true;
      return false;
    }
    answer.summary = this.kept(summary);
    return isNew;
  }

  private readCalls(file: FileState, { calls, asks, finals, answers }: Outbox): void {
    for (const called of calls) {
      if (!called.isTelling && !this.isThorough) continue;
      for (const entryPoint of file.callees.get(calledKey(called)) ?? []) file.told.add(entryPoint);
    }
    const all = asks.map(({ called, which, ...asking }): Ask => {
      const entryPoint = file.callees.get(called)![which]!;
      const kept = { ...asking, passed: this.kept(asking.passed) };
      const context = entryPoint.contexts.get(asking.context) ?? this.open(entryPoint, kept);
      if (context.summary && !file.asked.has(context)) this.wake(file);
      context.askers.add(file);
      file.asked.add(context);
      return { context, asking: kept };
    });
    const pick = (places: readonly number[]): Ask[] => places.map((place) => all[place]!);
    file.finals = pick(finals);
    answers.forEach((answer, place) => (file.contexts[place]!.finals = pick(answer.finals)));
  }

  private open(entryPoint: DoorState, asking: Asking): Context {
    const askers = new Set<FileState>();
    const context = { entryPoint, asking, askers, finals: [], isReported: true, changes: 0 };
    entryPoint.contexts.set(asking.context, context);
    entryPoint.file.contexts.push(context);
    this.wake(entryPoint.file);
    return context;
  }

  private readAnswers(file: FileState, { entryPoints, answers }: Outbox): void {
    entryPoints.forEach(({ alone }, place) => {
      const entryPoint = file.entryPoints[place]!;
      const wasTelling = entryPoint.summary?.isTelling;
      if (!this.revise(entryPoint, entryPoint, alone)) return;
      for (const caller of entryPoint.callers)
        if (alone.isTelling || wasTelling || caller.told.has(entryPoint)) this.wake(caller);
    });
    answers.forEach(({ summary }, place) => {
      const context = file.contexts[place]!;
      if (this.revise(context.entryPoint, context, summary))
        for (const asker of context.askers) this.wake(asker);
    });
  }

  private due(): number[] {
    const level = this.lowestWaiting();
    if (level) {
      const files = [...level];
      level.clear();
      return files.map(({ index }) => index);
    }
    if (this.isClosing) return [];
    const woken = this.shared.next();
    return woken.length > 0 ? woken : this.close().map(({ index }) => index);
  }

  private lowestWaiting(): Set<FileState> | undefined {
    while (this.lowest < this.levels.length && !this.levels[this.lowest]?.size) this.lowest += 1;
    return this.levels[this.lowest];
  }

  private inboxOf(file: FileState): Inbox {
    const answers = new Map(
      [...file.callees.values()].flat().map((entryPoint) => [entryPoint, new Map()]),
    );
    for (const { entryPoint, asking, summary } of file.asked)
      if (summary) answers.get(entryPoint)!.set(asking.context, summary);
    const strangerOf = (entryPoint: DoorState): Stranger => {
      const { address, takes, isUnsettled, summary } = entryPoint;
      return {
        name: address.name,
        takes,
        isUnsettled,
        alone: summary!,
        answers: answers.get(entryPoint)!,
      };
    };
    return {
      callees: new Map(
        [...file.callees].map(([called, entryPoints]) => [called, entryPoints.map(strangerOf)]),
      ),
      callers: file.contexts.map(({ entryPoint, asking, isReported }) => {
        return { ...asking, entryPoint: entryPoint.place, isReported };
      }),
      offers: this.shared.offersFor(file.index),
    };
  }

  /**
   * Once, at the end: the files that have reported on dates that are no longer passed to them, and
   * if `isThorough`, those that lack the type of a shared field that they do not use.
   */
  private close(): FileState[] {
    this.isClosing = true;
    // Each context is taken once.
    const live = new Map<Context, Asking>();
    const pending = this.files.flatMap(({ finals }) => finals);
    for (const { context, asking } of pending) {
      if (live.has(context)) continue;
      live.set(context, asking);
      pending.push(...context.finals);
    }
    const stale = new Set(
      this.files.filter((file) => this.isThorough && this.shared.hasNewsFor(file.index)),
    );
    for (const context of this.files.flatMap(({ contexts }) => contexts)) {
      const asking = live.get(context);
      if (asking?.passed.trails !== context.asking.passed.trails)
        stale.add(context.entryPoint.file);
      context.isReported = asking !== undefined;
      context.asking = asking ?? context.asking;
    }
    return [...stale];
  }
}
