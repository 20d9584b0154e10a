/** Checks an estate on worker threads: in one piece if it is small, and otherwise file by file. */
import { statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { Refusal } from "../refusal.js";
import { checkApart, type Pace } from "./apart.js";
import type { Brief, Checked, Job, Workers } from "./jobs.js";
import { mergedReport } from "./merge.js";
import { Pool } from "./pool.js";

/** About 50,000 lines. Below this, a second thread costs more to warm up than it saves. */
const SMALL_BYTES = 3 << 20;

export interface Limits extends Pace {
  /** The most that one program may take. */
  readonly seconds: number;
}

/** Suggestions, conformance and the timeline weigh all programs against each other. */
const needsWhole = ({ settings, options }: Brief): boolean =>
  settings.acceptSuggestions || !!settings.conformance || !!options.timeline || !!options.layouts;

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

/** If the whole fails, the files are tried apart to find those at fault, and the rest again. */
export async function checkWhole(brief: Brief, workers: Workers, pace: Pace): Promise<Checked> {
  const first = await workers.whole([]);
  if ("refusal" in first) throw new Refusal(first.refusal);
  if ("report" in first) return first;
  const apart = await checkApart(brief, workers, pace);
  if (!needsWhole(brief)) return apart;
  const { failures } = apart;
  const rest = failures.length > 0 ? await workers.whole(failures.map(({ at }) => at.file)) : first;
  if ("refusal" in rest) return apart;
  if ("report" in rest)
    return { ...rest, report: mergedReport(brief.settings, [rest.report], [], failures) };
  throw new Refusal(
    `--accept-suggestions, --conformance and HTML need all programs at once, and that failed: ${rest.failure}`,
  );
}

export async function checkEstate(brief: Brief, limits: Limits): Promise<Checked> {
  const isWhole = needsWhole(brief) || isSmall(brief);
  const jobs = isWhole ? 1 : Math.min(limits.jobs, brief.survey.files.size);
  const pool = new Pool<Job>({
    module: new URL("./check-worker.js", import.meta.url),
    workerData: brief,
    threads: jobs,
    seconds: limits.seconds,
    onProgress: limits.onProgress,
  });
  const workers: Workers = {
    file: (path, inbox) => pool.run({ kind: "file", path, inbox }),
    whole: (without) => pool.run({ kind: "whole", without }),
  };
  try {
    return await (isWhole ? checkWhole : checkApart)(brief, workers, { ...limits, jobs });
  } finally {
    await pool.close();
  }
}
