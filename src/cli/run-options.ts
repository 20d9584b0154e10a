/** The options that say how programs are compiled and run. */
import type { Command } from "commander";
import { secondsIn } from "../workspace/settings/settings.js";

export interface RunOptions {
  readonly on?: readonly string[];
  readonly data?: readonly string[];
  readonly input?: string;
  readonly program?: readonly string[];
  readonly library?: readonly string[];
  readonly std?: string;
  readonly limit?: number;
  readonly all?: boolean;
}

const repeated = (word: string, earlier: string[] = []): string[] => [...earlier, word];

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
