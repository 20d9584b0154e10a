import { dirname, extname } from "node:path";
import { sameBytes, type Files } from "../host/files.js";
import { relativeTo } from "../host/paths.js";
import { Refusal } from "../refusal.js";
import type { Shell } from "../shell.js";
import { toMarkdown } from "./markdown.js";

/** The session as the text of a notebook at this absolute path. */
function notebookText({ files, settings, inputs, blocks }: Shell, path: string): string {
  const root = relativeTo(dirname(path), files.identityOf("."));
  const data = [...inputs.data.keys()]
    .sort()
    .map((file) => ({ path: file, sha256: inputs.data.get(file)! }));
  return toMarkdown({ root, settings, inputs: inputs.record(), data, blocks });
}

/** Gives the path that it was saved under. It writes over no file that this session has not read. */
export function saveNotebook(
  shell: Shell,
  typed: string | undefined,
  home: Files = shell.home,
): string {
  const { notebook, session } = shell;
  if (typed === undefined && !notebook)
    throw new Refusal("give the notebook a name, as in save renewals.md");
  const named =
    typed === undefined
      ? notebook!.path
      : relativeTo(home.root, extname(typed) === "" ? `${typed}.md` : typed);
  const [path, shown] = [home.identityOf(named), relativeTo(home.root, named)];
  const before = home.read(path);
  const isOurs = notebook?.path === path && sameBytes(before, notebook.bytes);
  if (before && !isOurs) {
    const isNotebook = /^---\r?\nyearglass:/.test(new TextDecoder().decode(before.subarray(0, 40)));
    if (!isNotebook)
      throw new Refusal(`${shown} exists and is not a notebook; choose another name`);
    if (!shell.insists)
      throw new Refusal(`${shown} holds other work; type the command again to write over it`);
  }
  const bytes = new TextEncoder().encode(notebookText(shell, path));
  home.replace([{ path, before, after: bytes }]);
  shell.notebook = { path, bytes, session };
  return shown;
}
