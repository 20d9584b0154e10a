/**
 * The files that must be solved again for shared data, where an estate is solved file by file. To
 * solve a file again it must be read again, so they are woken a few at a time: what those find is
 * known to the rest before their turn. It ends when no file has news, or when the files have had
 * all their turns, and then the years that did not reach them all are reported.
 */
import { groupedBy } from "../base/grouped-by.js";
import type { Inbox, PlainOffer } from "./post.js";
import { SharedData, wakes, type Uses } from "./shared-data.js";

/** It does not depend on the number of threads, so neither does the outcome. */
const FILES_AT_ONCE = 32;
/** A large estate has about as many turns as files, and a small one enough for many rounds. */
const TURNS_PER_FILE = 1.25;
const FEWEST_TURNS = 800;

/** A year in shared data, and the files that use that field and were not solved with it. */
export interface Undelivered<File> {
  readonly offer: PlainOffer;
  readonly files: readonly File[];
}

export class SharedWorklist<File> {
  private readonly data: SharedData<File, PlainOffer>;
  /** The offers of each file's last outbox, until they are weighed. */
  private readonly posted = new Map<File, readonly PlainOffer[]>();
  /** In the order in which they were woken. */
  private readonly woken = new Set<File>();
  /** How much of what is known to each file was known at its last turn. */
  private readonly seen = new Map<File, number>();
  private turns: number;

  /** If `isThorough`, a file is also told of the fields that it does not use. */
  constructor(
    private readonly uses: ReadonlyMap<File, Uses>,
    private readonly isThorough: boolean,
  ) {
    this.data = new SharedData(uses);
    this.turns = Math.max(Math.ceil(TURNS_PER_FILE * uses.size), FEWEST_TURNS);
  }

  post(file: File, offers: readonly PlainOffer[]): void {
    this.posted.set(file, offers);
  }

  /** Weighs what has been posted, and gives the files whose turn it is. */
  next(): File[] {
    const files = [...this.uses.keys()];
    const woken = this.data.take(
      files.flatMap((file) => this.posted.get(file)?.map((each) => [file, each] as const) ?? []),
    );
    this.posted.clear();
    for (const file of files) if (woken.has(file)) this.woken.add(file);
    const due = [...this.woken].slice(0, Math.min(FILES_AT_ONCE, this.turns));
    this.turns -= due.length;
    return due;
  }

  /** The files that will have a turn, as things stand. */
  waiting(): File[] {
    return [...this.woken].slice(0, this.turns);
  }

  /** For a file that is about to be solved, whatever for. */
  offersFor(file: File): Inbox["offers"] {
    const known = this.data.knownTo(file);
    this.seen.set(file, known.length);
    this.woken.delete(file);
    return known
      .filter(({ offer }) => this.isThorough || this.data.isUsed(file, offer.field))
      .map(({ offer, isDisputed }) => ({ offer, isDisputed }));
  }

  /** Whether anything has become known since a file's last turn, of use to it or not. */
  hasNewsFor(file: File): boolean {
    return this.data.knownTo(file).length > (this.seen.get(file) ?? 0);
  }

  /** Nothing, unless the turns have run out. */
  undelivered(): Undelivered<File>[] {
    const missed = [...this.woken].flatMap((file) =>
      this.data
        .knownTo(file)
        .slice(this.seen.get(file))
        .filter((kept) => wakes(kept) && this.data.isUsed(file, kept.offer.field))
        .map(({ offer }) => ({ offer, file })),
    );
    return [...groupedBy(missed, ({ offer }) => offer)].map(([offer, all]) => ({
      offer,
      files: all.map(({ file }) => file),
    }));
  }
}
