/** Runs commands, and keeps the state and the cells. It knows no terminal. */
import { produce } from "immer";
import { analysisOf, newSession, uncommittedIn, type Session } from "../engine/session.js";
import { isBuiltIn } from "../grammar/index.js";
import { asWord, wordsOf } from "./commands/arguments.js";
import type { Command, Context } from "./commands/command.js";
import { COMMANDS } from "./commands/table.js";
import { History } from "./history.js";
import { Cancelled, stopIfCancelled } from "./host/cancel.js";
import type { Files } from "./host/files.js";
import { relativeTo } from "./host/paths.js";
import type { Settings } from "./host/settings.js";
import { Inputs } from "./notebook/inputs.js";
import type { Block } from "./notebook/notebook.js";
import { describeFailure, notFound, Refusal } from "./refusal.js";
import { plainText, type Doc } from "./views/doc.js";
import { Quoter } from "./views/source.js";

export interface Outcome {
  readonly output: Doc;
  readonly failed: boolean;
}

const OTHER_NAMES = new Map([
  ["exit", "quit"],
  ["?", "help"],
]);

export class Shell {
  readonly commands = COMMANDS;
  history: History;
  blocks: Block[] = [];
  inputs = new Inputs();
  /** The notebook that was last opened or saved, with its bytes and the state as they were then. */
  notebook?: { readonly path: string; readonly bytes: Uint8Array; readonly session: Session };
  isInteractive = false;
  hasEnded = false;
  /** The name of the line of work that commands go to. */
  readonly branch: string = "main";
  /** Where the user is. Paths that they type start here. */
  readonly home: Files;
  private lastLine = "";
  private isRepeated = false;

  /** Paths in the state and in cells start at the root of `files`, which `open` may move. */
  constructor(
    public files: Files,
    public settings: Settings,
  ) {
    this.home = files;
    this.history = new History(newSession(settings));
  }

  get session(): Session {
    return this.history.present;
  }

  get hasUnsavedChanges(): boolean {
    const { changes, drafts, rejected } = this.session;
    const saved = this.notebook?.session;
    const isSaved =
      saved?.changes === changes && saved.drafts === drafts && saved.rejected === rejected;
    return uncommittedIn(this.session) > 0 && !isSaved;
  }

  /** Whether the command in hand was typed twice running, which is how a user insists. */
  get insists(): boolean {
    return this.isRepeated;
  }

  commandNamed(word: string): Command | undefined {
    const name = OTHER_NAMES.get(word.toLowerCase()) ?? word.toLowerCase();
    return this.commands.find((each) => each.name === name);
  }

  /** What to show at the start of an interactive session. It offers back work lost in a kill. */
  greeting(): Doc {
    return [];
  }

  /** A clean end, after which nothing is offered back. */
  close(): void {
    this.hasEnded = true;
  }

  addProse(text: string): void {
    this.blocks.push({ kind: "prose", text });
  }

  /** Carries on from where another shell has got to. */
  takeOver({ files, settings, history, blocks, inputs, notebook }: Shell): void {
    Object.assign(this, { files, settings, history, blocks, inputs, notebook });
  }

  context(session = this.session): Context {
    const { files, settings } = this;
    return {
      session,
      files,
      settings,
      shell: this,
      quoter: new Quoter(session.estate),
      get analysis() {
        if (session.estate.programs.length === 0)
          throw new Refusal("no program is loaded; type load and a file or folder");
        return analysisOf(session);
      },
    };
  }

  /** Throws only if it is cancelled. A command that fails changes nothing, and is no cell. */
  async execute(line: string): Promise<Outcome> {
    const [, word = "", text = ""] = /^\s*(\S*)\s*(.*?)\s*$/s.exec(line) ?? [];
    if (word === "" || word.startsWith("#")) return { output: [], failed: false };
    const command = this.commandNamed(word);
    const spelt = `${command?.name} ${text}`;
    [this.isRepeated, this.lastLine] = [spelt === this.lastLine, spelt];
    try {
      if (!command)
        throw notFound(
          "command",
          word,
          this.commands.map((each) => each.name),
        );
      return { output: await this.run(command, text), failed: false };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return {
        output: [[{ text: "error", style: "error" }, `: ${describeFailure(error)}`]],
        failed: true,
      };
    }
  }

  private async run(command: Command, typed: string): Promise<Doc> {
    const {
      name,
      usage,
      words: [least, most],
      isOutside,
    } = command;
    // A notebook holds no absolute path, so paths are put in its terms before anything sees them.
    const takesPaths = (command.takes?.[0] === "path" || !!command.isPath) && !isOutside;
    const args = wordsOf(typed).map((each, index, all) =>
      takesPaths && (command.isPath?.(index, all) ?? true)
        ? relativeTo(this.files.root, this.home.identityOf(relativeTo(this.home.root, each)))
        : each,
    );
    const text = takesPaths ? args.map(asWord).join(" ") : typed;
    if (args.length < least || args.length > most) {
      throw new Refusal(
        most === 0
          ? `${name} takes no arguments`
          : `write ${name} ${usage}, as in ${command.example}`,
      );
    }

    const line = `${name} ${text}`.trim();
    const { change, output, wrote, read = [] } = await command.run(this.context(), args, text);
    const session = change ? produce(this.session, change) : this.session;
    const doc = typeof output === "function" ? output(this.context(session)) : output;
    if (isOutside) return doc;
    if (change) stopIfCancelled();
    const cell = this.blocks.filter(({ kind }) => kind === "cell").length + 1;
    if (session.estate !== this.session.estate || wrote)
      this.noteInputs(session, cell, wrote ?? []);
    for (const input of read) this.inputs.data.set(input.path, input.sha256);
    this.history.advance(session, line, wrote !== undefined && change !== undefined);
    this.blocks.push({ kind: "cell", command: line, output: plainText(doc) });
    return doc;
  }

  private noteInputs({ estate, drafts }: Session, cell: number, wrote: readonly string[]): void {
    const onDisk = new Map<string, Uint8Array | undefined>([
      ...[...estate.sources.values()].map(({ path, bytes }) => [path, bytes] as const),
      ...wrote.map((path) => [path, this.files.read(path)] as const),
      ...drafts.map(({ path, before }) => [path, before] as const),
    ]);
    for (const [path, bytes] of onDisk) {
      if (!isBuiltIn(path)) this.inputs.note(path, bytes, cell, wrote.includes(path));
    }
    const { seedingRules } = this.settings;
    this.inputs.note(
      seedingRules,
      this.files.read(seedingRules),
      cell,
      wrote.includes(seedingRules),
    );
  }
}
