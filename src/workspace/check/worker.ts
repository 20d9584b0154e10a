/** The entry point of a thread of `check`. */
import { parentPort, workerData } from "node:worker_threads";
import { listenToProgress, type Listener, type Progress } from "../../engine/base/progress.js";
import { tuneCompiler } from "../threads/compiler-tuning.js";
import { Disk } from "../files/disk.js";
import { JobRunner } from "./job-runner.js";
import type { CheckPlan, Job } from "./jobs.js";
import type { Numbered } from "./pool.js";

tuneCompiler();
const brief = workerData as CheckPlan;
const runner = new JobRunner(new Disk(brief.root), brief);

export default function work({ number, value: job }: Numbered<Job>): Promise<unknown> {
  const tell: Listener = (stage, done, total, file) => {
    const message: Numbered<Progress> = { number, value: { stage, done, total, file } };
    parentPort!.postMessage(message);
  };
  listenToProgress(job.kind === "whole" ? tell : undefined);
  if (job.kind === "whole") return runner.whole(job.without);
  // One report, so that all of the job's time is charged to its file.
  tell("checking", 0, 1, job.path);
  return runner.file(job.path, job.inputs);
}
