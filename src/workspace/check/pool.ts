/** Runs jobs on threads. One that crashes or runs away fails alone, and its thread is replaced. */
import { Piscina } from "piscina";
import type { Progress } from "../../engine/base/progress.js";
import { crashOf, type Failed } from "../threads/failure.js";
import { HEAP } from "../threads/heap.js";
import { TimeLimit } from "../threads/time-limit.js";

export interface PoolOptions {
  /** A module whose default export takes a `Numbered` job, and posts `Numbered` progress. */
  readonly module: URL;
  readonly workerData?: unknown;
  readonly threads: number;
  /** The most that a job may spend on one program. */
  readonly seconds: number;
  /** The most that a thread's heap may take. The default is Node's. */
  readonly megabytes?: number;
}

/** A job, or a report of its progress, with the number that tells it from the others under way. */
export interface Numbered<Value> {
  readonly number: number;
  readonly value: Value;
}

type OnProgress = (progress: Progress) => void;

export class Pool<Job> {
  private readonly piscina: Piscina;
  private readonly listeners = new Map<number, OnProgress>();
  private started = 0;
  private closed?: Promise<void>;

  constructor(private readonly options: PoolOptions) {
    const { module, workerData, threads, megabytes } = options;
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
    this.piscina.on("message", ({ number, value }: Numbered<Progress>) =>
      this.listeners.get(number)?.(value),
    );
    // A thread that dies between jobs is replaced, and has lost nothing.
    this.piscina.on("error", () => {});
  }

  async run<Result>(job: Job, onProgress?: OnProgress): Promise<Result | Failed> {
    const controller = new AbortController();
    const limit = new TimeLimit(this.options.seconds, (failed) => controller.abort(failed));
    const number = (this.started += 1);
    this.listeners.set(number, (progress) => {
      limit.update(progress);
      onProgress?.(progress);
    });
    const { signal } = controller;
    try {
      const task: Numbered<Job> = { number, value: job };
      return (await this.piscina.run(task, { signal })) as Result;
    } catch (error) {
      return signal.aborted ? (signal.reason as Failed) : crashOf(error);
    } finally {
      limit.end();
      this.listeners.delete(number);
    }
  }

  /** The jobs that are under way fail at once. */
  close(): Promise<void> {
    return (this.closed ??= this.piscina.destroy());
  }
}
