import { Refusal } from "../refusal.js";
import { counted, hint, spaced } from "../views/doc.js";
import type { Command } from "./command.js";

export const undo: Command = {
  name: "undo",
  group: "Notebook",
  usage: "",
  summary: "Take back the last command that changed anything",
  example: "undo",
  words: [0, 0],
  run: ({ shell }) => ({ output: [[`Undid: ${shell.history.undo()}`]] }),
};

export const redo: Command = {
  name: "redo",
  group: "Notebook",
  usage: "",
  summary: "Do again what undo took back",
  example: "redo",
  words: [0, 0],
  run: ({ shell }) => ({ output: [[`Redid: ${shell.history.redo()}`]] }),
};

export const note: Command = {
  name: "note",
  group: "Notebook",
  usage: "TEXT",
  summary: "Add a paragraph of prose to the notebook",
  example: "note The expiry date came from the 1999 patch.",
  words: [1, Infinity],
  isOutside: true,
  run({ shell }, _, text) {
    shell.addProse(text);
    return { output: [] };
  },
};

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
    const { saveNotebook } = await import("../notebook/store.js");
    const saved = saveNotebook(shell, path);
    const cells = shell.blocks.filter(({ kind }) => kind === "cell").length;
    return {
      output: [
        [`Saved ${counted(cells, "cell")} to ${saved}.`],
        ...hint(`\`open ${saved}\` brings the session back.`),
      ],
    };
  },
};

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
    const { replayNotebook, differencesView, transcriptView } =
      await import("../notebook/replay.js");
    if (shell.hasUnsavedChanges && !shell.insists) {
      throw new Refusal(
        "there are changes that are neither committed nor saved; type the command again to drop them",
      );
    }
    const replay = await replayNotebook(shell.home, path, args.includes("--run"));
    shell.takeOver(replay.shell);
    const stale =
      replay.unwritten.length > 0
        ? hint(
            `Its commit to ${replay.unwritten.join(", ")} is not on disk; \`reload\` reads what is.`,
          )
        : [];
    return {
      output: spaced(transcriptView(replay), differencesView(replay), [
        [`Opened ${path}.`],
        ...stale,
        ...(replay.notRun > 0
          ? hint(`${counted(replay.notRun, "cell")} not run; \`open ${path} --run\` runs programs.`)
          : []),
      ]),
    };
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
    if (shell.isInteractive && shell.hasUnsavedChanges && !shell.insists) {
      return {
        output: [
          ["There are changes that are neither committed nor saved."],
          ...hint("`commit` or `save FILE` keeps them, and `quit` again drops them."),
        ],
      };
    }
    shell.hasEnded = true;
    return { output: [] };
  },
};
