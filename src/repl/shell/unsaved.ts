/** What would be lost if the session ended now. */
import { uncommittedIn } from "../../workspace/workspace.js";
import { cellsIn } from "../notebook/entry.js";
import type { Session } from "../session/session.js";
import type { Shell } from "./shell.js";

export function isUnsaved(session: Session, { notebook }: Shell): boolean {
  const { changes, drafts, rejected } = session;
  const saved =
    cellsIn(notebook?.entries ?? [])
      .at(-1)
      ?.after.all.values() ?? [];
  const isSaved = [...saved].some(
    ({ present }) =>
      present.changes === changes && present.drafts === drafts && present.rejected === rejected,
  );
  return uncommittedIn(session) > 0 && !isSaved;
}

/** Changes on any branch, notes, and edits to a saved notebook. Commands that only look are cheap. */
export function hasUnsavedWork(shell: Shell): boolean {
  const { entries, branches, notebook } = shell;
  const saved = notebook?.entries ?? [];
  return (
    [...branches.all.values()].some(({ present }) => isUnsaved(present, shell)) ||
    saved.some((entry, index) => entry !== entries[index]) ||
    entries.slice(saved.length).some(({ kind }) => kind === "prose")
  );
}

/** Whether there is more to offer back than the loading of programs. */
export function isWorthKeeping({ entries, notebook }: Shell): boolean {
  if (notebook) return entries !== notebook.entries;
  return entries.some((entry) => entry.kind === "prose" || !entry.command.startsWith("load "));
}
