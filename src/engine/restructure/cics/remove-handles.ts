/** Turns CICS HANDLE and SQL WHENEVER into tests of the response, with plain GO TOs. */
import {
  freeColumnOf,
  isBuiltIn,
  linesAfter,
  linesBefore,
  printExpression,
  replacement,
  statementsOf,
  type ExecCommand,
  type Statement,
  type TextEdit,
} from "../../../grammar/index.js";
import { routinesOf } from "../../dataflow/routines.js";
import type { Program } from "../../layout/program.js";
import { eventsOf, hasOption, isResponseOption } from "../../model/control/cics-conditions.js";
import { isCics, isCommand } from "../../model/control/halting.js";
import { hiddenJumpsOf, hidesJumps, type HiddenJumps } from "../../model/control/handles.js";
import { DEEPEST, isLabel, isTransfer } from "../../model/control/in-force.js";
import { ProcedureNames } from "../../model/control/names.js";
import { hasOwnName, type Label, type Section } from "../../model/control/procedure.js";
import { readProcedure, type Obstacle } from "../../model/control/read.js";
import { allSteps } from "../../model/control/steps.js";
import { dataEdits, namerFor, type Namer } from "../source/additions.js";
import { orRefused, Refusal, refuseFor, type Edits, type Rewrite } from "../source/rewrite.js";
import { casesOf, decisionOf, type Action } from "./decision.js";
import { abendParagraph, dispatchLines, sqlLines } from "./dispatch.js";
import { beforeNextHeader, editsOf, foreignText, inPlaceOf, paragraphEdit } from "./edits.js";
import { HandlerState } from "./handler-state.js";
import { checkEarlyWhenever, checkRemovable, checkResponses, needsNoSuspend } from "./obstacles.js";

/** What is added to a command: options, and lines after it. */
interface Extension {
  readonly options: readonly string[];
  readonly lines: readonly string[];
}

const isAbendHandler = (statement: Statement): boolean => isCommand(statement, "HANDLE", "ABEND");

const isStacking = (statement: Statement): boolean =>
  isCommand(statement, "PUSH", "HANDLE") || isCommand(statement, "POP", "HANDLE");

const mayBeCalled = ({ unit, outer }: Program): boolean =>
  outer !== undefined || unit.parameters.some(({ item }) => item.name !== "DFHCOMMAREA");

class Removal {
  private readonly program: Program;
  private readonly statements: readonly Statement[];
  private readonly names: ProcedureNames;
  private readonly newName: Namer;
  private readonly state: HandlerState;
  private readonly abendName: string;
  private readonly abends = new Set<string>();
  private readonly keys = new Map<string, Statement>();
  private readonly extensions = new Map<Statement, Extension>();
  /** The statements that another follows in their list, which can go without leaving it empty. */
  private readonly followed = new Set<Statement | undefined>();

  constructor(private readonly hidden: HiddenJumps) {
    const { program, paragraphs } = hidden.procedure;
    this.program = program;
    this.statements = statementsOf(program.unit);
    this.names = new ProcedureNames(paragraphs);
    this.newName = namerFor(program);
    this.state = new HandlerState(this.newName, (label) => this.nameOf(label));
    this.abendName = this.newName("CICS-DEFAULT-ACTION");
  }

  /** `kept` is what is already known to stay. */
  rewrite(kept: readonly Obstacle[]): Edits {
    const { procedure, handling } = this.hidden;
    for (const { steps, section } of procedure.paragraphs) {
      const all = allSteps(steps);
      for (const list of [steps, ...all.flatMap(({ arms }) => arms.map((arm) => arm.steps))]) {
        list.forEach(
          ({ statement }, at) => list[at + 1]?.statement && this.followed.add(statement),
        );
      }
      for (const { statement } of all) if (isCics(statement)) this.decide(statement, section);
    }
    if (this.state.count > 0 && handling.depth > 0) {
      const reason = `PUSH HANDLE may nest more than ${DEEPEST} deep here, as on a loop with no POP`;
      if (handling.overflow) throw new Refusal(handling.overflow.at, reason);
      this.state.makeStack(handling.depth);
    }
    const why = this.whyStackStays();
    const edits = this.statements.flatMap((statement) =>
      this.editsFor(statement, why !== undefined),
    );
    const stacking = why ? this.statements.filter(isStacking) : [];
    const stays = stacking.map(({ at }) => ({
      at,
      reason: `PUSH and POP HANDLE are kept, as ${why}`,
    }));
    edits.push(...this.additions());
    return editsOf(this.program, edits, [...kept, ...stays], this.state.count);
  }

