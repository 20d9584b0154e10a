/**
 * Runs cells again, for a replay or after an edit. The shell that does it is handed a sandbox and
 * nothing else, so no command that a cell may name has a way to write a file.
 */
import { Refusal } from "../../workspace/base/refusal.js";
import type { DataInput } from "../../workspace/files/data.js";
import { Sandbox } from "../../workspace/files/sandbox.js";
import { plainText, type Doc } from "../../reports/text/doc.js";
import { NO_FILE_USE, type CellEntry } from "../notebook/entry.js";
import type { Cell } from "../notebook/notebook.js";
import { contentOf, type Versions } from "../notebook/versions.js";
import { failureView } from "../views/cells.js";
import { Shell } from "./shell.js";

/** The output of a `run` cell whose saved output may be stale. Programs run only on request. */
export const NOT_RUN =
  "Not run since what it rests on changed. `edit` runs it, given its command.\n";

export class Rerun {
  readonly shell: Shell;
  private readonly sandbox: Sandbox;

  /** The files seem to be as they were before the cell numbered `first`. */
  constructor(
    { files, settings, commands }: Pick<Shell, "files" | "settings" | "commands">,
    private readonly versions: Versions,
    first = 1,
  ) {
    this.sandbox = new Sandbox(files);
    this.shell = new Shell(this.sandbox, settings, commands);
    this.sandbox.hold(settings.seedingRules, contentOf(files, settings.seedingRules));
    for (const [path, all] of versions)
      this.sandbox.hold(path, (all.findLast(({ cell }) => cell < first) ?? all[0])?.bytes);
  }

  /** Brings in what others had changed by the time of the cell that had this number. */
  reach(number: number): void {
    for (const [path, all] of this.versions) {
      const met = all.findLast(({ cell, by }) => cell === number && by === "outside");
      if (met) this.sandbox.hold(path, met.bytes);
    }
  }

  /** A cell that is refused keeps its place. Any other exception, as of cancelling, ends the rerun. */
  async run({ command }: Cell, id: symbol): Promise<Doc> {
    try {
      if (this.shell.commandIn(command)?.isOutside) throw new Refusal(`${command} is no cell`);
      return await this.shell.perform(command, id);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const output = failureView(error);
      this.add({ id, command, output: plainText(output), status: "failed", data: [] });
      return output;
    }
  }

  /** Puts a cell in its place without running it. */
  hold({ command, output }: Cell, id: symbol, data: readonly DataInput[]): void {
    this.add({ id, command, output, status: "held", data });
  }

  /** Keeps a cell without running it, since nothing that it rests on has changed. */
  keep(entry: CellEntry): void {
    for (const { path, after } of entry.wrote) this.sandbox.hold(path, after);
    this.shell.setEntries([...this.shell.entries, entry]);
  }

  private add(cell: Pick<CellEntry, "id" | "command" | "output" | "status" | "data">): void {
    const { branches } = this.shell;
    this.keep({ ...NO_FILE_USE, ...cell, kind: "cell", before: branches, after: branches });
  }
}
