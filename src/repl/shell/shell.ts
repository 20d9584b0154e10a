/** Runs commands, and keeps the state and the cells. It knows no terminal. */
import { produce } from "immer";
import { Cancelled, stopIfCancelled } from "../../workspace/base/cancel.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import type { Files } from "../../workspace/files/files.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import type { Settings } from "../../workspace/settings/settings.js";
import { harmless, plainText, type Doc } from "../../reports/text/doc.js";
import { Quoter } from "../../reports/text/source.js";
import { unsavedSessions } from "../notebook/autosave.js";
import {
  cellsIn,
  NO_AMENDMENTS,
  type Amendments,
  type CellEntry,
  type Entry,
} from "../notebook/entry.js";
import { RecordingFiles } from "../notebook/recording-files.js";
import { branchesFrom, historyIn, withHistory, type Branches } from "../session/branches.js";
import { advanced, withBarrier, type Action, type History } from "../session/history.js";
import { newSession, programInUse, type Session } from "../session/session.js";
import { failureView } from "../views/cells.js";
import { offerView } from "../views/unsaved-sessions.js";
import { loadedSession } from "./arguments.js";
import { Autosaver } from "./autosaver.js";
import type { Command, Context } from "./command.js";
import { isUnsaved } from "./unsaved.js";
import { asWord, wordsOf } from "./words.js";

export interface Response {
  readonly output: Doc;
  readonly failed: boolean;
}

const OTHER_NAMES = new Map([
  ["exit", "quit"],
  ["?", "help"],
]);

/** The first word of a line, and the rest. */
function partsOf(line: string): [string, string] {
  const [word = ""] = line.trim().split(/\s/, 1);
  return [word, line.trim().slice(word.length).trim()];
}

export class Shell {
  /** The cells and the notes. */
  entries: readonly Entry[] = [];
  /** The branches, as the last cell left them. */
  branches: Branches;
  amendments: Amendments = NO_AMENDMENTS;
  /** The notebook that was last opened or saved, with its bytes and the entries as they were then. */
  notebook?: {
    readonly path: string;
    readonly bytes: Uint8Array;
    readonly entries: readonly Entry[];
  };
  /** Whether a person is typing, whose work is saved as it goes. */
  isInteractive = false;
  hasEnded = false;
  /** Whether the command in hand was typed twice running, which is how a user confirms it. */
  isRepeated = false;
  readonly autosaver = new Autosaver();
  /** Where the user is. Paths that they type start here. */
  readonly home: Files;
  private lastLine = "";

  private target?: symbol;

  /** Paths in the state and in cells start at the root of `files`, which `open` may move. */
  constructor(
    public files: Files,
    public settings: Settings,
    readonly commands: readonly Command[],
  ) {
    this.home = files;
    this.branches = branchesFrom(newSession(settings));
  }

  get session(): Session {
    return historyIn(this.branches).present;
  }

  /** The name of the line of work that commands go to. */
  get branch(): string {
    return this.branches.current;
  }

  /** Whether the branch in use has changes that are neither committed nor saved. */
  get hasUnsavedChanges(): boolean {
    return isUnsaved(this.session, this);
  }

  commandNamed(word: string): Command | undefined {
    const name = OTHER_NAMES.get(word.toLowerCase()) ?? word.toLowerCase();
    return this.commands.find((each) => each.name === name);
  }

  commandIn(line: string): Command | undefined {
    return this.commandNamed(partsOf(line)[0]);
  }

  /** What to show at the start of an interactive session. It offers back work lost in a kill. */
  greeting(): Doc {
    return offerView(unsavedSessions(), this.home.identityOf("."));
  }

  /** A clean end, after which nothing is offered back. */
  close(): void {
    this.hasEnded = true;
    this.autosaver.close();
  }

  /** Puts the work where these entries leave it. `start` is where it stood before any cell. */
  setEntries(entries: readonly Entry[], start = cellsIn(this.entries)[0]?.before): void {
    this.entries = entries;
    this.branches = cellsIn(entries).at(-1)?.after ?? start ?? this.branches;
  }

  /** Goes back or forward in the history of the branch in use. */
  travel(move: (history: History) => [History, Action]): Action {
    const [history, action] = move(historyIn(this.branches));
    [this.branches, this.target] = [withHistory(this.branches, history), action.id];
    return action;
  }

  /** Carries on from where another shell has got to. */
  takeOver({ files, settings, entries, branches, amendments, notebook }: Shell): void {
    Object.assign(this, { files, settings, entries, branches, amendments, notebook });
  }

