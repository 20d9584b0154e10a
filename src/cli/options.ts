/** The options that the commands share, laid over yearglass.json and the defaults. */
import { availableParallelism } from "node:os";
import { Option, type Command } from "commander";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import {
  checkDate,
  defaultSettings,
  FAIL_ON,
  FORMATS,
  jobsIn,
  localToday,
  pivotIn,
  secondsIn,
  SETTINGS_FILE,
  windowIn,
  SOURCE_FORMATS,
  type FailOn,
  type Format,
  type Settings,
} from "../workspace/settings/settings.js";
import { notFound } from "../workspace/base/refusal.js";

/** The settings of a report. A notebook records none of them. */
export interface Reporting {
  readonly format: Format;
  /** False sets aside the one that yearglass.json names. */
  readonly baseline?: string | false;
  readonly failOn: FailOn;
  /** How many programs to analyse at once. */
  readonly jobs: number;
  /** The seconds that one program may take. */
  readonly timeLimit: number;
}

/** Each thread has a heap of its own, so more than this must be asked for. */
const MOST_JOBS_UNASKED = 4;
const DEFAULT_TIME_LIMIT = 120;

export type Options = Partial<Settings & Reporting> & { readonly pivot?: number };

export function withSharedOptions(command: Command): Command {
  return command
    .option(
      "-I, --include <dir>",
      "look for copybooks here too; may be repeated",
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    )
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
    .addOption(new Option("--format <format>", "the kind of report").choices(FORMATS))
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
  const all = { ...defaultSettings(localToday()), ...stored, ...given };
  const {
    today,
    strict,
    unknown,
    acceptSuggestions,
    seedingRules,
    sourceFormat,
    encoding,
    format = "text",
    baseline,
    failOn = "error",
    jobs = Math.min(availableParallelism(), MOST_JOBS_UNASKED),
    timeLimit = DEFAULT_TIME_LIMIT,
  } = all;
  if (encoding !== undefined) {
    // The tables of encodings are large, and the first prompt must not wait for them.
    const { ENCODINGS, isKnownEncoding } = await import("../grammar/index.js");
    if (!isKnownEncoding(encoding)) throw notFound("encoding", encoding, ENCODINGS);
  }
  const include = [...(given.include ?? []), ...(stored.include ?? [])].map(tidy);
  const settings = {
    include,
    today: checkDate(today),
    window: given.pivot ?? all.window,
    strict,
    unknown,
    conformance: all.conformance || undefined,
    acceptSuggestions,
    seedingRules: tidy(seedingRules),
    sourceFormat,
    encoding,
  };
  return { settings, format, baseline, failOn, jobs, timeLimit };
}
