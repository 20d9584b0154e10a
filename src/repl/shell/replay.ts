/** Runs a saved notebook's cells again, and compares what they print with what it holds. */
import { dirname, resolve } from "node:path";
import { report } from "../../engine/base/progress.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { checkIsFile } from "../../workspace/files/data.js";
import { Disk } from "../../workspace/files/disk.js";
import type { Files } from "../../workspace/files/files.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { apart, plainText, type Doc } from "../../reports/text/doc.js";
import { cellsIn } from "../notebook/entry.js";
import { versionsOf } from "../notebook/inputs.js";
import { hashWithLineEnd, LINE_ENDS, type LineEnd } from "../notebook/line-ends.js";
import { fromMarkdown } from "../notebook/markdown.js";
import type { Block, Notebook } from "../notebook/notebook.js";
import {
  contentOf,
  unwrittenIn,
  versionsIn,
  type Version,
  type Versions,
} from "../notebook/versions.js";
import { cellView, changeView, textView } from "../views/cells.js";
import type { Command } from "./command.js";
import { NOT_RUN, Rerun } from "./rerun.js";
import type { Shell } from "./shell.js";

export interface Replay {
  /** It stands where the notebook ends, and works on the real files from there on. */
  readonly shell: Shell;
  readonly blocks: readonly { readonly saved: Block; readonly output: Doc }[];
  readonly changedInputs: readonly string[];
  /** The files that its commits would have changed, and that are not so on disk. */
  readonly unwritten: readonly string[];
  /** How many cells would have run a program, and have not. */
  readonly notRun: number;
}

/** The recorded versions of each source, and a sentence for each input that differs from them. */
function inputsOn(
  disk: Files,
  { inputs, data = [] }: Notebook,
): { versions: Versions; changed: string[] } {
  const versions = new Map<string, readonly Version[]>();
  const differing: string[] = [];
  for (const input of inputs) {
    // A file that was never there is not there for the replay, whatever has been made since.
    const wasNeverThere = input.sha256 === null && !input.revisions;
    const all = versionsOf(input, wasNeverThere ? undefined : contentOf(disk, input.path));
    if (all) versions.set(input.path, all);
    else differing.push(input.path);
  }
  const isThere = (path: string): boolean => disk.kindOf(path) === "file";
  for (const { path, sha256 } of data) {
    const matches = (end?: LineEnd): boolean => hashWithLineEnd(disk.chunks(path), end) === sha256;
    if (!isThere(path) || !(matches() || LINE_ENDS.some(matches))) differing.push(path);
  }
  const changed = differing.map(
    (path) => `${path} ${isThere(path) ? "has changed" : "is gone"} since the notebook was saved`,
  );
  return { versions, changed };
}

/** `folder` is where the notebook's root starts from, and `name` is what messages call it. */
export async function replayFrom(
  commands: readonly Command[],
  folder: string,
  name: string,
  bytes: Uint8Array,
  mayRun: boolean,
): Promise<Replay> {
  const notebook = fromMarkdown(name, bytes);
  const { root, settings, inputs, data = [] } = notebook;
  const disk = new Disk(resolve(folder, root));
  const { versions, changed } = inputsOn(disk, notebook);
  const rerun = new Rerun({ files: disk, settings, commands }, versions);
  const { shell } = rerun;

  const blocks: Replay["blocks"][number][] = [];
  const cells = notebook.blocks.filter(({ kind }) => kind === "cell").length;
  let number = 0;
  for (const saved of notebook.blocks) {
    if (saved.kind === "prose") {
      shell.setEntries([...shell.entries, saved]);
      blocks.push({ saved, output: [] });
      continue;
    }
    const command = shell.commandIn(saved.command);
    if (command?.isOutside)
      throw new Refusal(`${name}:${saved.line}: ${command.name} cannot be a cell`);
    report("replaying", number, cells);
    rerun.reach((number += 1));
    if (shell.runsPrograms(saved.command) && !mayRun) {
      const output = changed.length > 0 ? NOT_RUN : saved.output;
      rerun.hold({ ...saved, output }, Symbol(), changed.length > 0 ? [] : data);
      blocks.push({ saved, output: textView(output) });
    } else {
      blocks.push({ saved, output: await rerun.run(saved, Symbol()) });
    }
  }

  const { entries } = shell;
  const known = new Set(inputs.map(({ path }) => path));
  for (const [path, all] of versionsIn(entries)) {
    if (!known.has(path) && all[0]!.bytes)
      changed.push(`${path} is read now, and was not when the notebook was saved`);
  }
  shell.files = disk;
  const notRun = cellsIn(entries).filter(({ status }) => status === "held").length;
  return { shell, blocks, changedInputs: changed, unwritten: unwrittenIn(entries, disk), notRun };
}

export async function replayNotebook(
  { home, commands }: Pick<Shell, "home" | "commands">,
  typed: string,
  mayRun = false,
): Promise<Replay> {
  const named = relativeTo(home.root, typed);
  checkIsFile(home, named);
  const [path, bytes] = [home.identityOf(named), home.read(named)!];
  const replay = await replayFrom(commands, dirname(path), typed, bytes, mayRun);
  replay.shell.notebook = { path, bytes, entries: replay.shell.entries };
  return replay;
}

export function transcriptView({ blocks }: Replay): Doc {
  return apart(
    blocks.map(({ saved, output }) =>
      saved.kind === "prose" ? textView(`${saved.text}\n`) : cellView(saved.command, output),
    ),
  );
}

/** The changed inputs and outputs. Empty if the notebook replays as it was saved. */
export function differencesView({ blocks, changedInputs }: Replay): Doc {
  const cells = blocks.flatMap(({ saved, output }) =>
    saved.kind === "cell" ? [{ saved, output }] : [],
  );
  return apart([
    changedInputs.map((text) => [{ text: "changed input", style: "warning" }, `: ${text}`]),
    ...cells.map(({ saved, output }, index) => changeView(index + 1, saved, plainText(output))),
  ]);
}
