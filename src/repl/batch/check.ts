/** Checks an estate on worker threads: in one piece if it is small, and otherwise file by file. */
import { statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { checkApart, type Pace } from "./apart.js";
import type { Brief, Checked, Job, Workers } from "./jobs.js";
import { Pool } from "./pool.js";
import { checkWhole, needsWhole } from "./whole.js";

/** About 50,000 lines. Below this, a second thread costs more to warm up than it saves. */
const SMALL_BYTES = 3 << 20;

export interface Limits extends Pace {
  /** The most that one program may take. */
  readonly seconds: number;
}

/** The largest file is not counted: it must be held whole anyway, and apart it is read again. */
function isSmall({ root, survey }: Brief): boolean {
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

/** If it is interrupted, the report has the programs that are finished. */
export async function checkEstate(brief: Brief, limits: Limits): Promise<Checked> {
  const isWhole = needsWhole(brief) || isSmall(brief);
  const jobs = isWhole ? 1 : Math.min(limits.jobs, brief.survey.files.size);
  const pool = new Pool<Job>({
    module: new URL("./check-worker.js", import.meta.url),
    workerData: brief,
    threads: jobs,
    seconds: limits.seconds,
  });
  limits.interruption?.addEventListener("abort", () => void pool.close());
  const workers: Workers = {
    file: (path, inbox) => pool.run({ kind: "file", path, inbox }),
    whole: (without) => pool.run({ kind: "whole", without }, limits.onProgress),
  };
  try {
    return await (isWhole ? checkWhole : checkApart)(brief, workers, { ...limits, jobs });
  } finally {
    // The report need not wait for the threads to give back their memory.
    void pool.close();
  }
}
