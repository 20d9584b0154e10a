/** What passes between the command line and the thread that runs a command. All is plain data. */
import type { Problem } from "../engine/base/problem.js";
import type { Progress } from "../engine/base/progress.js";
import type { Settings } from "../workspace/settings/settings.js";
import type { Options } from "./options.js";
import type { Status } from "./output.js";

export type Subcommand = "convert" | "restructure" | "verify" | "flow" | "compare" | "replay";

export type Invocation =
  | { readonly name: Subcommand; readonly paths: readonly string[]; readonly options: Options }
  /** The REPL on piped input. `first` are commands to start with. */
  | { readonly name: "piped"; readonly settings: Settings; readonly first: readonly string[] };

export const STREAMS = ["stdout", "stderr"] as const;
export type StreamName = (typeof STREAMS)[number];

export interface Setup {
  readonly root: string;
  readonly invocation: Invocation;
  /** One for each program that passed the time limit in an earlier attempt. */
  readonly leftOut: readonly Problem[];
  readonly terminals: readonly StreamName[];
  readonly cancelBuffer: SharedArrayBuffer;
}

export interface Output {
  readonly kind: "output";
  readonly stream: StreamName;
  readonly text: string;
}

export type Message =
  | Output
  | { readonly kind: "progress"; readonly progress: Progress }
  /** The part of the work that begins. With none, the command waits for input. */
  | { readonly kind: "task"; readonly task?: string }
  /** From here on, each program has this long. */
  | { readonly kind: "limit"; readonly seconds: number }
  /** The command has ended. It has no status if it was cancelled. */
  | { readonly kind: "done"; readonly status?: Status };
