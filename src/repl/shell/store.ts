/** Saves a shell as a notebook. */
import { basename, dirname, extname, join } from "node:path";
import { Refusal } from "../../workspace/base/refusal.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Files } from "../../workspace/files/files.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { dataOf, inputsOf } from "../notebook/inputs.js";
import { lineEndOf, withLineEnd } from "../notebook/line-ends.js";
import { fromMarkdown, toMarkdown } from "../notebook/markdown.js";
import { versionsIn } from "../notebook/versions.js";
import type { Shell } from "./shell.js";

/** The session as the text of a notebook in this folder. */
export function notebookText({ files, settings, entries }: Shell, folder: string): string {
  return toMarkdown({
    root: relativeTo(folder, files.identityOf(".")),
    settings,
    inputs: inputsOf(versionsIn(entries)),
    data: dataOf(entries),
    blocks: entries,
  });
}

/** Where a file will truly be once it is made. A replay finds the root from there. */
function destinationOf(files: Files, named: string): string {
  const path = files.identityOf(named);
  if (files.kindOf(path) || dirname(path) === path) return path;
  return join(destinationOf(files, dirname(path)), basename(path));
}

function checkMayReplace(shown: string, bytes: Uint8Array, isConfirmed: boolean): void {
  if (!/^---\r?\nyearglass:/.test(new TextDecoder().decode(bytes.subarray(0, 40))))
    throw new Refusal(`${shown} exists and is not a notebook; choose another name`);
  try {
    fromMarkdown(shown, bytes);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${error.message}. It is left as it is; choose another name`);
  }
  if (!isConfirmed)
    throw new Refusal(`${shown} holds other work; type the command again to write over it`);
}

/** Saves the notebook and gives its path. Another notebook is replaced only on confirmation. */
export function saveNotebook(
  shell: Shell,
  typed: string | undefined,
  home: Files = shell.home,
): string {
  const { notebook, entries } = shell;
  if (typed === undefined && !notebook)
    throw new Refusal("give the notebook a name, as in save renewals.md");
  const named =
    typed === undefined
      ? notebook!.path
      : relativeTo(home.root, extname(typed) === "" ? `${typed}.md` : typed);
  const [path, shown] = [destinationOf(home, named), relativeTo(home.root, named)];
  const before = home.read(path);
  const isOurs = notebook?.path === path && sameBytes(before, notebook.bytes);
  if (before && !isOurs) checkMayReplace(shown, before, shell.isRepeated);
  const text = new TextEncoder().encode(notebookText(shell, dirname(path)));
  const bytes = before ? withLineEnd(text, lineEndOf(before))! : text;
  home.replace([{ path, before, after: bytes }]);
  shell.notebook = { path, bytes, entries };
  return shown;
}
