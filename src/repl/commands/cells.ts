import { Refusal } from "../../workspace/base/refusal.js";
import { hint, spaced, type Doc } from "../../reports/text/doc.js";
import { asProse } from "../notebook/blocks.js";
import { cellsIn, labelsOf, type Amendment, type Entry } from "../notebook/entry.js";
import { unwrittenIn } from "../notebook/versions.js";
import { redone, undone } from "../session/history.js";
import type { Command, Result } from "../shell/command.js";
import { revised, type Revision } from "../shell/revise.js";
import type { Shell } from "../shell/shell.js";
import {
  cellsView,
  cellView,
  rerunView,
  shortened,
  textView,
  unwrittenView,
} from "../views/cells.js";

const MOST_ROWS = 40;

function placeOf({ entries }: Shell, word: string): number {
  const labels = labelsOf(entries);
  const index = labels.indexOf(word.toLowerCase());
  if (index >= 0) return index;
  const isNote = /^n\d+$/i.test(word);
  const last = labels.findLast((label) => label.startsWith("n") === isNote);
  const range = last ? `the last is ${last}, and cells lists them` : "there are none yet";
  throw new Refusal(`there is no ${isNote ? "note" : "cell"} ${word}; ${range}`);
}

/** Replaces the notebook's entries, and gives the record from which `undo` restores them. */
function amend(shell: Shell, command: string, entries: readonly Entry[]): Amendment {
  const before = shell.entries;
  shell.setEntries(entries);
  return { command, before, length: entries.length, branch: shell.branch, session: shell.session };
}

function amendAnew(shell: Shell, command: string, entries: readonly Entry[]): void {
  const made = amend(shell, shortened(command), entries);
  shell.amendments = { undo: [...shell.amendments.undo, made], redo: [] };
}

/** The cells that were typed after the edit stay, and run again. */
async function undoOrRedo(shell: Shell, way: "undo" | "redo"): Promise<Result> {
  const [verb, back] = way === "undo" ? (["Undid", "redo"] as const) : (["Redid", "undo"] as const);
  const { amendments } = shell;
  const last = amendments[way].at(-1);
  if (last?.branch !== shell.branch || last.session !== shell.session)
    return { output: [[`${verb}: ${shell.travel(way === "undo" ? undone : redone).command}`]] };
  const old = [...last.before, ...shell.entries.slice(last.length)];
  const { entries } = await revised(shell, old, last.before.length, "same");
  shell.amendments = {
    ...amendments,
    [way]: amendments[way].slice(0, -1),
    [back]: [...amendments[back], amend(shell, last.command, entries)],
  };
  return { output: [[`${verb}: ${last.command}`]] };
}

export const undo: Command = {
  name: "undo",
  group: "Notebook",
  usage: "",
  summary: "Take back the last command that changed anything",
  example: "undo",
  words: [0, 0],
  run: ({ shell }) => undoOrRedo(shell, "undo"),
};

export const redo: Command = {
  name: "redo",
  group: "Notebook",
  usage: "",
  summary: "Do again what undo took back",
  example: "redo",
  words: [0, 0],
  run: ({ shell }) => undoOrRedo(shell, "redo"),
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
    shell.setEntries([...shell.entries, { kind: "prose", text: asProse(text) }]);
    return { output: [] };
  },
};

export const cells: Command = {
  name: "cells",
  group: "Notebook",
  usage: "[N | all]",
  summary: "List the cells and notes by number, or show one in full",
  example: "cells",
  words: [0, 1],
  isOutside: true,
  run({ shell }, [word]) {
    if (word !== undefined && word.toLowerCase() !== "all") {
      const entry = shell.entries[placeOf(shell, word)]!;
      if (entry.kind === "prose") return { output: textView(`${entry.text}\n`) };
      return { output: cellView(entry.command, textView(entry.output)) };
    }
    const rows = cellsView(shell.entries);
    if (rows.length === 0)
      return { output: hint("There are no cells yet. Each command, such as `load`, makes one.") };
    const hidden = word === undefined ? Math.max(rows.length - MOST_ROWS, 0) : 0;
    return {
      output: spaced(
        [...(hidden > 0 ? hint(`… ${hidden} earlier: \`cells all\``) : []), ...rows.slice(hidden)],
        hint("`cells N` shows one, `edit N COMMAND` changes it, and `drop N` takes it out."),
      ),
    };
  },
};

const TAKE_BACK = hint("`undo` takes this back.");

async function revising(
  shell: Shell,
  command: string,
  index: number,
  revision: Revision,
): Promise<{ own: Doc; rest: Doc }> {
  const { entries: old, files, branch } = shell;
  const result = await revised(shell, old, index, revision);
  const later = cellsIn(old.slice(index + 1));
  const unwritten = later.some(({ wrote }) => wrote.length > 0)
    ? unwrittenView(unwrittenIn(result.entries, files))
    : [];
  amendAnew(shell, command, result.entries);
  const moved = shell.branch === branch ? [] : [[`You are now on ${shell.branch}.`]];
  const rest = [
    ...rerunView(later, result.entries, result.orphans),
    ...moved,
    ...unwritten,
    ...TAKE_BACK,
  ];
  return { own: result.output, rest };
}

export const edit: Command = {
  name: "edit",
  group: "Notebook",
  usage: "N COMMAND | nN TEXT",
  summary: "Change a cell and rerun those after it, or reword a note",
  example: "edit 2 seed POL-BILLED NNNNWW",
  words: [1, Infinity],
  isOutside: true,
  async run({ shell }, [label = ""], text) {
    const index = placeOf(shell, label);
    const entry = shell.entries[index]!;
    const typed = text.replace(/^\S+\s*/, "");
    if (typed === "") {
      const now = entry.kind === "cell" ? entry.command : shortened(entry.text);
      throw new Refusal(`give all that is to take its place, as in edit ${label} ${now}`);
    }
    if (entry.kind === "prose") {
      const reworded = shell.entries.with(index, { kind: "prose", text: asProse(typed) });
      amendAnew(shell, `edit ${text}`, reworded);
      return { output: [[`Changed note ${label}.`], ...TAKE_BACK] };
    }
    const { command, spelt } = shell.read(typed);
    if (command.isOutside) throw new Refusal(`${command.name} cannot be a cell`);
    const { own, rest } = await revising(shell, `edit ${text}`, index, { command: spelt });
    return {
      output: spaced(
        [[`Cell ${label} was ${entry.command}, and is now`], ...cellView(spelt, own)],
        rest,
      ),
    };
  },
};

export const drop: Command = {
  name: "drop",
  group: "Notebook",
  usage: "N | nN",
  summary: "Take out a cell and rerun those after it, or take out a note",
  example: "drop 2",
  words: [1, 1],
  isOutside: true,
  async run({ shell }, [label = ""]) {
    const index = placeOf(shell, label);
    const entry = shell.entries[index]!;
    if (entry.kind === "prose") {
      amendAnew(shell, `drop ${label}`, shell.entries.toSpliced(index, 1));
      return { output: [[`Dropped note ${label}: ${shortened(entry.text)}`], ...TAKE_BACK] };
    }
    const { rest } = await revising(shell, `drop ${label}`, index, "dropped");
    return { output: spaced([[`Dropped cell ${label}: ${entry.command}`]], rest) };
  },
};
