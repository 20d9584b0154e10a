/** One run of a command on its thread: to its end, to an interruption, or to the time limit. */
import { Worker } from "node:worker_threads";
import { CancelFlag } from "../workspace/base/cancel.js";
import { crashOf, type Failed } from "../workspace/threads/failure.js";
import { HEAP } from "../workspace/threads/heap.js";
import { TimeLimit } from "../workspace/threads/time-limit.js";
import type { Status } from "./output.js";
import type { ProgressDisplay } from "./progress.js";
import { STREAMS, type Message, type Output, type Setup } from "./protocol.js";

/** Cancelled work has this long to stop by itself and say what it has done. Then it is killed. */
const GRACE_MS = 400;

/** With neither a status nor a failure, the command was stopped by an interruption. */
export type Ending = { readonly status?: Status } | Failed;

export class Attempt {
  readonly ending: Promise<Ending>;
  private readonly flag = new CancelFlag();
  private readonly worker: Worker;
  private limit?: TimeLimit;
  private killer?: NodeJS.Timeout;
  private decided?: Ending;
  /** Under a time limit the command may be run again, so its output waits until it has ended. */
  private readonly held: Output[] = [];

  constructor(
    setup: Pick<Setup, "root" | "invocation" | "leftOut">,
    private readonly display: ProgressDisplay,
  ) {
    const terminals = STREAMS.filter((name) => process[name].isTTY);
    const workerData: Setup = { ...setup, terminals, cancelBuffer: this.flag.buffer };
    const stdin = setup.invocation.name === "piped";
    // The build puts the worker beside this code.
    const script = new URL("command-worker.js", import.meta.url);
    this.worker = new Worker(script, { workerData, stdin, resourceLimits: HEAP });
    if (stdin) process.stdin.pipe(this.worker.stdin!);
    const waitForWrites = (): void => this.flag.waitForWrites();
    process.on("exit", waitForWrites);
    this.worker.on("message", (message: Message) => this.onMessage(message));
    this.worker.on("error", (error) => (this.decided ??= crashOf(error)));
    this.ending = new Promise((resolve) => {
      this.worker.on("exit", () => {
        process.off("exit", waitForWrites);
        if (stdin) process.stdin.destroy();
        this.limit?.end();
        clearInterval(this.killer);
        resolve(this.decided ?? { failure: "its thread ended without a word" });
      });
    });
  }

  /** Cancels the command. False if it is writing files, which it then finishes first. */
  interrupt(): boolean {
    this.limit?.end();
    const isInTime = this.flag.cancel();
    if (this.worker.stdin) process.stdin.unpipe(this.worker.stdin);
    this.worker.stdin?.end();
    this.killer = setInterval(() => this.kill({}), GRACE_MS);
    return isInTime;
  }

  private kill(ending: Ending): void {
    if (!this.flag.abandon()) return;
    this.decided ??= ending;
    void this.worker.terminate();
  }

  private onMessage(message: Message): void {
    switch (message.kind) {
      case "output":
        return this.limit ? void this.held.push(message) : this.write(message);
      case "progress":
        this.limit?.update(message.progress);
        return this.display.update(message.progress);
      case "task":
        return message.task === undefined ? this.display.end() : this.display.begin(message.task);
      case "limit":
        this.limit = new TimeLimit(message.seconds, (failed) => this.kill(failed));
        return;
      case "done":
        return this.finish(message.status);
    }
  }

  /** A command that has reached its end counts as finished, even if it has just been killed. */
  private finish(status: Status | undefined): void {
    if (status === undefined) {
      this.decided ??= {};
    } else {
      this.decided = { status };
      for (const output of this.held) this.write(output);
    }
    void this.worker.terminate();
  }

  private write({ stream, text }: Output): void {
    this.display.clear();
    process[stream].write(text);
  }
}
