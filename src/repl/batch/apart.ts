/** Checks an estate file by file, in rounds, so that memory holds summaries and not programs. */
import { Exchange } from "../../engine/link/exchange.js";
import { EMPTY_INBOX, type Inbox } from "../../engine/link/post.js";
import type { Problem } from "../../engine/problem.js";
import { admit, problemWith } from "../host/load/survey.js";
import type { Report } from "../reports/report.js";
import type { Brief, Checked, FileResult, Workers } from "./jobs.js";
import { mergedReport } from "./merge.js";
import type { Progress } from "./pool.js";

export interface Pace {
  /** How many jobs may be under way at once. */
  readonly jobs: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CheckedApart extends Checked {
  /** One for each file whose analysis crashed or ran away. */
  readonly failures: readonly Problem[];
}

type Task = { readonly path: string; readonly inbox: Inbox };

export async function checkApart(
  brief: Brief,
  workers: Workers,
  { jobs, onProgress }: Pace,
): Promise<CheckedApart> {
  const failures = new Map<string, Problem>();
  const count = { done: 0, total: 0 };

  const attempt = async ({ path, inbox }: Task): Promise<FileResult> => {
    const result = failures.has(path) ? undefined : await workers.file(path, inbox);
    if (result && !("failure" in result)) return result;
    if (result) {
      const message = `This file could not be analysed: ${result.failure}.`;
      failures.set(path, problemWith(path, "limit", message));
    }
    return { path, sort: "program", mayHoldProgram: true };
  };

  /** The results are in the order of the tasks, whichever finishes first. */
  const round = async (stage: string, tasks: readonly Task[]): Promise<FileResult[]> => {
    const results: FileResult[] = [];
    const waiting = tasks.entries();
    count.total += tasks.length;
    const work = async (): Promise<void> => {
      for (const [place, task] of waiting) {
        onProgress?.({ stage, ...count });
        results[place] = await attempt(task);
        count.done += 1;
      }
    };
    await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
    return results;
  };

  const firstRound = async (): Promise<{ exchange: Exchange; reports: Report[] } & Admitted> => {
    const tasks = [...brief.survey.files.values()].map((path) => ({ path, inbox: EMPTY_INBOX }));
    const { programs, passedOver, problems } = admit(
      brief.survey,
      await round("checking", tasks),
      ({ mayHoldProgram }) => mayHoldProgram,
      ({ report }) => report?.sources ?? [],
    );
    const solved = programs.flatMap(({ path, report, outbox }) =>
      report && outbox ? [{ path, report, outbox }] : [],
    );
    return {
      exchange: new Exchange(solved, brief.options.items === true),
      paths: solved.map(({ path }) => path),
      reports: solved.map(({ report }) => report),
      passedOver,
      problems,
    };
  };

  const { exchange, paths, reports, passedOver, problems } = await firstRound();
  Object.assign(count, { done: 0, total: 0 });
  for (let tasks = exchange.next(); tasks.length > 0; tasks = exchange.next()) {
    const results = await round(
      "following calls",
      tasks.map(({ index, inbox }) => ({ path: paths[index]!, inbox })),
    );
    const taken = results.flatMap(({ report, outbox }, place) => {
      const { index } = tasks[place]!;
      if (report) reports[index] = report;
      return outbox ? [{ index, outbox }] : [];
    });
    exchange.take(taken);
  }
  const failed = [...brief.survey.files.values()].flatMap((path) => failures.get(path) ?? []);
  const report = mergedReport(brief.settings, reports, problems, failed);
  return { report, passedOver, failures: failed };
}

interface Admitted {
  readonly paths: readonly string[];
  readonly passedOver: readonly string[];
  readonly problems: readonly Problem[];
}
