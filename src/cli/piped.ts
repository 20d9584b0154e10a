import { createInterface } from "node:readline";
import { afterWriting, stopIfCancelled } from "../workspace/base/cancel.js";
import type { Files } from "../workspace/files/files.js";
import type { Settings } from "../workspace/settings/settings.js";
import { uncommittedIn } from "../workspace/workspace.js";
import { BLANK, bold, command, counted } from "../reports/text/doc.js";
import { COMMANDS } from "../repl/commands/table.js";
import { Shell } from "../repl/shell/shell.js";
import { print, warn, type Status } from "./output.js";
import type { Call } from "./subcommand.js";

/** The same commands, line by line, with no Ink. It prints a transcript. */
export async function runLines(
  files: Files,
  settings: Settings,
  first: readonly string[],
  announce: Call["announce"],
): Promise<Status> {
  const shell = new Shell(files, settings, COMMANDS);
  let status: Status = 0;
  const run = async (line: string): Promise<boolean> => {
    if (/^\s*(#|$)/.test(line)) return true;
    stopIfCancelled();
    announce(line.trim());
    const { output, failed } = await shell.execute(line);
    print([[command("› "), bold(line.trim())], ...output, BLANK]);
    announce();
    afterWriting();
    if (failed) status = 2;
    return !failed;
  };
  announce();
  // Commands that were meant for those programs must not run on none.
  for (const line of first) if (!(await run(line))) return 2;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    await run(line);
    if (shell.hasEnded) break;
  }
  // An interruption ends the input.
  stopIfCancelled();
  const lost = counted(uncommittedIn(shell.session), "change was", "changes were");
  if (shell.hasUnsavedChanges) warn(`${lost} neither committed nor saved`);
  return status;
}
