/** Runs a program with GnuCOBOL, or two versions of some programs side by side. */
import { posix } from "node:path";
import { report } from "../../engine/base/progress.js";
import { pathOf, type Program } from "../../engine/layout/program.js";
import { notFound, Refusal } from "../base/refusal.js";
import { checkIsFile } from "../files/data.js";
import type { Files } from "../files/files.js";
import { onlyCobol } from "../load/load.js";
import { canStart, filesToCompile, mainPrograms } from "../run/cobc-sources.js";
import { compileAndRun, type RunRequest, type RunResult } from "../run/cobc.js";
import type { Host, Workspace } from "../workspace.js";
import { analysisOf } from "./analyse.js";
import { openWorkspace } from "./open.js";

function checkInputs(files: Files, { data, input }: RunRequest): void {
  for (const [index, { path, name }] of data.entries()) {
    checkIsFile(files, path);
    if (name === "" || posix.isAbsolute(name) || name.split(/[/\\]/).includes(".."))
      throw new Refusal(`${name} is not a name inside the folder that the program runs in`);
    if (data.findIndex((other) => other.name === name) < index)
      throw new Refusal(`two data files would both be named ${name}; give one another name`);
  }
  if (input !== undefined) checkIsFile(files, input);
}

/** Compiles a program and its callees as the workspace has them, drafts included, and runs it. */
export function runProgram(
  { files }: Host,
  workspace: Workspace,
  program: Program,
  request: RunRequest,
): Promise<RunResult[]> {
  if (!canStart(program))
    throw new Refusal(`${program.name} is a subprogram; run a program that calls it`);
  checkInputs(files, request);
  return compileAndRun(files, filesToCompile(analysisOf(workspace), program), request);
}

export interface CompareRequest extends RunRequest {
  /** The old version and the new: each a program, or a folder of them. */
  readonly paths: readonly [string, string];
  /** Programs that both versions call. */
  readonly libraries: readonly string[];
  /** The main programs to run. Without it, those that no other calls. */
  readonly programs?: readonly string[];
}

export type Compared =
  | { readonly kind: "alone"; readonly name: string; readonly version: 0 | 1 }
  | {
      readonly kind: "runs";
      readonly name: string;
      readonly old: RunResult;
      readonly fresh: RunResult;
    };

interface Version {
  readonly workspace: Workspace;
  /** The programs to run, by name. */
  readonly mains: ReadonlyMap<string, Program>;
}

function versionAt(host: Host, path: string, request: CompareRequest): Version {
  const { workspace: alone } = openWorkspace(host, [path]);
  const { estate: own } = alone;
  onlyCobol(own.programs, "compare");
  const { libraries } = request;
  const whole = libraries.length > 0 ? openWorkspace(host, [path, ...libraries]).workspace : alone;
  // The analysis is only asked which program calls which.
  const workspace = { ...whole, strict: false, unknown: false, conformance: false };
  const starters = workspace.estate.programs.filter(
    (program) => canStart(program) && own.sources.has(program.file.source.path),
  );
  const names = starters.map(({ name }) => name);
  const chosen = request.programs?.map((name) => name.toUpperCase());
  const unknown = chosen?.find((name) => !names.includes(name));
  if (unknown) throw notFound(`main program in ${path} named`, unknown, names);
  const uncalled = new Set(mainPrograms(analysisOf(workspace)));
  const mains = starters.filter((each) => chosen?.includes(each.name) ?? uncalled.has(each));
  if (mains.length === 0)
    throw new Refusal(`${path} holds only subprograms; compare a program that calls them`);
  const byName = new Map(mains.map((program) => [program.name, program]));
  const twin = mains.find((program) => byName.get(program.name) !== program);
  if (twin) throw new Refusal(`${path} holds several programs named ${twin.name}; compare files`);
  return { workspace, mains: byName };
}

/** Gives each pair of runs as soon as its program has been run. */
export async function* compareVersions(
  host: Host,
  request: CompareRequest,
): AsyncGenerator<Compared> {
  checkInputs(host.files, request);
  const old = versionAt(host, request.paths[0], request);
  const fresh = versionAt(host, request.paths[1], request);
  // One program on each side is a pair, whatever their names.
  const isPair = old.mains.size === 1 && fresh.mains.size === 1;
  const names = new Set([...old.mains.keys(), ...(isPair ? [] : fresh.mains.keys())]);
  for (const [done, name] of [...names].entries()) {
    const before = old.mains.get(name);
    const after = isPair ? [...fresh.mains.values()][0] : fresh.mains.get(name);
    if (!before || !after) {
      yield { kind: "alone", name, version: before ? 0 : 1 };
      continue;
    }
    report("comparing", done, names.size, pathOf(before));
    const oldRuns = await runProgram(host, old.workspace, before, request);
    const freshRuns = await runProgram(host, fresh.workspace, after, request);
    for (const [index, run] of oldRuns.entries())
      yield { kind: "runs", name, old: run, fresh: freshRuns[index]! };
  }
}
