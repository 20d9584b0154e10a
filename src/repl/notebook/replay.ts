/** Runs a notebook's cells again, with every write kept in memory, and compares what they print. */
import { dirname, resolve } from "node:path";
import { changedData } from "../host/data.js";
import { Disk } from "../host/disk.js";
import { sameBytes, type Files } from "../host/files.js";
import { checkExists } from "../host/survey.js";
import { relativeTo } from "../host/paths.js";
import { Sandbox } from "../host/sandbox.js";
import { Refusal } from "../refusal.js";
import { Shell } from "../shell.js";
import { diffView } from "../views/diff.js";
import { apart, bold, command, plainText, type Doc } from "../views/doc.js";
import { versionsOf } from "./inputs.js";
import { fromMarkdown, PROMPT } from "./markdown.js";
import type { Block } from "./notebook.js";

export interface Replay {
  /** It stands where the notebook ends, and works on the real files from there on. */
  readonly shell: Shell;
  readonly blocks: readonly { readonly saved: Block; readonly output: Doc }[];
  readonly changedInputs: readonly string[];
  /** The files that its commits would have changed, and that are not so on disk. */
  readonly unwritten: readonly string[];
  /** How many cells would have run a program, and have kept their saved output instead. */
  readonly notRun: number;
}

const linesOf = (text: string): string[] => text.split("\n").slice(0, -1);

export async function replayNotebook(home: Files, typed: string, mayRun = false): Promise<Replay> {
  const named = relativeTo(home.root, typed);
  checkExists(home, named);
  const [path, bytes] = [home.identityOf(named), home.read(named)!];
  const notebook = fromMarkdown(typed, bytes);
  const disk = new Disk(resolve(dirname(path), notebook.root));
  const sandbox = new Sandbox(disk);
  const shell = new Shell(sandbox, notebook.settings);

  const inputs = notebook.inputs.map((input) => ({
    ...input,
    versions: versionsOf(input, disk.read(input.path)),
  }));
  // A file that was not there then is not there for the replay, whatever has been made since.
  const isChanged = ({ versions, sha256, revisions }: (typeof inputs)[number]): boolean =>
    !versions && (sha256 !== null || revisions !== undefined);
  for (const input of inputs) if (!isChanged(input)) sandbox.hold(input.path, input.versions?.[0]);

  const blocks: Replay["blocks"][number][] = [];
  let [cell, notRun] = [0, 0];
  for (const saved of notebook.blocks) {
    if (saved.kind === "prose") {
      shell.addProse(saved.text);
      blocks.push({ saved, output: [] });
      continue;
    }
    cell += 1;
    for (const { path: file, revisions = [], versions } of inputs) {
      const index = revisions.findIndex(
        (revision) => revision.cell === cell && revision.by === "outside",
      );
      if (versions && index >= 0) sandbox.hold(file, versions[index + 1]);
    }
    const name = saved.command.trim().split(/\s/)[0]!.toLowerCase();
    if (shell.commandNamed(name)?.isOutside)
      throw new Refusal(`${typed}: cell ${cell} is ${name}, which cannot be a cell`);
    if (shell.commandNamed(name)?.runsPrograms && !mayRun) {
      notRun += 1;
      shell.blocks.push(saved);
      blocks.push({ saved, output: linesOf(saved.output).map((line) => [line]) });
      continue;
    }
    const before = shell.blocks.length;
    const { output } = await shell.execute(saved.command);
    // A cell that now fails keeps its place.
    if (shell.blocks.length === before) shell.blocks.push({ ...saved, output: plainText(output) });
    blocks.push({ saved, output });
  }

  const read = shell.inputs.latest();
  const known = new Set(inputs.map((input) => input.path));
  const changedInputs = [
    ...inputs
      .filter(isChanged)
      .map(
        ({ path: file }) =>
          `${file} ${disk.kindOf(file) ? "has changed" : "is gone"} since the notebook was saved`,
      ),
    ...read
      .filter(([file, content]) => content && !known.has(file))
      .map(([file]) => `${file} is read now, and was not when the notebook was saved`),
    ...changedData(notebook.data ?? [], shell.inputs.data, disk),
  ];
  // A cell that was not run still rests on the data that it read when it was.
  for (const { path: file, sha256 } of notRun > 0 ? (notebook.data ?? []) : [])
    if (!shell.inputs.data.has(file)) shell.inputs.data.set(file, sha256);
  const unwritten = read
    .filter(([file, content]) => content && !sameBytes(content, disk.read(file)))
    .map(([file]) => file);
  sandbox.release();
  shell.notebook = { path, bytes, session: shell.session };
  return { shell, blocks, changedInputs, unwritten, notRun };
}

export function transcriptView({ blocks }: Replay): Doc {
  return apart(
    blocks.map(({ saved, output }): Doc =>
      saved.kind === "prose"
        ? saved.text.split("\n").map((line) => [line])
        : [[command(PROMPT), bold(saved.command)], ...output],
    ),
  );
}

/** Nothing, if the notebook replays as it was saved. */
export function differencesView({ blocks, changedInputs }: Replay): Doc {
  const cells = blocks.flatMap(({ saved, output }) =>
    saved.kind === "cell" ? [{ saved, output }] : [],
  );
  return apart([
    changedInputs.map((text) => [{ text: "changed input", style: "warning" }, `: ${text}`]),
    ...cells.map(({ saved, output }, index) =>
      diffView(
        `cell ${index + 1}: ${saved.command}`,
        linesOf(saved.output),
        linesOf(plainText(output)),
      ),
    ),
  ]);
}
