import { createInterface } from "node:readline";
import { uncommittedIn } from "../../engine/session.js";
import { asWord } from "../commands/arguments.js";
import type { Files } from "../host/files.js";
import { relativeTo } from "../host/paths.js";
import { Shell } from "../shell.js";
import { BLANK, bold, command, counted } from "../views/doc.js";
import { settingsFrom, type Given } from "./options.js";
import { print, type Status } from "./output.js";

/** The same commands, line by line, with no Ink. It prints a transcript. */
async function runLines(shell: Shell, first: readonly string[]): Promise<Status> {
  let status: Status = 0;
  const run = async (line: string): Promise<boolean> => {
    if (/^\s*(#|$)/.test(line)) return true;
    const { output, failed } = await shell.execute(line);
    print([[command("› "), bold(line.trim())], ...output, BLANK]);
    if (failed) status = 2;
    return !failed;
  };
  // Commands that were meant for those programs must not run on none.
  for (const line of first) if (!(await run(line))) return 2;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    await run(line);
    if (shell.hasEnded) break;
  }
  if (shell.hasUnsavedChanges) {
    print(
      [
        [
          `yearglass: ${counted(uncommittedIn(shell.session), "change was", "changes were")} neither committed nor saved`,
        ],
      ],
      process.stderr,
    );
  }
  return status;
}

export async function repl(
  files: Files,
  paths: readonly string[],
  given: Given & { run?: boolean },
): Promise<Status> {
  const { settings } = await settingsFrom(files, given);
  const inRoot = (path: string): string => relativeTo(files.root, path);
  const shell = new Shell(files, {
    ...settings,
    include: settings.include.map(inRoot),
    seedingRules: inRoot(settings.seedingRules),
  });
  const isNotebook = paths.length === 1 && paths[0]!.endsWith(".md");
  const words = [...paths.map(asWord), ...(isNotebook && given.run ? ["--run"] : [])];
  const first = paths.length > 0 ? [`${isNotebook ? "open" : "load"} ${words.join(" ")}`] : [];
  if (!process.stdin.isTTY || !process.stdout.isTTY) return runLines(shell, first);
  // Ink draws no live frames where these are set, even on a terminal.
  for (const name of ["CI", "CONTINUOUS_INTEGRATION"]) delete process.env[name];
  const { runTerminal } = await import("../ui/terminal.js");
  await runTerminal(shell, first);
  return 0;
}
