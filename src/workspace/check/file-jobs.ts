/** Hands files to the threads, so many at a time, and remembers those that have failed. */
import type { Problem } from "../../engine/base/problem.js";
import type { Progress } from "../../engine/base/progress.js";
import { limitProblem } from "../threads/failure.js";
import type { FileResult, Inputs, Workers } from "./jobs.js";
import type { ProgressCounter } from "./progress-counter.js";

export interface Scheduling {
  /** How many jobs may be under way at once. */
  readonly jobs: number;
  readonly onProgress?: (progress: Progress) => void;
  /** When this is aborted, the jobs under way fail, and no more must be started. */
  readonly interruption?: AbortSignal;
}

export interface Task {
  readonly path: string;
  readonly inputs: Inputs;
}

const leftOut = (path: string): FileResult => ({ path, sort: "left-out", mayHoldProgram: true });

export class FileJobs {
  /** By path. A file that has failed is not tried again. */
  readonly failures: Map<string, Problem>;

  constructor(
    private readonly workers: Workers,
    private readonly scheduling: Scheduling,
    failed: readonly Problem[],
  ) {
    this.failures = new Map(failed.map((problem) => [problem.at.file, problem]));
  }

  get isInterrupted(): boolean {
    return this.scheduling.interruption?.aborted === true;
  }

  /** The results are in the order of the tasks, whichever finishes first. */
  async run(tasks: readonly Task[], counter: ProgressCounter): Promise<FileResult[]> {
    const results = tasks.map(({ path }) => leftOut(path));
    const waiting = tasks.entries();
    const work = async (): Promise<void> => {
      for (const [place, task] of waiting) {
        if (this.isInterrupted) return;
        counter.start(task.path);
        const { sort } = (results[place] = await this.attempt(task));
        if (!this.isInterrupted)
          counter.finish(task.path, sort === "program" || sort === "left-out");
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.scheduling.jobs, tasks.length) }, work));
    return results;
  }

  private async attempt({ path, inputs }: Task): Promise<FileResult> {
    const result = this.failures.has(path) ? undefined : await this.workers.file(path, inputs);
    if (result && !("failure" in result)) return result;
    if (result && !this.isInterrupted) this.failures.set(path, limitProblem(path, result.failure));
    return leftOut(path);
  }
}
