/** Removes jumps from programs, or extracts a section, as drafts. It writes nothing. */
import { decodeSource, holdsProgram, procedureNamesOf } from "../../grammar/index.js";
import type { Program } from "../../engine/layout/program.js";
import { notFound } from "../base/refusal.js";
import { withDrafts, type DraftFile } from "../drafts/rewrite.js";
import { surveyOf } from "../load/survey.js";
import { draftRestructuring, type Job, type Restructured } from "../restructure/draft.js";
import { DraftReader } from "../restructure/draft-reader.js";
import type { Task } from "../restructure/tasks.js";
import type { Host, Workspace } from "../workspace.js";

export interface RestructureRequest extends Pick<Job, "linesOf"> {
  readonly programs: readonly Program[];
  /** Done in this order. A section is extracted from each program that has it. */
  readonly tasks: readonly Task[];
}

export const draftReaderFor = (
  { files, settings }: Host,
  { drafts, paths }: Workspace,
): DraftReader => new DraftReader(withDrafts(files, drafts), paths, settings);

const sectionNames = ({ unit }: Program): string[] =>
  procedureNamesOf(unit).map(({ text }) => text);

/** An extraction names a section as a PERFORM does, so `A THRU B` starts at A. */
const firstName = (section: string): string => section.trim().split(/\s+/)[0]!;

const appliesTo = (task: Task, program: Program): boolean =>
  task.kind !== "extract" || sectionNames(program).includes(firstName(task.section));

/** The new programs that the workspace's paths do not lead to. */
function unlistedAmong(
  { files, settings }: Host,
  workspace: Workspace,
  drafts: readonly DraftFile[],
): string[] {
  const made = drafts.filter(({ path, before, after }) => {
    const decoded = !before && decodeSource(path, after, settings);
    return decoded && "source" in decoded && holdsProgram(decoded.source);
  });
  if (made.length === 0) return [];
  const drafted = withDrafts(files, [...workspace.drafts, ...made]);
  const listed = new Set(surveyOf(drafted, workspace.paths, []).files.values());
  return made.map(({ path }) => path).filter((path) => !listed.has(path));
}

export function restructureWorkspace(
  host: Host,
  workspace: Workspace,
  { programs, tasks, linesOf }: RestructureRequest,
): Restructured {
  for (const task of tasks) {
    if (task.kind === "extract" && !programs.some((program) => appliesTo(task, program)))
      throw notFound("section", firstName(task.section), programs.flatMap(sectionNames));
  }
  const { estate, changes } = workspace;
  const job = { reader: draftReaderFor(host, workspace), estate, changes, linesOf };
  const done = draftRestructuring(job, programs, (program) =>
    tasks.filter((task) => appliesTo(task, program)),
  );
  return { ...done, added: unlistedAmong(host, workspace, done.drafts) };
}
