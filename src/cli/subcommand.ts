/** What the subcommands on the command thread share. Each is its options, an operation and a view. */
import type { Problem } from "../engine/base/problem.js";
import type { Estate } from "../engine/layout/estate.js";
import { outputsTo } from "../workspace/drafts/out-folder.js";
import type { DraftFile } from "../workspace/drafts/rewrite.js";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import { openWorkspace } from "../workspace/operations/open.js";
import type { Host, Workspace } from "../workspace/workspace.js";
import { diffView } from "../reports/text/diff.js";
import { BLANK } from "../reports/text/doc.js";
import { settingsFrom, type Options } from "./options.js";
import { print, printPassedOver, warn } from "./output.js";

/** `Own` are the subcommand's own options. */
export interface Call<Own = object> {
  readonly files: Files;
  /** The paths as they were typed. */
  readonly paths: readonly string[];
  readonly options: Options & Own;
  /** One for each program that passed the time limit in an earlier attempt. */
  readonly leftOut: readonly Problem[];
  /** Names the part of the work that begins, or with nothing, says that it waits for input. */
  readonly announce: (task?: string) => void;
}

export const HOW_TO_GIVE_WINDOW = "--window 1950 or --pivot 50";

export async function openCall({
  files,
  paths,
  options,
  leftOut,
}: Call): Promise<{ host: Host; workspace: Workspace; isJson: boolean }> {
  const { settings, format } = await settingsFrom(files, options);
  const host = { files, settings };
  const { workspace, passedOver } = openWorkspace(host, paths.map(tidy), leftOut);
  printPassedOver(passedOver);
  return { host, workspace, isJson: format === "json" };
}

export function printUnreadable({ unreadable }: Estate): void {
  warn(...unreadable.map(({ at, message }) => `${at.file}: ${message}`));
}

export interface Destination {
  readonly out?: string;
  readonly inPlace?: boolean;
}

/** Gives a sentence that says what was written. Diffs are for a text report with no `--out`. */
export function deliver(
  { files, options: { out, inPlace } }: Call<Destination>,
  estate: Estate,
  drafts: readonly DraftFile[],
  isJson: boolean,
): string {
  if (out !== undefined) {
    files.replace(outputsTo(files, tidy(out), estate, drafts));
    return `Written to ${out}.`;
  }
  if (!isJson) {
    for (const { path, linesBefore, linesAfter } of drafts)
      print([...diffView(path, linesBefore, linesAfter), BLANK]);
  }
  if (!inPlace) return "Nothing was written: give --out DIR or --in-place.";
  files.replace(drafts);
  return "The sources were replaced.";
}
