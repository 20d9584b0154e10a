/** Edits and drops of cells, and the taking back of those. Nothing is changed until all have run. */
import { Refusal } from "../../workspace/base/refusal.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Doc } from "../../reports/text/doc.js";
import { cellsIn, type CellEntry, type Entry } from "../notebook/entry.js";
import { hasReachedDisk, versionsIn } from "../notebook/versions.js";
import { historyIn } from "../session/branches.js";
import { remembers } from "../session/history.js";
import { pathList } from "../views/cells.js";
import { NOT_RUN, Rerun } from "./rerun.js";
import type { Shell } from "./shell.js";

export interface Revised {
  readonly entries: readonly Entry[];
  /** What the new command has printed. */
  readonly output: Doc;
  /** The `undo` and `redo` cells that went too, having nothing left to act on. */
  readonly orphans: readonly CellEntry[];
}

/** What becomes of the first cell that is run again. */
export type Revision = "same" | "dropped" | { readonly command: string };

function writesTheSame(one: CellEntry, other: CellEntry | undefined): boolean {
  const written = new Map(other?.wrote.map(({ path, after }) => [path, after]));
  return (
    one.wrote.length === written.size &&
    one.wrote.every(({ path, after }) => sameBytes(after, written.get(path)))
  );
}

async function runEdited(rerun: Rerun, old: CellEntry, command: string): Promise<Doc> {
  const output = await rerun.shell.perform(command, old.id);
  if (old.wrote.length === 0 && cellsIn(rerun.shell.entries).at(-1)!.wrote.length > 0)
    throw new Refusal(`an edit never writes files; type ${command} at the prompt`);
  return output;
}

/** Runs `old` again from one entry on, with the files as each cell found them. */
export async function revised(
  original: Shell,
  old: readonly Entry[],
  from: number,
  revision: Revision,
): Promise<Revised> {
  const versions = versionsIn(old);
  let number = cellsIn(old.slice(0, from)).length;
  const rerun = new Rerun(original, versions, number + 1);
  const { shell } = rerun;
  shell.setEntries(old.slice(0, from), cellsIn(old)[0]?.before);
  const orphans: CellEntry[] = [];
  let output: Doc = [];

  for (const [offset, entry] of old.slice(from).entries()) {
    if (entry.kind === "prose") {
      shell.setEntries([...shell.entries, entry]);
      continue;
    }
    rerun.reach((number += 1));
    if (offset === 0 && revision !== "same") {
      if (revision !== "dropped") output = await runEdited(rerun, entry, revision.command);
    } else if (entry.before === shell.branches) {
      rerun.keep(entry);
    } else if (entry.target && !remembers(historyIn(shell.branches), entry.target)) {
      orphans.push(entry);
    } else if (entry.status === "held") {
      rerun.hold({ ...entry, output: NOT_RUN }, entry.id, []);
    } else {
      await rerun.run(entry, entry.id);
    }
    const now = cellsIn(shell.entries).find(({ id }) => id === entry.id);
    if (!writesTheSame(entry, now) && hasReachedDisk(versions, number, original.files)) {
      const paths = pathList(entry.wrote.map(({ path }) => path));
      throw new Refusal(
        `cell ${number} has written ${paths}, and would no longer write the same; make the change with a new command, and commit that`,
      );
    }
  }
  return { entries: shell.entries, output, orphans };
}
