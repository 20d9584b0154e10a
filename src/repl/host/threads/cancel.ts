/**
 * Cancels work on another thread. That thread is busy and reads no messages, so the two share one
 * number. Once a file is being written it is too late, and the command runs to its end.
 */
const [WORKING, CANCELLED, WRITING, ABANDONED] = [0, 1, 2, 3];
const LONGEST_WRITE_MS = 30_000;

/** It passes through every handler of failures, so that a replay stops and does not limp on. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

export class CancelFlag {
  private readonly state: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.state = new Int32Array(buffer);
  }

  reset(): void {
    Atomics.store(this.state, 0, WORKING);
    Atomics.notify(this.state, 0);
  }

  /** Says whether it was in time. */
  cancel(): boolean {
    return Atomics.compareExchange(this.state, 0, WORKING, CANCELLED) !== WRITING;
  }

  /** Says whether the thread may now be killed: it is writing no file, and will start on none. */
  abandon(): boolean {
    this.cancel();
    return Atomics.compareExchange(this.state, 0, CANCELLED, ABANDONED) !== WRITING;
  }

  /** Blocks this thread, for one that is about to take the other down with it. */
  waitForWrites(): void {
    if (!this.abandon()) Atomics.wait(this.state, 0, WRITING, LONGEST_WRITE_MS);
  }

  get isCancelled(): boolean {
    return [CANCELLED, ABANDONED].includes(Atomics.load(this.state, 0));
  }

  /** Says whether a write may start. */
  claimForWriting(): boolean {
    for (const from of [WORKING, CANCELLED]) Atomics.compareExchange(this.state, 0, from, WRITING);
    return Atomics.load(this.state, 0) === WRITING;
  }
}

let obeyed: CancelFlag | undefined;

/** Without a flag, as in a batch run, nothing is ever cancelled. */
export function obey(flag: CancelFlag | undefined): void {
  obeyed = flag;
}

export const isCancelled = (): boolean => obeyed?.isCancelled ?? false;

export function stopIfCancelled(): void {
  if (isCancelled()) throw new Cancelled();
}

export function beforeWriting(): void {
  if (obeyed && !obeyed.claimForWriting()) throw new Cancelled();
}
