import { posix } from "node:path";
import { analyse, type Analysis } from "../engine/analysis/analysis.js";
import { report } from "../engine/base/progress.js";
import { pathOf, type Program } from "../engine/layout/program.js";
import { notFound, Refusal } from "../workspace/base/refusal.js";
import { checkIsFile } from "../workspace/files/data.js";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import { load } from "../workspace/load/load.js";
import { onlyCobol } from "../workspace/load/only-cobol.js";
import { canStart, filesToCompile, mainPrograms } from "../workspace/run/cobc-sources.js";
import {
  DEFAULT_DIALECT,
  DEFAULT_SECONDS,
  withCompiled,
  type RunResult,
  type RunRequest,
} from "../workspace/run/cobc.js";
import { checkData, dataFileAt, type DataFile } from "../workspace/run/scratch-folder.js";
import { checkDate, type Settings } from "../workspace/settings/settings.js";
import { yearOf } from "../workspace/workspace.js";
import { bold, counted, indent } from "../reports/text/doc.js";
import { crashOf, endingOf, runDifferences } from "../reports/text/run.js";
import { settingsFrom, type Options } from "./options.js";
import { print, type Status } from "./output.js";
import type { RunOptions } from "./run-options.js";

interface Version {
  readonly analysis: Analysis;
  /** The programs to run, by name. */
  readonly mains: ReadonlyMap<string, Program>;
}

const MOST_LINES = 40;

function versionAt(files: Files, path: string, settings: Settings, given: RunOptions): Version {
  const own = load(files, [path], settings).estate;
  onlyCobol(own.programs, "compare");
  const libraries = (given.library ?? []).map(tidy);
  const estate = libraries.length > 0 ? load(files, [path, ...libraries], settings).estate : own;
  const options = { strict: false, unknown: false, thisYear: yearOf(settings.today) };
  const analysis = analyse(estate, [], options);
  const starters = estate.programs.filter(
    (program) => canStart(program) && own.sources.has(program.file.source.path),
  );
  const names = starters.map(({ name }) => name);
  const chosen = given.program?.map((name) => name.toUpperCase());
  const unknown = chosen?.find((name) => !names.includes(name));
  if (unknown) throw notFound(`main program in ${path} named`, unknown, names);
  const uncalled = new Set(mainPrograms(analysis));
  const mains = starters.filter((each) => chosen?.includes(each.name) ?? uncalled.has(each));
  if (mains.length === 0)
    throw new Refusal(`${path} holds only subprograms; compare a program that calls them`);
  const byName = new Map(mains.map((program) => [program.name, program]));
  const twin = mains.find((program) => byName.get(program.name) !== program);
  if (twin) throw new Refusal(`${path} holds several programs named ${twin.name}; compare files`);
  return { analysis, mains: byName };
}

function dataFileIn(files: Files, word: string): DataFile {
  const [, name, path = ""] = (!files.kindOf(word) && /^([^=]+)=(.+)$/.exec(word)) || [];
  return name ? dataFileAt(tidy(path), posix.normalize(name)) : dataFileAt(tidy(word));
}

/** Two runs that were both cut short prove nothing, however alike they are. */
function judge(
  title: string,
  [old, fresh]: readonly [RunResult, RunResult],
  seconds: number,
  most: number,
): Status {
  const differences = runDifferences(old, fresh, seconds, most);
  const failure = old.stopped ? endingOf(old, seconds) : crashOf(old);
  if (differences.length > 0) {
    print([[bold(title), ": ", { text: "differs", style: "warning" }], ...indent(differences)]);
    return 1;
  }
  if (failure) {
    print([[bold(title), `: not compared, since neither version finished: ${failure}`]]);
    return 2;
  }
  const alike = `${counted(old.stdout.length, "byte")} of output, ${counted(old.after.size, "file")}`;
  print([[bold(title), `: the same (${alike}, ${endingOf(old, seconds)})`]]);
  return 0;
}

export async function compare(
  files: Files,
  typed: readonly [string, string],
  given: Options & RunOptions,
): Promise<Status> {
  const { settings } = await settingsFrom(files, given);
  const { input, std = DEFAULT_DIALECT, limit: seconds = DEFAULT_SECONDS } = given;
  const data = (given.data ?? []).map((word) => dataFileIn(files, word));
  const requests = (given.on ?? [settings.today]).map((date): RunRequest => ({
    date: checkDate(date),
    seconds,
    files,
    data,
    input,
  }));
  checkData(files, data);
  if (input !== undefined) checkIsFile(files, input);
  const old = versionAt(files, tidy(typed[0]), settings, given);
  const fresh = versionAt(files, tidy(typed[1]), settings, given);

  const runsOf = ({ analysis }: Version, main: Program): Promise<RunResult[]> =>
    withCompiled(filesToCompile(analysis, main), std, async (start) => {
      const runs: RunResult[] = [];
      for (const request of requests) runs.push(await start(request));
      return runs;
    });
  // One program on each side is a pair, whatever their names.
  const isPair = old.mains.size === 1 && fresh.mains.size === 1;
  const names = new Set([...old.mains.keys(), ...(isPair ? [] : fresh.mains.keys())]);
  const statuses: Status[] = [];
  for (const [done, name] of [...names].entries()) {
    const before = old.mains.get(name);
    const after = isPair ? [...fresh.mains.values()][0] : fresh.mains.get(name);
    if (!before || !after) {
      print([[bold(name), `: only in ${typed[before ? 0 : 1]}`]]);
      statuses.push(1);
      continue;
    }
    report("comparing", done, names.size, pathOf(before));
    const [was, is] = [await runsOf(old, before), await runsOf(fresh, after)];
    requests.forEach(({ date }, index) => {
      const most = given.all ? Infinity : MOST_LINES;
      statuses.push(judge(`${name} on ${date}`, [was[index]!, is[index]!], seconds, most));
    });
  }
  return statuses.includes(2) ? 2 : statuses.includes(1) ? 1 : 0;
}
