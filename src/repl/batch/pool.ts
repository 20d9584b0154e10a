/** Runs jobs on threads. One that crashes or runs away fails alone, and its thread is replaced. */
import { Piscina } from "piscina";
import { HEAP } from "../host/threads/heap.js";
import type { Failed } from "./jobs.js";

export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

export interface PoolOptions {
  /** A module whose default export does a job. */
  readonly module: URL;
  readonly workerData?: unknown;
  readonly threads: number;
  /** A job is stopped after this long with no sign of progress. */
  readonly seconds: number;
  /** The most that a thread's heap may take. The default is Node's. */
  readonly megabytes?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export class Pool<Job> {
  private readonly piscina: Piscina;
  private readonly timers = new Set<NodeJS.Timeout>();

  constructor(private readonly options: PoolOptions) {
    const { module, workerData, threads, megabytes, onProgress } = options;
    this.piscina = new Piscina({
      filename: module.href,
      workerData,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      resourceLimits: {
        ...HEAP,
        ...(megabytes && { maxOldGenerationSizeMb: megabytes }),
      },
    });
    this.piscina.on("message", (progress: Progress) => {
      for (const timer of this.timers) timer.refresh();
      onProgress?.(progress);
    });
    // A thread that dies between jobs is replaced, and has lost nothing.
    this.piscina.on("error", () => {});
  }

  /** The time runs from now, so ask for no more at once than there are threads. */
  async run<Result>(job: Job): Promise<Result | Failed> {
    const { seconds } = this.options;
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), seconds * 1000);
    this.timers.add(timer);
    try {
      return (await this.piscina.run(job, { signal: controller.signal })) as Result;
    } catch (error) {
      const { code, message, stack } = error as NodeJS.ErrnoException;
      if (controller.signal.aborted)
        return { failure: `it took over ${seconds} s, and --time-limit allows no more` };
      if (code === "ERR_WORKER_OUT_OF_MEMORY") return { failure: "it ran out of memory" };
      const detail = process.env.YEARGLASS_DEBUG ? stack : String(message).split("\n")[0];
      return { failure: `there is a fault in yearglass itself: ${detail}` };
    } finally {
      clearTimeout(timer);
      this.timers.delete(timer);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
