import { sha256 } from "../../workspace/base/replacement.js";
import { prose, type Doc } from "../../reports/text/doc.js";
import { autosaveFolder, discard, newAutosavePath, writeAutosave } from "../notebook/autosave.js";
import { cellsIn } from "../notebook/entry.js";
import type { Shell } from "./shell.js";
import { isWorthKeeping } from "./unsaved.js";

/** Saves an interactive session's work as it goes. */
export class Autosaver {
  private path?: string;
  private kept?: Pick<Shell, "entries" | "notebook">;
  /** The files of the sessions that this one has recovered. Each is deleted at the next save. */
  readonly recovered: string[] = [];
  private hasWarned = false;

  /** Saves the notebook if it has changed. A failure gives one warning, and fails no command. */
  async save(shell: Shell): Promise<Doc> {
    const { entries, notebook, home } = shell;
    if (this.kept?.entries === entries && this.kept.notebook === notebook) return [];
    try {
      if (isWorthKeeping(shell)) {
        const { notebookText } = await import("./store.js");
        if (shell.hasEnded) return [];
        const folder = home.identityOf(".");
        writeAutosave((this.path ??= newAutosavePath()), {
          folder,
          notebook: notebook && { path: notebook.path, sha256: sha256(notebook.bytes) },
          cells: cellsIn(entries).length,
          text: notebookText(shell, folder),
        });
      } else if (this.path) discard(this.path);
      this.recovered.splice(0).forEach(discard);
      [this.kept, this.hasWarned] = [{ entries, notebook }, false];
      return [];
    } catch (error) {
      if (this.hasWarned) return [];
      this.hasWarned = true;
      const { code, message } = error as NodeJS.ErrnoException;
      return prose(
        `warning: your work is not being saved as it goes, since ${autosaveFolder()} cannot be written (${code ?? message}). Keep it with save FILE.`,
      );
    }
  }

  close(): void {
    try {
      if (this.path) discard(this.path);
    } catch {
      // The worst that follows is an offer of work that the user has let go.
    }
  }
}
