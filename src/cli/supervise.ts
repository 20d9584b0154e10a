/**
 * Runs a command on a thread of its own. The engine is synchronous, and this leaves the main thread
 * free to show progress, to answer Ctrl-C and to keep the time limit.
 */
import type { Problem } from "../engine/base/problem.js";
import { limitProblem } from "../workspace/threads/failure.js";
import { Refusal } from "../workspace/base/refusal.js";
import { interruptibly } from "./interrupt.js";
import type { Status } from "./output.js";
import { ProgressDisplay } from "./progress.js";
import { Attempt, type Ending } from "./attempt.js";
import type { Invocation } from "./protocol.js";

/** Each attempt after the first leaves out one more program, so they come to an end. */
async function attempts(
  root: string,
  invocation: Invocation,
  display: ProgressDisplay,
  interruption: AbortSignal,
): Promise<Ending> {
  const leftOut: Problem[] = [];
  let attempt: Attempt;
  interruption.addEventListener("abort", () => {
    if (!attempt.interrupt()) display.remark("finishing a write before stopping");
  });
  for (;;) {
    display.begin();
    attempt = new Attempt({ root, invocation, leftOut }, display);
    const ending = await attempt.ending;
    if (!("failure" in ending)) return ending;
    if (interruption.aborted) return {};
    const { file, failure } = ending;
    if (file === undefined || leftOut.some(({ at }) => at.file === file)) return ending;
    leftOut.push(limitProblem(file, failure));
  }
}

export function supervise(root: string, invocation: Invocation): Promise<Status> {
  const display = new ProgressDisplay(process.stderr);
  return interruptibly(async (interruption) => {
    const ending = await attempts(root, invocation, display, interruption);
    const place = display.text && ` (${display.text})`;
    display.end();
    if ("failure" in ending)
      throw new Refusal(`the work could not be finished${place}: ${ending.failure}`);
    if (ending.status === undefined)
      display.remark(`interrupted${place}; the unfinished work has changed no file`);
    else if (interruption.aborted) display.remark("interrupted, but the work had finished");
    return ending.status ?? 2;
  });
}