  context(session = this.session, files = this.files): Context {
    const { settings } = this;
    return {
      session,
      files,
      settings,
      shell: this,
      quoter: new Quoter(session.estate),
      get analysis() {
        return analysisOf(loadedSession({ session }));
      },
    };
  }

  /** Throws only if it is cancelled. A command that fails changes nothing, and is no cell. */
  async execute(line: string): Promise<Response> {
    const [word, text] = partsOf(line);
    if (word === "" || word.startsWith("#")) return { output: [], failed: false };
    const spelt = `${this.commandNamed(word)?.name} ${text}`;
    [this.isRepeated, this.lastLine] = [spelt === this.lastLine, spelt];
    try {
      return { output: await this.performAndSave(line), failed: false };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { output: failureView(error), failed: true };
    }
  }

  /** Runs a line as the cell with this `id`. If it throws, the shell is as it was. */
  async perform(line: string, id: symbol = Symbol()): Promise<Doc> {
    const { entries, branches, amendments } = this;
    try {
      return await this.run(line, id);
    } catch (error) {
      Object.assign(this, { entries, branches, amendments });
      throw error;
    } finally {
      this.target = undefined;
    }
  }

  /** A line as its cell holds it. Paths are put in the notebook's terms, so that none is absolute. */
  read(line: string): { command: Command; args: string[]; text: string; spelt: string } {
    const [word, rest] = partsOf(line);
    const command = this.commandNamed(word);
    if (!command) {
      const names = this.commands.map(({ name }) => name);
      throw notFound("command", word, names);
    }
    const { name, usage, words, isOutside } = command;
    const typed = isOutside ? rest : harmless(rest.replace(/[\r\n]+/g, " "));
    const takesPaths = (command.takes?.[0] === "path" || !!command.isPath) && !isOutside;
    const args = wordsOf(typed).map((each, index, all) =>
      takesPaths && (command.isPath?.(index, all) ?? true)
        ? relativeTo(this.files.root, this.home.identityOf(relativeTo(this.home.root, each)))
        : each,
    );
    const [least, most] = words;
    if (args.length < least || args.length > most) {
      throw new Refusal(
        most === 0
          ? `${name} takes no arguments`
          : `write ${name} ${usage}, as in ${command.example}`,
      );
    }
    const text = takesPaths ? args.map(asWord).join(" ") : typed;
    return { command, args, text, spelt: `${name} ${text}`.trim() };
  }

  /** Whether a line would start cobc or a compiled program, given the program in use. */
  runsPrograms(line: string): boolean {
    const command = this.commandIn(line);
    return command?.runsPrograms === true && !(command.inCalculus && this.isInCalculus);
  }

  private get isInCalculus(): boolean {
    return programInUse(this.session)?.file.calculus !== undefined;
  }

  private runnerOf({ name, run, inCalculus }: Command): Command["run"] {
    if (!inCalculus || !this.isInCalculus) return run;
    if (inCalculus !== "refused") return inCalculus;
    throw new Refusal(`${name} is for COBOL alone, and the program in use is in COBOL2000`);
  }

  private async performAndSave(line: string): Promise<Doc> {
    const output = await this.perform(line);
    if (!this.isInteractive || this.hasEnded) return output;
    return [...output, ...(await this.autosaver.save(this))];
  }

  private async run(line: string, id: symbol): Promise<Doc> {
    const { command, args, text, spelt } = this.read(line);
    const { entries, branches: before } = this;
    const files = new RecordingFiles(this.files);
    const run = this.runnerOf(command);
    const result = await run.call(command, this.context(this.session, files), args, text);
    const { change, output, read = [] } = result;
    const session = change ? produce(this.session, change) : this.session;
    const doc = typeof output === "function" ? output(this.context(session)) : output;
    // An undo that takes back an edit has rewritten the cells, and cannot be one of them.
    if (command.isOutside || this.entries !== entries) return doc;
    if (change) stopIfCancelled();

    const fileUse = files.fileUse(this.session, session, this.settings.seedingRules, read);
    const action = { id, command: spelt };
    if (result.wrote && change) {
      this.branches = withHistory(this.branches, withBarrier(session, action));
    } else if (session !== this.session) {
      this.branches = withHistory(
        this.branches,
        advanced(historyIn(this.branches), session, action),
      );
      this.amendments = { ...this.amendments, redo: [] };
    }
    if (fileUse.wrote.length > 0) this.amendments = NO_AMENDMENTS;
    const { branches: after, target } = this;
    const cell = { ...fileUse, ...action, output: plainText(doc), before, after, target };
    this.entries = [...entries, { ...cell, kind: "cell", status: "done" } satisfies CellEntry];
    return doc;
  }
}
