/**
 * Drives the linker's worklist on threads. No program is kept: a file is read again for each of its
 * turns, so memory holds only summaries and reports.
 */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Problem } from "../../engine/base/problem.js";
import type { Recorded, Signature, Summary, Undelivered } from "../../engine/link/summary.js";
import { Worklist } from "../../engine/link/worklist.js";
import { shortYearsIn } from "../../engine/types/type.js";
import { counted } from "../base/figures.js";
import { admit, likelyPrograms } from "../load/survey.js";
import type { Report } from "../report/report.js";
import { FileJobs, type Pace, type Task } from "./file-jobs.js";
import type { Brief, Checked, FileResult, Workers } from "./jobs.js";
import { mergedReport, type Remark } from "./merge.js";
import { Tally } from "./tally.js";

/**
 * To solve a file again it must be read again, so shared data wakes a few at a time: what those find
 * is known to the rest before their turn. It does not depend on the number of threads.
 */
const PROGRAMS_PER_ROUND = 32;
/** A large estate has about as many turns as programs, and a small one enough for many rounds. */
const TURNS_PER_PROGRAM = 1.25;
const FEWEST_TURNS = 800;

export interface CheckedApart extends Checked {
  /** One for each file whose analysis crashed or ran away. */
  readonly failures: readonly Problem[];
}

/** An estate that has been read once, and is being linked. */
class Linking {
  readonly worklist: Worklist<Recorded>;
  /** The latest of each file, by its path. */
  readonly reports = new Map<string, Report>();
  /** The file of each program. */
  readonly paths: readonly string[];
  private readonly programsByPath: ReadonlyMap<string, readonly number[]>;
  /** Programs that share a copybook have the same shapes, and one copy of the text serves. */
  private readonly texts = new Map<string, string>();

  constructor(first: readonly FileResult[], isThorough: boolean) {
    const programs = first.flatMap(({ path, summary = [] }) =>
      summary.map((each) => ({ ...each, path })),
    );
    const paths = (this.paths = programs.map(({ path }) => path));
    this.programsByPath = groupedBy(paths.keys(), (program) => paths[program]!);
    const total = Math.max(Math.ceil(TURNS_PER_PROGRAM * programs.length), FEWEST_TURNS);
    this.worklist = new Worklist<Recorded>(
      programs.map((each) => each.interface),
      {
        isThorough,
        isSameProvenance: (one, other) => one.chains === other.chains,
        budget: { perRound: PROGRAMS_PER_ROUND, total },
      },
    );
    this.take(first);
  }

  pathsOf(programs: readonly number[]): string[] {
    return [...new Set(programs.map((program) => this.paths[program]!))];
  }

  /** A report is of a whole file, so all of its programs are solved together. */
  taskFor(path: string): Task {
    const programs = this.programsByPath.get(path) ?? [];
    return { path, inputs: programs.map((program) => this.worklist.inputFor(program)) };
  }

  take(results: readonly FileResult[]): void {
    const summaries = new Map<number, Summary<Recorded>>();
    for (const { path, report, summary = [] } of results) {
      if (report) this.reports.set(path, report);
      summary.forEach(({ summary: own }, place) => {
        const alone = {
          ...own.alone,
          answers: own.alone.answers.map((each) => this.interned(each)),
        };
        summaries.set(this.programsByPath.get(path)![place]!, { ...own, alone });
      });
    }
    this.worklist.take(summaries);
  }

  private interned({ shapes, provenance, ...rest }: Signature<Recorded>): Signature<Recorded> {
    const one = (text: string): string =>
      this.texts.get(text) ?? this.texts.set(text, text).get(text)!;
    const landmarks = one(provenance.landmarks);
    return { ...rest, shapes: one(shapes), provenance: { ...provenance, landmarks } };
  }
}

function remarkOn(linking: Linking, { exported, programs }: Undelivered<Recorded>): Remark {
  const { name, field, site, signature } = exported;
  const [first, ...rest] = linking.pathsOf(programs);
  const others = rest.length > 0 ? ` and ${counted(rest.length, "other file")}` : "";
  return {
    code: "untracked-flow",
    severity: shortYearsIn(field.type).length > 0 ? "warning" : "note",
    at: site.at,
    message: `the year that ${signature.program} has in ${name} cannot be followed into ${first}${others}: shared data was still changing when the rounds of linking ran out; check fewer folders at a time`,
  };
}

/** Reads every file, and solves each program with no word of the others. */
async function readAll({ survey, options }: Brief, jobs: FileJobs, tally: Tally) {
  tally.expect(likelyPrograms(survey));
  const tasks = [...survey.files.values()].map((path) => ({ path, inputs: [] }));
  const { programs, passedOver, problems } = admit(
    survey,
    await jobs.run(tasks, tally),
    // A file with no header may be the copybook of a program that was not reached.
    ({ mayHoldProgram }) => mayHoldProgram && !jobs.isInterrupted,
    ({ report }) => report?.sources ?? [],
  );
  const linking = new Linking(programs, options.items === true);
  return { linking, problems, passedOver: jobs.isInterrupted ? [] : passedOver };
}

/** `known` are the files that have failed already, and are not tried again. */
export async function checkApart(
  brief: Brief,
  workers: Workers,
  pace: Pace,
  known: readonly Problem[] = [],
): Promise<CheckedApart> {
  const jobs = new FileJobs(workers, pace, known);
  const reading = new Tally("checking", pace.onProgress);
  const { linking, problems, passedOver } = await readAll(brief, jobs, reading);
  const { worklist, reports } = linking;
  const tally = new Tally("following calls", pace.onProgress);
  for (const batch of worklist.batches()) {
    if (jobs.isInterrupted) break;
    const tasks = linking.pathsOf(batch).map((path) => linking.taskFor(path));
    tally.expect(linking.pathsOf([...batch, ...worklist.waitingForShared()]));
    linking.take(await jobs.run(tasks, tally));
  }
  const failures = [...brief.survey.files.values()].flatMap(
    (path) => jobs.failures.get(path) ?? [],
  );
  const undelivered = jobs.isInterrupted ? [] : worklist.shared.undelivered();
  const remarks = [...problems, ...undelivered.map((each) => remarkOn(linking, each))];
  const report = mergedReport(brief.settings, [...reports.values()], remarks, failures);
  return { report, passedOver, failures };
}
