/**
 * Cancels work on another thread. That thread is busy and reads no messages, so the two share a
 * little memory. No write starts once the work is cancelled, and none that has started is stopped.
 */
const [STATE, CLEANUPS] = [0, 1];
/** The bits of the state. */
const [CANCELLED, WRITING] = [1, 2];
const LONGEST_WRITE_MS = 30_000;
const POLL_MS = 20;

/** Thrown when the user cancels. Every handler of failures rethrows it, so that a replay stops. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

export class CancelFlag {
  private readonly shared: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) {
    this.shared = new Int32Array(buffer);
  }

  reset(): void {
    for (const place of [STATE, CLEANUPS]) Atomics.store(this.shared, place, 0);
  }

  /** Asks the work to stop. False if a write is under way: the work then stops after it. */
  cancel(): boolean {
    return (Atomics.or(this.shared, STATE, CANCELLED) & WRITING) === 0;
  }

  /** Cancels, and says whether the thread may now be killed: that would leave nothing behind. */
  abandon(): boolean {
    return this.cancel() && Atomics.load(this.shared, CLEANUPS) === 0;
  }

  /** Blocks this thread, for one that is about to take the other down with it. */
  waitForWrites(): void {
    for (let waited = 0; !this.abandon() && waited < LONGEST_WRITE_MS; waited += POLL_MS)
      Atomics.wait(this.shared, STATE, Atomics.load(this.shared, STATE), POLL_MS);
  }

  get isCancelled(): boolean {
    return Atomics.load(this.shared, STATE) === CANCELLED;
  }

  /** Marks the start of a write. False if the work is cancelled, and so may not write. */
  claimForWriting(): boolean {
    return Atomics.compareExchange(this.shared, STATE, 0, WRITING) !== CANCELLED;
  }

  endWriting(): void {
    Atomics.and(this.shared, STATE, ~WRITING);
  }

  countCleanups(change: 1 | -1): void {
    Atomics.add(this.shared, CLEANUPS, change);
  }
}

let cancelFlag: CancelFlag | undefined;

/** Sets the flag that this thread watches. Without one, as under the API, nothing is cancelled. */
export function setCancelFlag(flag: CancelFlag | undefined): void {
  cancelFlag = flag;
}

export const isCancelled = (): boolean => cancelFlag?.isCancelled ?? false;

export function stopIfCancelled(): void {
  if (isCancelled()) throw new Cancelled();
}

/** From here to `afterWriting` nothing is cancelled, so that a command can say what it wrote. */
export function beforeWriting(): void {
  if (cancelFlag && !cancelFlag.claimForWriting()) throw new Cancelled();
}

export function afterWriting(): void {
  cancelFlag?.endWriting();
}

/** Runs work that cleans up after itself when cancelled, and keeps its thread from being killed. */
export async function withCleanup<Result>(work: () => Promise<Result>): Promise<Result> {
  cancelFlag?.countCleanups(1);
  try {
    stopIfCancelled();
    return await work();
  } finally {
    cancelFlag?.countCleanups(-1);
  }
}

/** The signals that ask the process to end. */
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