  private whyStackStays(): string | undefined {
    const { changes, unmatched } = this.hidden.handling;
    if (this.statements.some(isAbendHandler)) return "they also suspend and restore HANDLE ABEND";
    if (mayBeCalled(this.program)) return "they also suspend and restore the caller's handlers";
    if (changes.size === 0) return "they govern no HANDLE of this program";
    return unmatched.size > 0 ? "a POP may find nothing pushed, and raise INVREQ" : undefined;
  }

  private decide(command: ExecCommand, section: Section): void {
    const settings = this.hidden.handling.inForce.get(command);
    const possible = [...(settings?.values() ?? [])].flatMap((each) => [...each]);
    if (!settings || !possible.some((each) => isLabel(each) || each === "ignore")) return;
    const events = eventsOf(command);
    checkResponses(command, events, settings);
    const noSuspend = needsNoSuspend(command, events, settings);
    const waits = events.awaited && !noSuspend && !hasOption(command, "NOSUSPEND", "NOQUEUE");
    const conditions = events.conditions.filter((name) => !waits || name !== events.awaited);
    const decision = decisionOf({ ...events, conditions }, settings);
    const actions = casesOf(decision).map(({ action }) => action);
    const mayAbend = actions.includes("abend");
    if (mayAbend) for (const name of ["ERROR", ...decision.abends]) this.abends.add(name);
    for (const name of decision.keys.flatMap(({ names }) => names)) this.keys.set(name, command);
    const lines = dispatchLines(decision, !isTransfer(command), this.state, (action) =>
      this.statementOf(action, section),
    );
    const options = noSuspend ? ["NOSUSPEND", "NOHANDLE"] : ["NOHANDLE"];
    this.extensions.set(command, { options, lines });
  }

  /** In a procedure that was just read, a label is the paragraph's position. */
  private nameOf(label: Label): string {
    const paragraph = this.hidden.procedure.paragraphs[label]!;
    return hasOwnName(paragraph) ? paragraph.name : paragraph.section.name!;
  }

  private statementOf(action: Action, from: Section): string {
    if (action === "go-on") return "CONTINUE";
    if (action === "abend") return `PERFORM ${this.abendName}`;
    const name = this.nameOf(action);
    const isClear = this.names.lookUp(name, undefined, from)?.from === action;
    const { section } = this.hidden.procedure.paragraphs[action]!;
    return isClear ? `GO TO ${name}` : `GO TO ${name} OF ${section.name}`;
  }

  private editsFor(statement: Statement, stackStays: boolean): TextEdit[] {
    const { handling, whenevers } = this.hidden;
    const changes = handling.changes.get(statement);
    if (changes) return [this.removed(statement, this.state.set(changes))];
    if (whenevers.declarations.includes(statement)) return [this.removed(statement, [])];
    const jumps = whenevers.jumps.get(statement);
    if (jumps) return this.extended(statement, { options: [], lines: sqlLines(jumps) });
    const extension = this.extensions.get(statement) ?? { options: [], lines: [] };
    if (!isStacking(statement)) return this.extended(statement, extension);
    const lines = isCommand(statement, "PUSH")
      ? this.state.push()
      : this.state.pop(handling.unmatched.has(statement));
    if (!stackStays) return [this.removed(statement, lines)];
    return this.extended(statement, { ...extension, lines: [...lines, ...extension.lines] });
  }

