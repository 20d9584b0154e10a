/** Checks an estate on worker threads: in one piece if it is small, and otherwise file by file. */
import { statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Progress } from "../../engine/base/progress.js";
import { checkApart } from "./apart.js";
import type { Scheduling } from "./file-jobs.js";
import type { CheckPlan, Checked, Job, Workers } from "./jobs.js";
import { Pool } from "./pool.js";
import { Standby } from "./standby.js";
import { checkWhole, needsWhole } from "./whole.js";

/** About 50,000 lines. Below this, a second thread costs more to warm up than it saves. */
const SMALL_BYTES = 3 << 20;

export interface Limits extends Scheduling {
  /** The most that one program may take. */
  readonly seconds: number;
}

/** The largest file is not counted: it must be held whole anyway, and apart it is read again. */
function isSmall({ root, survey }: CheckPlan): boolean {
  let [bytes, largest] = [0, 0];
  for (const path of survey.files.values()) {
    if (!survey.expected.has(path) && /^\.(cpy|dat|jcl)$/i.test(posix.extname(path))) continue;
    const size = statSync(resolve(root, path), { throwIfNoEntry: false })?.size ?? 0;
    bytes += size;
    largest = Math.max(largest, size);
    if (bytes - largest > SMALL_BYTES) return false;
  }
  return true;
}

async function onThreads(
  check: typeof checkWhole,
  brief: CheckPlan,
  limits: Limits,
): Promise<Checked> {
  const pool = new Pool<Job>({
    module: new URL("./check-worker.js", import.meta.url),
    workerData: brief,
    threads: limits.jobs,
    seconds: limits.seconds,
  });
  limits.interruption?.addEventListener("abort", () => void pool.close());
  const workers: Workers = {
    file: (path, inputs) => pool.run({ kind: "file", path, inputs }),
    whole: (without) => pool.run({ kind: "whole", without }, limits.onProgress),
  };
  try {
    return await check(brief, workers, limits);
  } finally {
    // The report need not wait for the threads to give back their memory.
    void pool.close();
  }
}

async function withStandby(brief: CheckPlan, limits: Limits): Promise<Checked> {
  const standby = new Standby(brief, (others, interruption) =>
    onThreads(checkApart, others, { jobs: 1, seconds: limits.seconds, interruption }),
  );
  const onProgress = (progress: Progress): void => {
    standby.hear(progress);
    limits.onProgress?.(progress);
  };
  try {
    const checked = await onThreads(checkWhole, brief, { ...limits, jobs: 1, onProgress });
    return (limits.interruption?.aborted && (await standby.stop())) || checked;
  } finally {
    void standby.stop();
  }
}

/** If it is interrupted, the report has the programs that are finished. */
export function checkEstate(brief: CheckPlan, limits: Limits): Promise<Checked> {
  const jobs = Math.min(limits.jobs, brief.survey.files.size);
  const small = isSmall(brief);
  if (!small && !needsWhole(brief)) return onThreads(checkApart, brief, { ...limits, jobs });
  // File by file there would be no suggested seeds, and so too few findings to be of use.
  if (small && jobs > 1 && !brief.settings.acceptSuggestions) return withStandby(brief, limits);
  return onThreads(checkWhole, brief, { ...limits, jobs: 1 });
}
