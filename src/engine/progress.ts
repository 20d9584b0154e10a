/**
 * Long work says how far it has come, and which program it is on. The listener may throw to cancel
 * it: nothing half done is remembered.
 */
export type Stage =
  "reading" | "typing" | "solving" | "checking" | "converting" | "restructuring" | "proving";
/** `file` is the path of the program that the work turns to. */
export type Listener = (stage: Stage, done: number, total: number, file?: string) => void;

let listener: Listener | undefined;
let poll: (() => void) | undefined;

/** `onCheckpoint` is called often while one program is worked on, and may throw too. */
export function listenToProgress(next: Listener | undefined, onCheckpoint?: () => void): void {
  [listener, poll] = [next, onCheckpoint];
}

export const report: Listener = (stage, done, total, file) => listener?.(stage, done, total, file);

const CALLS_PER_POLL = 256;
let calls = 0;

/** For the inner loop of work that may be long: a place where it can be cancelled. */
export function checkpoint(): void {
  calls = (calls + 1) % CALLS_PER_POLL;
  if (calls === 0) poll?.();
}

export function mapWithProgress<From, To>(
  stage: Stage,
  items: readonly From[],
  work: (item: From) => To,
  fileOf?: (item: From) => string,
): To[] {
  return items.map((item, index) => {
    report(stage, index, items.length, fileOf?.(item));
    return work(item);
  });
}
