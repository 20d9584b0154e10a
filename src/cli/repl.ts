/** Starts the REPL. It loads no engine, so that the first prompt waits for none. */
import { nearest } from "../engine/base/nearest.js";
import { asWord } from "../repl/shell/words.js";
import type { Files } from "../workspace/files/files.js";
import { relativeTo } from "../workspace/files/paths.js";
import { Refusal } from "../workspace/base/refusal.js";
import { stopHandlingSignals } from "./interrupt.js";
import { settingsFrom, type Options } from "./options.js";
import type { Status } from "./output.js";

/** `subcommands` are what the first path may have been meant as. */
export async function repl(
  files: Files,
  paths: readonly string[],
  given: Options & { run?: boolean },
  subcommands: readonly string[],
): Promise<Status> {
  const [word] = paths;
  const meant = word !== undefined && !files.kindOf(word) && nearest(word, subcommands, true);
  if (meant)
    throw new Refusal(`there is no command, file or folder ${word}; the nearest is ${meant}`);
  const { settings: typed } = await settingsFrom(files, given);
  const inRoot = (path: string): string => relativeTo(files.root, path);
  const settings = {
    ...typed,
    include: typed.include.map(inRoot),
    seedingRules: inRoot(typed.seedingRules),
  };
  const isNotebook = paths.length === 1 && /\.md$/i.test(paths[0]!);
  const words = [...paths.map(asWord), ...(isNotebook && given.run ? ["--run"] : [])];
  const first = paths.length > 0 ? [`${isNotebook ? "open" : "load"} ${words.join(" ")}`] : [];
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === "dumb")
    return (await import("./supervise.js")).supervise(files.root, {
      name: "piped",
      settings,
      first,
    });
  // The screen has handlers of its own, which give the terminal back.
  stopHandlingSignals();
  // Ink draws no live frames where these are set, even on a terminal.
  for (const name of ["CI", "CONTINUOUS_INTEGRATION"]) delete process.env[name];
  return (await import("../repl/ui/terminal.js")).runTerminal(files.root, settings, first);
}
