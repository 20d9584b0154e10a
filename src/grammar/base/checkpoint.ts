/** Places in long work where it can be cancelled. The grammar and the engine both have them. */
const CALLS_PER_POLL = 16;

let poll: (() => void) | undefined;
let calls = 0;

/** `next` may throw to cancel the work. */
export function listenToCheckpoints(next: (() => void) | undefined): void {
  poll = next;
}

/** For the inner loop of work that may be long. Call it only where an exception leaves no damage. */
export function checkpoint(): void {
  calls = (calls + 1) % CALLS_PER_POLL;
  if (calls === 0) poll?.();
}
