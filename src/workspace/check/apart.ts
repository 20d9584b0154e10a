/** Checks an estate file by file, in rounds, so that memory holds summaries and not programs. */
import { Exchange } from "../../engine/link/exchange.js";
import type { Undelivered } from "../../engine/link/shared-worklist.js";
import { EMPTY_INBOX, type Inbox } from "../../engine/link/post.js";
import type { Problem } from "../../engine/base/problem.js";
import type { Progress } from "../../engine/base/progress.js";
import { shortYearsIn } from "../../engine/types/type.js";
import { admit, likelyPrograms } from "../load/survey.js";
import { limitProblem } from "../threads/failure.js";
import type { Report } from "../report/report.js";
import { counted } from "../../reports/text/doc.js";
import type { Brief, Checked, FileResult, Workers } from "./jobs.js";
import { mergedReport, type Remark } from "./merge.js";
import { Tally } from "./tally.js";

export interface Pace {
  /** How many jobs may be under way at once. */
  readonly jobs: number;
  readonly onProgress?: (progress: Progress) => void;
  /** When this is aborted, the jobs under way fail, and no more must be started. */
  readonly interruption?: AbortSignal;
}

export interface CheckedApart extends Checked {
  /** One for each file whose analysis crashed or ran away. */
  readonly failures: readonly Problem[];
}

type Task = { readonly path: string; readonly inbox: Inbox };

const leftOut = (path: string): FileResult => ({ path, sort: "left-out", mayHoldProgram: true });

function undeliveredIn(paths: readonly string[], { offer, files }: Undelivered<number>): Remark {
  const { name, field, site, summary } = offer;
  const others = files.length > 1 ? ` and ${counted(files.length - 1, "other file")}` : "";
  return {
    code: "untracked-flow",
    severity: shortYearsIn(field.type).length > 0 ? "warning" : "note",
    at: site.at,
    message: `the year that ${summary.program} has in ${name} cannot be followed into ${paths[files[0]!]}${others}: shared data was still changing when the rounds of linking ran out; check fewer folders at a time`,
  };
}

/** `known` are the files that have failed already, and are not tried again. */
export async function checkApart(
  brief: Brief,
  workers: Workers,
  { jobs, onProgress, interruption }: Pace,
  known: readonly Problem[] = [],
): Promise<CheckedApart> {
  const failures = new Map(known.map((problem) => [problem.at.file, problem]));
  const isInterrupted = (): boolean => interruption?.aborted === true;

  const attempt = async ({ path, inbox }: Task): Promise<FileResult> => {
    const result = failures.has(path) ? undefined : await workers.file(path, inbox);
    if (result && !("failure" in result)) return result;
    if (result && !isInterrupted()) failures.set(path, limitProblem(path, result.failure));
    return leftOut(path);
  };

  /** The results are in the order of the tasks, whichever finishes first. */
  const round = async (tally: Tally, tasks: readonly Task[]): Promise<FileResult[]> => {
    const results = tasks.map(({ path }) => leftOut(path));
    const waiting = tasks.entries();
    const work = async (): Promise<void> => {
      for (const [place, task] of waiting) {
        if (isInterrupted()) return;
        tally.start(task.path);
        const result = (results[place] = await attempt(task));
        if (!isInterrupted())
          tally.finish(task.path, ["program", "left-out"].includes(result.sort));
      }
    };
    await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
    return results;
  };

  const firstRound = async (): Promise<{ exchange: Exchange; reports: Report[] } & Admitted> => {
    const tasks = [...brief.survey.files.values()].map((path) => ({ path, inbox: EMPTY_INBOX }));
    const tally = new Tally("checking", onProgress);
    tally.expect(likelyPrograms(brief.survey));
    const { programs, passedOver, problems } = admit(
      brief.survey,
      await round(tally, tasks),
      // A file with no header may be the copybook of a program that was not reached.
      ({ mayHoldProgram }) => mayHoldProgram && !isInterrupted(),
      ({ report }) => report?.sources ?? [],
    );
    const solved = programs.flatMap(({ path, report, outbox }) =>
      report && outbox ? [{ path, report, outbox }] : [],
    );
    return {
      exchange: new Exchange(isInterrupted() ? [] : solved, brief.options.items === true),
      paths: solved.map(({ path }) => path),
      reports: solved.map(({ report }) => report),
      passedOver: isInterrupted() ? [] : passedOver,
      problems,
    };
  };

  const { exchange, paths, reports, passedOver, problems } = await firstRound();
  const tally = new Tally("following calls", onProgress);
  while (!isInterrupted()) {
    const tasks = exchange.next();
    if (tasks.length === 0) break;
    const due = [...tasks.map(({ index }) => index), ...exchange.waiting()];
    tally.expect(due.map((index) => paths[index]!));
    const results = await round(
      tally,
      tasks.map(({ index, inbox }) => ({ path: paths[index]!, inbox })),
    );
    const taken = results.flatMap(({ report, outbox }, place) => {
      const { index } = tasks[place]!;
      if (report) reports[index] = report;
      return outbox ? [{ index, outbox }] : [];
    });
    if (!isInterrupted()) exchange.take(taken);
  }
  const failed = [...brief.survey.files.values()].flatMap((path) => failures.get(path) ?? []);
  const undelivered = isInterrupted()
    ? []
    : exchange.undelivered().map((each) => undeliveredIn(paths, each));
  const report = mergedReport(brief.settings, reports, [...problems, ...undelivered], failed);
  return { report, passedOver, failures: failed };
}

interface Admitted {
  readonly paths: readonly string[];
  readonly passedOver: readonly string[];
  readonly problems: readonly Problem[];
}
