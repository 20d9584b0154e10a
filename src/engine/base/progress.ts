/**
 * Long work says how far it has come, and which program it is on. The listener may throw to cancel
 * it: nothing half done is remembered.
 */
import { listenToCheckpoints } from "../../grammar/index.js";

export { checkpoint } from "../../grammar/index.js";

export type Stage =
  | "listing"
  | "scanning"
  | "reading"
  | "typing"
  | "solving"
  | "checking"
  | "following calls"
  | "reporting"
  | "converting"
  | "restructuring"
  | "graphing"
  | "proving"
  | "comparing"
  | "replaying";

export interface Progress {
  readonly stage: Stage;
  readonly done: number;
  readonly total: number;
  /** The path of the program that the work turns to. Time is charged to it until the next report. */
  readonly file?: string;
}

export type Listener = (stage: Stage, done: number, total: number, file?: string) => void;

let listener: Listener | undefined;

/** `onCheckpoint` is called often while one program is worked on, and may throw too. */
export function listenToProgress(next: Listener | undefined, onCheckpoint?: () => void): void {
  listener = next;
  listenToCheckpoints(onCheckpoint);
}

export const report: Listener = (stage, done, total, file) => listener?.(stage, done, total, file);

/** The last report names no file, so that what follows is not charged to the last item. */
export function mapWithProgress<From, To>(
  stage: Stage,
  items: readonly From[],
  work: (item: From) => To,
  fileOf?: (item: From) => string | undefined,
): To[] {
  const results = items.map((item, index) => {
    report(stage, index, items.length, fileOf?.(item));
    return work(item);
  });
  if (items.length > 0) report(stage, items.length, items.length);
  return results;
}