  private removed(statement: Statement, lines: readonly string[]): TextEdit {
    const options = isCics(statement) ? statement.options : [];
    const words = options.slice(0, 2).map(({ name }) => name);
    refuseFor(foreignText(`this ${words.join(" ") || "WHENEVER"}`, statement.at, statement.end));
    const responses = options
      .flatMap(({ name, args }) => (isResponseOption(name) ? args : []))
      .map((item) => `MOVE ZERO TO ${printExpression(item)}`);
    const all = [...lines, ...responses];
    const isNeeded = all.length === 0 && !this.followed.has(statement);
    return inPlaceOf(this.program, statement, isNeeded ? ["CONTINUE"] : all);
  }

  private extended(statement: Statement, { options, lines }: Extension): TextEdit[] {
    if (options.length + lines.length === 0) return [];
    const { at, end } = statement;
    const what = isCics(statement) ? "command, which a HANDLE" : "statement, which a WHENEVER";
    refuseFor(foreignText(`this ${what} reaches,`, at, end));
    const { source } = this.program.file;
    const column = freeColumnOf(source, at);
    const after = lines.length > 0 ? [linesAfter(end, column, lines)] : [];
    if (options.length === 0) return after;
    const text = options.join(" ");
    const last = isCics(statement) ? statement.options.at(-1)!.at : at;
    if (last.line === end.line) return [replacement(end, end, `${text} END-EXEC`), ...after];
    const indent = last.line === at.line ? column + 5 : freeColumnOf(source, last);
    return [linesBefore(end, indent, [text], end.column), ...after];
  }

  /** Whether the names of the keys need COPY DFHAID. */
  private lacksKeys(): boolean {
    const isDeclared = (name: string): boolean =>
      this.program.scope.lookUp({ name, qualifiers: [] }).some((meaning) => {
        const at = meaning.kind === "item" ? meaning.item.entry.at : undefined;
        return !at || at.origin !== undefined || !isBuiltIn(at.file);
      });
    const lacking = [...this.keys].find(([name]) => !isDeclared(name));
    if (lacking && ["DFHENTER", "DFHCLEAR", ...this.keys.keys()].some(isDeclared)) {
      const reason = `the test of this command needs ${lacking[0]}, which the program's own list of keys lacks`;
      throw new Refusal(lacking[1].at, reason);
    }
    return lacking !== undefined;
  }

  private additions(): TextEdit[] {
    const { program, newName, abends } = this;
    const code = newName("CICS-ABCODE");
    const handlers = this.state.entries();
    // Each call starts with no handlers, but finds WORKING-STORAGE as the last one left it.
    const isLocal = mayBeCalled(program);
    const entries = {
      "WORKING-STORAGE": [
        ...(this.lacksKeys() ? ["COPY DFHAID."] : []),
        ...(abends.size > 0 ? [`01  ${code} PIC X(4).`] : []),
        ...(isLocal ? [] : handlers),
      ],
      "LOCAL-STORAGE": isLocal ? handlers : [],
    };
    const data = dataEdits(program, entries, beforeNextHeader(program));
    if (abends.size === 0) return data;
    const { procedure } = this.hidden;
    const { label } = procedure.paragraphs.at(-1)!;
    const isEndReached = routinesOf(procedure).all.some(
      ({ to, ends }) => to !== label && ends.has(label),
    );
    const paragraph = abendParagraph(this.abendName, code, abends);
    return [...data, paragraphEdit(program, newName, isEndReached, paragraph)];
  }
}

function withoutHandles(program: Program): Edits {
  const statements = statementsOf(program.unit);
  const abendHandlers = statements
    .filter((each) => isCics(each) && isAbendHandler(each) && hasOption(each, "LABEL", "PROGRAM"))
    .map(({ at }): Obstacle => ({
      at,
      reason: "HANDLE ABEND is kept: no response tells of an abend",
    }));
  const nothing = editsOf(program, [], abendHandlers);
  checkEarlyWhenever(program);
  if (!statements.some(hidesJumps)) return nothing;
  const { procedure, gaps } = readProcedure(program);
  const hidden = hiddenJumpsOf(procedure);
  if (hidden.handling.changes.size + hidden.whenevers.declarations.length === 0) return nothing;
  refuseFor(gaps[0]);
  checkRemovable(hidden);
  return new Removal(hidden).rewrite(abendHandlers);
}

export const removeHandles = (program: Program): Rewrite =>
  orRefused(() => withoutHandles(program));
