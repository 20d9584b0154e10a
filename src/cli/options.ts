/** The options that the commands share, laid over yearglass.json and the defaults. */
import { availableParallelism } from "node:os";
import { Option, type Command } from "commander";
import { notFound } from "../workspace/base/refusal.js";
import type { Files } from "../workspace/files/files.js";
import {
  FAIL_ON,
  FORMATS,
  jobsIn,
  pivotIn,
  secondsIn,
  SETTINGS_FILE,
  settingsOf,
  SOURCE_FORMATS,
  windowIn,
  type FailOn,
  type Format,
  type Settings,
} from "../workspace/settings/settings.js";

/** The settings of a report. A notebook records none of them. */
export interface Reporting {
  readonly format: Format;
  /** The baseline's path. False sets aside the one that yearglass.json names. */
  readonly baseline?: string | false;
  readonly failOn: FailOn;
  /** How many programs to analyse at once. */
  readonly jobs: number;
  /** The seconds that one program may take. */
  readonly timeLimit: number;
}

/** The most threads without `--jobs`, since each has a heap of its own. */
const MOST_JOBS_UNASKED = 4;
const DEFAULT_TIME_LIMIT = 120;

/** The options as they were typed. `format` is a string, since `flow` has formats of its own. */
export interface Options extends Partial<Settings>, Partial<Omit<Reporting, "format">> {
  readonly format?: string;
  readonly pivot?: number;
}

export const repeated = (word: string, earlier: string[] = []): string[] => [...earlier, word];

export const formatOption = (formats: readonly string[], of = "report"): Option =>
  new Option("--format <format>", `the kind of ${of}`).choices(formats);

export function withSharedOptions(command: Command): Command {
  return command
    .option("-I, --include <dir>", "look for copybooks here too; may be repeated", repeated)
    .option("--today <date>", "the date to judge windows by, as 2030-01-31")
    .addOption(
      new Option("--window <year>", "the first year of the window, as 1950; -60 slides")
        .argParser(windowIn)
        .conflicts("pivot"),
    )
    .option("--pivot <number>", "the same as --window 19xx", pivotIn)
    .option("--strict", "the published type system, and nothing more")
    .option("--unknown", "list each comparison and sum on unknown types")
    .option("--conformance", "warn of what breaks certain rules of COBOL 2002")
    .option("--accept-suggestions", "take the seeds that names and pictures suggest")
    .option("--seeding-rules <file>", "the rules behind those suggestions")
    .addOption(new Option("--source-format <format>", "do not detect it").choices(SOURCE_FORMATS))
    .option("--encoding <name>", "do not detect it")
    .option("--jobs <number>", "how many threads check may use", jobsIn);
}

export function withTimeLimit(command: Command): Command {
  const help = `give up on a program after this; default ${DEFAULT_TIME_LIMIT}`;
  return command.option("--time-limit <seconds>", help, secondsIn);
}

export function withCheckOptions(command: Command): Command {
  return withTimeLimit(command)
    .option("--items", "add every item's layout and type")
    .addOption(formatOption(FORMATS))
    .option("--baseline <file>", "report only the findings that are not in this file")
    .option("--no-baseline", "set aside the baseline that yearglass.json names")
    .option("--update-baseline", "write all that is found now to the baseline")
    .addOption(
      new Option(
        "--fail-on <severity>",
        "give status 1 for this or worse; the default is error",
      ).choices(FAIL_ON),
    );
}

export function withRunOptions(command: Command): Command {
  return command
    .option("--on <date>", "run on this date, and not today; may be repeated", repeated)
    .option("--data <[name=]file>", "copy a file to where they run; may be repeated", repeated)
    .option("--input <file>", "their standard input")
    .option("--program <name>", "run only this program of the folders; may be repeated", repeated)
    .option("--library <path>", "programs that both versions call; may be repeated", repeated)
    .option("--std <dialect>", "cobc's dialect (default: ibm)")
    .option("--limit <seconds>", "kill a run that takes longer (default: 10)", secondsIn)
    .option("--all", "show every line that differs");
}

/** `what` is what `--out` writes. */
export function withDestination(command: Command, what: string): Command {
  return command
    .option("--out <dir>", `write ${what} here`)
    .addOption(new Option("--in-place", "show the diff, and replace the sources").conflicts("out"));
}

async function fromFile(files: Files): Promise<Options> {
  const bytes = files.read(SETTINGS_FILE);
  if (!bytes) return {};
  const { parseJson, settingsFileSchema } = await import("../workspace/settings/schemas.js");
  return parseJson(settingsFileSchema, SETTINGS_FILE, bytes);
}

export async function settingsFrom(
  files: Files,
  given: Options,
): Promise<{ settings: Settings } & Reporting> {
  const stored = await fromFile(files);
  const all = { ...stored, ...given };
  const { encoding } = all;
  if (encoding !== undefined) {
    // The tables of encodings are large, and the first prompt must not wait for them.
    const { ENCODINGS, isKnownEncoding } = await import("../grammar/index.js");
    if (!isKnownEncoding(encoding)) throw notFound("encoding", encoding, ENCODINGS);
  }
  const include = [...(given.include ?? []), ...(stored.include ?? [])];
  return {
    settings: settingsOf({ ...all, include, window: given.pivot ?? all.window }),
    format: FORMATS.find((each) => each === all.format) ?? "text",
    baseline: all.baseline,
    failOn: all.failOn ?? "error",
    jobs: all.jobs ?? Math.min(availableParallelism(), MOST_JOBS_UNASKED),
    timeLimit: all.timeLimit ?? DEFAULT_TIME_LIMIT,
  };
}
