import { posix } from "node:path";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import { compareVersions } from "../workspace/operations/run.js";
import type { RunResult } from "../workspace/run/cobc.js";
import { dataFileAt, type DataFile } from "../workspace/run/scratch-folder.js";
import { checkDate } from "../workspace/settings/settings.js";
import { bold, counted, indent } from "../reports/text/doc.js";
import { crashOf, endingOf, runDifferences } from "../reports/text/run.js";
import { settingsFrom } from "./options.js";
import { print, type Status } from "./output.js";
import type { Call } from "./subcommand.js";

interface RunOptions {
  readonly on?: readonly string[];
  readonly data?: readonly string[];
  readonly input?: string;
  readonly program?: readonly string[];
  readonly library?: readonly string[];
  readonly std?: string;
  readonly limit?: number;
  readonly all?: boolean;
}

const MOST_LINES = 40;

function dataFileIn(files: Files, word: string): DataFile {
  const [, name, path = ""] = (!files.kindOf(word) && /^([^=]+)=(.+)$/.exec(word)) || [];
  return name ? dataFileAt(tidy(path), posix.normalize(name)) : dataFileAt(tidy(word));
}

/** Two runs that were both cut short prove nothing, however alike they are. */
function printComparison(name: string, old: RunResult, fresh: RunResult, most: number): Status {
  const title = `${name} on ${old.date}`;
  const differences = runDifferences(old, fresh, most);
  const failure = old.stopped ? endingOf(old) : crashOf(old);
  if (differences.length > 0) {
    print([[bold(title), ": ", { text: "differs", style: "warning" }], ...indent(differences)]);
    return 1;
  }
  if (failure) {
    print([[bold(title), `: not compared, since neither version finished: ${failure}`]]);
    return 2;
  }
  const alike = `${counted(old.stdout.length, "byte")} of output, ${counted(old.after.size, "file")}`;
  print([[bold(title), `: the same (${alike}, ${endingOf(old)})`]]);
  return 0;
}

export async function run({ files, paths, options }: Call<RunOptions>): Promise<Status> {
  const { settings } = await settingsFrom(files, options);
  const comparison = compareVersions(
    { files, settings },
    {
      paths: [tidy(paths[0]!), tidy(paths[1]!)],
      libraries: (options.library ?? []).map(tidy),
      programs: options.program,
      data: (options.data ?? []).map((word) => dataFileIn(files, word)),
      dates: (options.on ?? [settings.today]).map(checkDate),
      input: options.input,
      seconds: options.limit,
      dialect: options.std,
    },
  );
  const most = options.all ? Infinity : MOST_LINES;
  let worst: Status = 0;
  for await (const each of comparison) {
    if (each.kind === "alone") print([[bold(each.name), `: only in ${paths[each.version]}`]]);
    const status =
      each.kind === "alone" ? 1 : printComparison(each.name, each.old, each.fresh, most);
    if (status > worst) worst = status;
  }
  return worst;
}
