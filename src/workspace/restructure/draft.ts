/** Restructures programs into drafts. One that cannot be done safely is left, and the others go on. */
import { posix } from "node:path";
import { statementsOf, type ParsedFile, type SourceFile } from "../../grammar/index.js";
import type { Change } from "../../engine/annotate/overlay.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { mapWithProgress } from "../../engine/base/progress.js";
import { estateOf, type Estate } from "../../engine/layout/estate.js";
import type { Program } from "../../engine/layout/program.js";
import type { Obstacle } from "../../engine/model/control/read.js";
import { Refusal } from "../base/refusal.js";
import { sameBytes } from "../base/replacement.js";
import type { Drafted, DraftFile } from "../drafts/rewrite.js";
import { onlyCobol } from "../load/load.js";
import { placedIn, type Remark } from "./remarks.js";
import { counterpart, type DraftReader } from "./draft-reader.js";
import { prepared } from "./annotations.js";
import type { Task } from "./tasks.js";
import { afterTask, jumpsOf, refusalOf, startOf, type Rewriting } from "./work.js";

export interface Measure {
  readonly goTos: number;
  readonly lines: number;
}

/** What became of one program. It holds no syntax tree, since there may be hundreds. */
export interface ProgramResult extends Pick<Rewriting, "passes" | "flags" | "parameters"> {
  readonly name: string;
  readonly path: string;
  readonly status: "changed" | "unchanged" | "refused";
  readonly before: Measure;
  readonly after: Measure;
  /** The count of jumps before the first pass. */
  readonly jumps: number;
  /** Why the program is refused, or else which of its jumps stay. */
  readonly remarks: readonly Obstacle[];
}

export interface Restructured extends Drafted {
  readonly results: readonly ProgramResult[];
}

export interface Job {
  readonly reader: DraftReader;
  readonly estate: Estate;
  readonly changes: readonly Change[];
  /** The version of a file that the lines of remarks are counted in. */
  readonly linesOf: "old" | "new";
}

/** A program's lines run to where the next is named, so that those of a file add up. */
export function measureOf(program: Program): Measure {
  const { source } = program.file;
  const own = estateOf([program.file]).programs.filter(
    ({ unit }) => unit.name.at.file === source.path,
  );
  const index = own.indexOf(program);
  const start = index === 0 ? 1 : program.unit.name.at.line;
  const end = own[index + 1]?.unit.name.at.line ?? source.lines.length + 1;
  return {
    goTos: statementsOf(program.unit).filter(({ kind }) => kind === "go-to").length,
    lines: index < 0 ? 0 : end - start,
  };
}

export function draftBetween(old: SourceFile, fresh: SourceFile): DraftFile[] {
  const { path, bytes: before, lines: linesBefore } = old;
  if (sameBytes(before, fresh.bytes)) return [];
  return [{ path, before, linesBefore, after: fresh.bytes, linesAfter: fresh.lines }];
}

/** A new subprogram is named as its file is, and a CALL must find no other program of that name. */
function checkNamesAreFree({ programs }: Estate, made: readonly DraftFile[]): void {
  const names = made.map(({ path }) => posix.parse(path).name.toUpperCase());
  const rival = programs.find(({ name }) => names.includes(name.toUpperCase()));
  if (rival) throw new Refusal(`${rival.name} is already a program, in ${rival.file.source.path}`);
}

/** `work` is absent for a program that is refused. The remarks' lines are counted in `source`. */
export function resultOf(
  old: Program,
  work: Rewriting | undefined,
  all: readonly Remark[],
  source: SourceFile,
): ProgramResult {
  const { program, passes, flags, parameters } = work ?? startOf(old);
  const remarks = all.map((remark) => placedIn(source, remark));
  const isSame = sameBytes(program.file.source.bytes, old.file.source.bytes);
  return {
    name: old.name,
    path: old.file.source.path,
    status: !work ? "refused" : isSame ? "unchanged" : "changed",
    before: measureOf(old),
    after: measureOf(program),
    jumps: jumpsOf(old),
    ...{ passes, flags, parameters, remarks },
  };
}

interface Attempt {
  readonly work?: Rewriting;
  readonly remarks: readonly Remark[];
  readonly changes: readonly Change[];
}

function attempt(job: Job, start: Rewriting, tasks: readonly Task[]): Attempt {
  const { reader, estate, changes } = job;
  const { program } = start;
  try {
    const movesData = tasks.some(({ kind }) => kind === "extract");
    const { annotated, changesIn } = prepared(reader, job, program, movesData);
    let work: Rewriting = { ...start, program: annotated };
    for (const task of tasks) work = afterTask(reader, work, task);
    checkNamesAreFree(estate, work.made);
    if (work.program === annotated) return { work: start, remarks: work.kept, changes };
    return { work, remarks: work.kept, changes: changesIn(work.program.file) };
  } catch (error) {
    return { remarks: [refusalOf(program, error)], changes };
  }
}

/** Programs that share a file are done in turn, each on the text that the last one left. */
export function draftRestructuring(
  job: Job,
  programs: readonly Program[],
  tasksFor: (program: Program) => readonly Task[],
): Restructured {
  let { changes } = job;
  let made: readonly DraftFile[] = [];
  const drafts: DraftFile[] = [];
  const doFile = ([old, own]: [ParsedFile, Program[]]): ProgramResult[] => {
    let file = old;
    const attempts = own.map((each) => {
      const program = counterpart(each, file);
      const done = attempt({ ...job, changes }, startOf(program, made), tasksFor(each));
      if (done.work) [file, made, changes] = [done.work.program.file, done.work.made, done.changes];
      return { program, ...done };
    });
    drafts.push(...draftBetween(old.source, file.source));
    const { source } = job.linesOf === "old" ? old : file;
    return attempts.map(({ program, work, remarks }) => resultOf(program, work, remarks, source));
  };
  const byFile = [...groupedBy(onlyCobol(programs, "restructuring"), ({ file }) => file)];
  const results = mapWithProgress("restructuring", byFile, doFile, ([file]) => file.source.path);
  return { results: results.flat(), drafts: [...drafts, ...made], changes };
}
