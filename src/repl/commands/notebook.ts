import { Refusal } from "../../workspace/base/refusal.js";
import { sha256 } from "../../workspace/base/replacement.js";
import { counted, hint, spaced, type Doc } from "../../reports/text/doc.js";
import { discard, unsavedSessions, type UnsavedSession } from "../notebook/autosave.js";
import { cellsIn } from "../notebook/entry.js";
import { contentOf } from "../notebook/versions.js";
import { countIn } from "../shell/arguments.js";
import type { Command } from "../shell/command.js";
import type { Replay } from "../shell/replay.js";
import type { Shell } from "../shell/shell.js";
import { hasUnsavedWork } from "../shell/unsaved.js";
import { asWord } from "../shell/words.js";
import { unwrittenView } from "../views/cells.js";
import { unsavedSessionsView } from "../views/unsaved-sessions.js";

export const save: Command = {
  name: "save",
  group: "Notebook",
  usage: "[FILE]",
  summary: "Save the session as a notebook that replays",
  example: "save renewals.md",
  words: [0, 1],
  takes: ["path"],
  isOutside: true,
  async run({ shell }, [path]) {
    const { saveNotebook } = await import("../shell/store.js");
    const saved = saveNotebook(shell, path);
    return {
      output: [
        [`Saved ${counted(cellsIn(shell.entries).length, "cell")} to ${saved}.`],
        ...hint(`\`open ${asWord(saved)}\` brings the session back.`),
      ],
    };
  },
};

function checkMayLeave(shell: Shell): void {
  if (hasUnsavedWork(shell) && !shell.isRepeated) {
    throw new Refusal(
      "there are changes that are neither committed nor saved; type the command again to drop them",
    );
  }
}

/** `howToRun` says how to run the cells that have been held back. */
async function resume(shell: Shell, replay: Replay, done: string, howToRun: string): Promise<Doc> {
  const { differencesView, transcriptView } = await import("../shell/replay.js");
  const { unwritten, notRun } = replay;
  const output = spaced(transcriptView(replay), differencesView(replay), [
    [done],
    ...unwrittenView(unwritten),
    ...(notRun > 0 ? hint(`${counted(notRun, "cell")} not run; ${howToRun}.`) : []),
    ...hint("`cells` lists its cells, and `edit` changes one."),
  ]);
  shell.takeOver(replay.shell);
  return output;
}

export const open: Command = {
  name: "open",
  group: "Notebook",
  usage: "FILE [--run]",
  summary: "Replay a notebook and carry on from its end; it writes no file",
  example: "open sessions/first-look.md",
  words: [1, 2],
  takes: ["path"],
  isOutside: true,
  async run({ shell }, args) {
    const [path, extra] = args.filter((word) => word !== "--run");
    if (path === undefined || extra !== undefined) throw new Refusal(`write open ${this.usage}`);
    checkMayLeave(shell);
    const { replayNotebook } = await import("../shell/replay.js");
    const replay = await replayNotebook(shell, path, args.includes("--run"));
    const howToRun = `\`open ${asWord(path)} --run\` runs programs`;
    return { output: await resume(shell, replay, `Opened ${path}.`, howToRun) };
  },
};

/** The unsaved session of this number, or without one, the latest from this folder. */
function unsavedSessionAt(
  all: readonly UnsavedSession[],
  word: string | undefined,
  here: string,
): UnsavedSession {
  const found =
    word === undefined
      ? all.find(({ saved }) => saved?.folder === here)
      : all[countIn(word, "the number of a session") - 1];
  if (found) return found;
  const what = word === undefined ? "no unsaved work from this folder" : `no session ${word}`;
  throw new Refusal(`there is ${what}${all.length > 0 ? "; recover list shows what is left" : ""}`);
}

async function recovering(shell: Shell, unsaved: UnsavedSession): Promise<Doc> {
  const { path, saved } = unsaved;
  if (!saved) throw new Refusal(`${path} is damaged, or from a later yearglass`);
  checkMayLeave(shell);
  const { replayFrom } = await import("../shell/replay.js");
  const replay = await replayFrom(
    shell.commands,
    saved.folder,
    path,
    new TextEncoder().encode(saved.text),
    false,
  );
  // A bare `save` goes to the notebook that it came from, unless that has changed since.
  const bytes = saved.notebook && contentOf(shell.home, saved.notebook.path);
  if (bytes && sha256(bytes) === saved.notebook.sha256)
    replay.shell.notebook = { path: saved.notebook.path, bytes, entries: [] };
  const done = `Recovered ${counted(saved.cells, "cell")}. They are not saved yet.`;
  const output = await resume(shell, replay, done, "`edit` runs one, given its command");
  shell.autosaver.recovered.push(path);
  return output;
}

export const recover: Command = {
  name: "recover",
  group: "Notebook",
  usage: "[N | list | discard [N]]",
  summary: "Bring back the unsaved work of a session that was killed",
  example: "recover list",
  words: [0, 2],
  isOutside: true,
  async run({ shell }, [word, number]) {
    const [all, here] = [unsavedSessions(), shell.home.identityOf(".")];
    if (word?.toLowerCase() === "discard") {
      discard(unsavedSessionAt(all, number, here).path);
      return { output: [["Deleted that session's unsaved work."]] };
    }
    if (number !== undefined) throw new Refusal(`write recover ${this.usage}`);
    if (word?.toLowerCase() !== "list")
      return { output: await recovering(shell, unsavedSessionAt(all, word, here)) };
    if (all.length === 0) return { output: [["No session has left unsaved work."]] };
    const next = hint("`recover 1` brings one back, and `recover discard 1` deletes it.");
    return { output: spaced(unsavedSessionsView(all, here), next) };
  },
};

export const quit: Command = {
  name: "quit",
  group: "Notebook",
  usage: "",
  summary: "Leave",
  example: "quit",
  words: [0, 0],
  isOutside: true,
  run({ shell }) {
    if (shell.isInteractive && hasUnsavedWork(shell) && !shell.isRepeated) {
      const how = shell.hasUnsavedChanges ? "`commit` or `save FILE`" : "`save FILE`";
      return {
        output: [
          ["There are changes that are neither committed nor saved."],
          ...hint(`${how} keeps them, and \`quit\` again drops them.`),
        ],
      };
    }
    shell.close();
    return { output: [] };
  },
};
