import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Test } from "tap";
import { Disk } from "../../src/workspace/files/disk.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { differencesView, replayNotebook } from "../../src/repl/shell/replay.js";
import { COMMANDS } from "../../src/repl/commands/table.js";
import { Shell } from "../../src/repl/shell/shell.js";
import { plainText } from "../../src/reports/text/doc.js";
import { TODAY } from "./cobol.js";
import { withExamples } from "./host.js";

export const [BOOK, POLICY] = ["notes/book.md", "examples/copy/POLICY.cpy"];

/** A REPL on a real folder. `run` gives what the last of its lines prints. */
export function replIn(cwd: string) {
  const shell = new Shell(new Disk(cwd), defaultSettings(TODAY), COMMANDS);
  const run = async (...lines: string[]): Promise<string> => {
    let text = "";
    for (const line of lines) text = plainText((await shell.execute(line)).output);
    return text;
  };
  const read = (path: string): string => readFileSync(join(cwd, path), "utf8");
  const edit = (path: string, from: string | RegExp, to: string): void =>
    writeFileSync(join(cwd, path), read(path).replace(from, to));
  const commands = (): string[] =>
    shell.entries.map((entry) => (entry.kind === "cell" ? entry.command : entry.text));
  return { cwd, shell, run, read, edit, commands };
}

export const differences = async (folder: string, book = BOOK): Promise<string> =>
  plainText(
    differencesView(await replayNotebook({ home: new Disk(folder), commands: COMMANDS }, book)),
  );

/** A copy of the examples, with a notebook of these commands. */
export async function saved(t: Test, ...commands: string[]) {
  const repl = replIn(withExamples(t));
  await repl.run("load examples", ...commands, `save ${BOOK}`);
  return repl;
}

/** Every file under a folder, with its bytes. */
export function snapshot(folder: string): Record<string, string> {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), "latin1")]),
  );
}
