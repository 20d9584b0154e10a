/**
 * What Ctrl-C and the other signals to end do, outside the terminal REPL. A handler runs only when
 * this thread is idle, so a write on this thread always finishes first. Long work must therefore
 * be on another thread, or give way with `letSignalsIn`.
 */
import { constants } from "node:os";
import { SIGNALS } from "../workspace/base/cancel.js";

/** `npm`, `timeout` and their like pass on a signal that has reached this process already. */
const ECHO_MS = 1000;

let first: { readonly status: number; readonly at: number } | undefined;
let inHand: AbortController | undefined;

function onSignal(signal: NodeJS.Signals): void {
  const isEcho = first !== undefined && performance.now() - first.at < ECHO_MS;
  first ??= { status: 128 + constants.signals[signal], at: performance.now() };
  if (inHand) return inHand.abort();
  if (isEcho) return;
  process.stderr.write("yearglass: interrupted, so any output is cut short\n");
  process.exit(first.status);
}

export function handleSignals(): void {
  for (const signal of SIGNALS) process.on(signal, onSignal);
}

export function stopHandlingSignals(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** The exit status that a signal calls for, as 130 for Ctrl-C. Nothing if none has come. */
export const interruptedStatus = (): number | undefined => first?.status;

/** While `work` runs, a signal does not end the process. It asks the work to stop. */
export async function interruptibly<Result>(
  work: (interruption: AbortSignal) => Promise<Result>,
): Promise<Result> {
  inHand = new AbortController();
  try {
    return await work(inHand.signal);
  } finally {
    inHand = undefined;
  }
}

/** Two turns of the event loop are sure to take in the phase that delivers signals. */
export const letSignalsIn = (): Promise<void> =>
  new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
