/**
 * Long work says how far it has come, between one program and the next. The listener may throw to
 * cancel it: nothing half done is remembered.
 */
export type Stage =
  "reading" | "typing" | "solving" | "checking" | "converting" | "restructuring" | "proving";
export type Listener = (stage: Stage, done: number, total: number) => void;

let listener: Listener | undefined;

export function listenToProgress(next: Listener | undefined): void {
  listener = next;
}

export const report: Listener = (stage, done, total) => listener?.(stage, done, total);

export function mapWithProgress<From, To>(
  stage: Stage,
  items: readonly From[],
  work: (item: From) => To,
): To[] {
  return items.map((item, index) => {
    report(stage, index, items.length);
    return work(item);
  });
}
