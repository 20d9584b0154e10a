/** Every command is defined once. The prompt, scripts and notebooks all go through the table. */
import type { Draft } from "immer";
import type { Analysis } from "../../engine/analysis/analysis.js";
import type { DataInput } from "../../workspace/files/data.js";
import type { Host } from "../../workspace/workspace.js";
import type { Doc } from "../../reports/text/doc.js";
import type { Quoter } from "../../reports/text/source.js";
import type { Session } from "../session/session.js";
import type { LiveView } from "./live-view.js";
import type { Shell } from "./shell.js";

export type Group = "Look" | "Seed" | "Step" | "Explain" | "Windows" | "Change" | "Notebook";

/** What an argument is, for completion. */
export type ArgumentKind =
  | "path"
  | "program"
  | "item"
  | "place"
  | "paragraph"
  | "pass"
  | "type"
  | "code"
  | "filter"
  | "command"
  | "topic";

export interface Context extends Host {
  readonly session: Session;
  /** Refuses if nothing is loaded. */
  readonly analysis: Analysis;
  readonly quoter: Quoter;

  /** For the commands that act on the history or the notebook. */
  readonly shell: Shell;
}

export interface Result {
  /** The command's one change to the state. */
  readonly change?: (draft: Draft<Session>) => void;
  /** What to show. A function is given the state as it is after the change. */
  readonly output: Doc | ((after: Context) => Doc);
  /** The files that it has written. `undo` cannot go back past a change that came with any. */
  readonly wrote?: readonly string[];
  /** The data files that it has read. */
  readonly read?: readonly DataInput[];
}

export interface Command {
  readonly name: string;
  readonly group: Group;
  /** The arguments, as help shows them. */
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  /** The least and the most words that it takes. */
  readonly words: readonly [number, number];
  /** The kinds of its arguments. The last one repeats. */
  readonly takes?: readonly ArgumentKind[];
  /** The fixed words that it takes, for completion. */
  readonly keywords?: readonly string[];
  /** Which words are paths, where only some are. */
  readonly isPath?: (index: number, args: readonly string[]) => boolean;
  /** The command runs the user's programs, which a replay does only when it is allowed to. */
  readonly runsPrograms?: boolean;
  /** The command acts on the notebook, and does not become a cell. */
  readonly isOutside?: boolean;
  /** `text` is all that follows the name, as it was typed. */
  readonly run: (
    context: Context,
    args: readonly string[],
    text: string,
  ) => Result | Promise<Result>;
  /** What stands in for `run` while a COBOL2000 program is in use. It starts no process. */
  readonly inCalculus?: Command["run"] | "refused";
  /** On a terminal, what stands in for its output. It is given the state after the command. */
  readonly live?: (context: Context, args: readonly string[]) => LiveView | undefined;
}
