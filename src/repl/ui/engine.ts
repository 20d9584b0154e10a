/** The screen's end of the engine's thread. */
import { Worker } from "node:worker_threads";
import { CancelFlag } from "../../workspace/base/cancel.js";
import { detailOf } from "../../workspace/base/refusal.js";
import { HEAP } from "../../workspace/threads/heap.js";
import type { Envelope, Message, Setup } from "../worker/protocol.js";

export interface Listener {
  onMessage(message: Message): void;
  /** The thread has gone, and the session with it. */
  onExit(why: string): void;
}

export class Engine {
  readonly flag = new CancelFlag();
  private worker?: Worker;

  constructor(
    private readonly script: URL,
    private readonly setup: Omit<Setup, "cancelBuffer">,
  ) {}

  start(listener: Listener): void {
    const workerData: Setup = { ...this.setup, cancelBuffer: this.flag.buffer };
    const worker = (this.worker = new Worker(this.script, { workerData, resourceLimits: HEAP }));
    let why = "it gave no reason";
    worker.on("message", (message: Message) => listener.onMessage(message));
    worker.on("error", (error: NodeJS.ErrnoException) => {
      why = error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "it ran out of memory" : detailOf(error);
    });
    worker.on("exit", () => {
      this.flag.reset();
      if (this.worker === worker) listener.onExit(why);
    });
  }

  ask(envelope: Envelope): void {
    this.flag.reset();
    this.worker?.postMessage(envelope);
  }

  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
