/** The options that the commands share, laid over yearglass.json and the defaults. */
import { Option, type Command } from "commander";
import type { Files } from "../host/files.js";
import { tidy } from "../host/paths.js";
import {
  checkDate,
  defaultSettings,
  localToday,
  pivotIn,
  SETTINGS_FILE,
  windowIn,
  SOURCE_FORMATS,
  type Format,
  type Settings,
} from "../host/settings.js";
import { notFound } from "../refusal.js";

export type Given = Partial<Settings> & { readonly format?: Format; readonly pivot?: number };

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
    .option("--accept-suggestions", "take the seeds that names and pictures suggest")
    .option("--seeding-rules <file>", "the rules behind those suggestions")
    .addOption(new Option("--source-format <format>", "do not detect it").choices(SOURCE_FORMATS))
    .option("--encoding <name>", "do not detect it");
}

async function fromFile(files: Files): Promise<Given> {
  const bytes = files.read(SETTINGS_FILE);
  if (!bytes) return {};
  const { parseJson, settingsFileSchema } = await import("../host/schemas.js");
  return parseJson(settingsFileSchema, SETTINGS_FILE, bytes);
}

export async function settingsFrom(
  files: Files,
  given: Given,
): Promise<{ settings: Settings; format: Format }> {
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
  } = all;
  if (encoding !== undefined) {
    // The tables of encodings are large, and the first prompt must not wait for them.
    const { ENCODINGS, isKnownEncoding } = await import("../../grammar/index.js");
    if (!isKnownEncoding(encoding)) throw notFound("encoding", encoding, ENCODINGS);
  }
  const include = [...(given.include ?? []), ...(stored.include ?? [])].map(tidy);
  const settings = {
    include,
    today: checkDate(today),
    window: given.pivot ?? all.window,
    strict,
    unknown,
    acceptSuggestions,
    seedingRules: tidy(seedingRules),
    sourceFormat,
    encoding,
  };
  return { settings, format };
}
