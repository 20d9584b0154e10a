/** The entry point of a thread of `check`. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress } from "../../engine/progress.js";
import { tuneCompiler } from "../host/threads/compiler-tuning.js";
import { Disk } from "../host/files/disk.js";
import { Analyst } from "./analyst.js";
import type { Brief, Job } from "./jobs.js";
import type { Progress } from "./pool.js";

tuneCompiler();
const brief = workerData as Brief;
const analyst = new Analyst(new Disk(brief.root), brief);

export default function work(job: Job): Promise<unknown> {
  const tell = (stage: string, done: number, total: number): void =>
    parentPort!.postMessage({ stage, done, total } satisfies Progress);
  listenToProgress(job.kind === "whole" ? tell : undefined);
  return job.kind === "whole" ? analyst.whole(job.without) : analyst.file(job.path, job.inbox);
}
