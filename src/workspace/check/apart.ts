/**
 * Drives the linker's worklist on threads. No program is kept: a file is read again for each of its
 * turns, so memory holds only summaries and reports.
 */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Problem } from "../../engine/base/problem.js";
import type {
  Recorded,
  RunSummary,
  Signature,
  Summary,
  Undelivered,
} from "../../engine/link/summary.js";
import { Worklist } from "../../engine/link/worklist.js";
import { shortYearsIn } from "../../engine/types/type.js";
import { counted } from "../base/figures.js";
import { admit, likelyPrograms } from "../load/survey.js";
import type { Report } from "../report/report.js";
import { FileJobs, type Scheduling, type Task } from "./file-jobs.js";
import type { CheckPlan, Checked, FileResult, Workers } from "./jobs.js";
import { mergedReport, type EstateFinding } from "./merge.js";
import { ProgressCounter } from "./progress-counter.js";

/**
 * To solve a file again it must be read again, so shared data wakes a few at a time: what those find
 * is known to the rest before their turn. It does not depend on the number of threads.
 */
const FILES_PER_ROUND = 32;
/** A large estate has about as many turns as files, and a small one enough for many rounds. */
const TURNS_PER_FILE = 1.25;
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
  private turnsLeft: number;
  /** Programs that share a copybook have the same shapes, and one copy of the text serves. */
  private readonly texts = new Map<string, string>();

  constructor(first: readonly FileResult[], isThorough: boolean) {
    const programs = first.flatMap(({ path, summary = [] }) =>
      summary.map((each) => ({ ...each, path })),
    );
    const paths = (this.paths = programs.map(({ path }) => path));
    this.programsByPath = groupedBy(paths.keys(), (program) => paths[program]!);
    this.turnsLeft = Math.max(
      Math.ceil(TURNS_PER_FILE * first.filter(({ summary }) => summary).length),
      FEWEST_TURNS,
    );
    const interfaces = programs.map((each) => each.interface);
    this.worklist = new Worklist<Recorded>(interfaces, {
      isThorough,
      isSameProvenance: (one, other) => one.chains === other.chains,
      ration: (waiting) => {
        const due = this.withTurns(waiting).slice(0, FILES_PER_ROUND);
        this.turnsLeft -= due.length;
        return due.flatMap((path) => this.programsByPath.get(path)!);
      },
    });
    this.take(first);
  }

  pathsOf(programs: readonly number[]): string[] {
    return [...new Set(programs.map((program) => this.paths[program]!))];
  }

  /** The files of these programs, as far as the turns for shared data reach. */
  withTurns(waiting: readonly number[]): string[] {
    return this.pathsOf(waiting).slice(0, this.turnsLeft);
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
        const contexts = new Map([...own.contexts].map(([key, run]) => [key, this.interned(run)]));
        const interned = { ...own, contexts, alone: this.interned(own.alone) };
        summaries.set(this.programsByPath.get(path)![place]!, interned);
      });
    }
    this.worklist.take(summaries);
  }

  private interned({ answers, requests, exports }: RunSummary<Recorded>): RunSummary<Recorded> {
    const one = (text: string): string =>
      this.texts.get(text) ?? this.texts.set(text, text).get(text)!;
    const intern = ({ shapes, provenance, ...rest }: Signature<Recorded>): Signature<Recorded> => {
      const landmarks = one(provenance.landmarks);
      return { ...rest, shapes: one(shapes), provenance: { ...provenance, landmarks } };
    };
    const passing = requests.map((each) => ({ ...each, passed: intern(each.passed) }));
    return { answers: answers.map(intern), requests: passing, exports };
  }
}

function findingFor(
  linking: Linking,
  { exported, programs }: Undelivered<Recorded>,
): EstateFinding {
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
async function readAll(
  { survey, options }: CheckPlan,
  jobs: FileJobs,
  counter: ProgressCounter,
): Promise<{ linking: Linking; problems: readonly Problem[]; passedOver: readonly string[] }> {
  counter.expect(likelyPrograms(survey));
  const tasks = [...survey.files.values()].map((path) => ({ path, inputs: [] }));
  const { programs, passedOver, problems } = admit(
    survey,
    await jobs.run(tasks, counter),
    // A file with no header may be the copybook of a program that was not reached.
    ({ mayHoldProgram }) => mayHoldProgram && !jobs.isInterrupted,
    ({ report }) => report?.sources ?? [],
  );
  const linking = new Linking(programs, options.items === true);
  return { linking, problems, passedOver: jobs.isInterrupted ? [] : passedOver };
}

/** `known` are the files that have failed already, and are not tried again. */
export async function checkApart(
  brief: CheckPlan,
  workers: Workers,
  scheduling: Scheduling,
  known: readonly Problem[] = [],
): Promise<CheckedApart> {
  const jobs = new FileJobs(workers, scheduling, known);
  const reading = new ProgressCounter("checking", scheduling.onProgress);
  const { linking, problems, passedOver } = await readAll(brief, jobs, reading);
  const { worklist, reports } = linking;
  const counter = new ProgressCounter("following calls", scheduling.onProgress);
  for (const batch of worklist.batches()) {
    if (jobs.isInterrupted) break;
    const paths = linking.pathsOf(batch);
    const tasks = paths.map((path) => linking.taskFor(path));
    counter.expect([...paths, ...linking.withTurns(worklist.shared.woken())]);
    linking.take(await jobs.run(tasks, counter));
  }
  const failures = [...brief.survey.files.values()].flatMap(
    (path) => jobs.failures.get(path) ?? [],
  );
  const undelivered = jobs.isInterrupted ? [] : worklist.shared.undelivered();
  const ofEstate = [...problems, ...undelivered.map((each) => findingFor(linking, each))];
  const report = mergedReport(brief.settings, [...reports.values()], ofEstate, failures);
  return { report, passedOver, failures };
}
