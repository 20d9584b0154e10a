/**
 * Which handlers can be in force at each CICS command. A HANDLE counts from when it executes, so
 * the flow is followed, for one event at a time: a condition, a key, ERROR or ANYKEY. The state is
 * that event's setting. After `IF A HANDLE CONDITION NOTFND(X) END-IF`, a READ is reached in two
 * states, so NOTFND is {unset, X} there, and the READ may jump to X. That jump is a path for the
 * other events too, so all are followed again until nothing is added.
 */
import type { ExecCommand, ExecOption, Statement } from "../../../grammar/index.js";
import {
  CONDITIONS,
  currentName,
  eventsOf,
  isResponseOption,
  isUnhandled,
  KEYS,
} from "./cics-conditions.js";
import { explore, rootsOf, type Explorer } from "./explore.js";
import { isCics, isCommand } from "./halting.js";
import { ProcedureNames } from "./names.js";
import type { Label, Procedure, Section } from "./procedure.js";
import type { Obstacle } from "./read.js";
import { allSteps } from "./steps.js";

/** An event that was named with no label is `default`: ERROR and ANYKEY then pass it over. */
export type Setting = Label | "unset" | "default" | "ignore";

export type Settings = ReadonlyMap<string, ReadonlySet<Setting>>;

export interface Handling {
  /** What each HANDLE CONDITION, HANDLE AID and IGNORE CONDITION sets. */
  readonly changes: ReadonlyMap<Statement, ReadonlyMap<string, Setting>>;
  /** For each command that can run, the settings there of the events that bear on it. */
  readonly inForce: ReadonlyMap<Statement, Settings>;
  /** How deep PUSH HANDLE nests. */
  readonly depth: number;
  /** A PUSH HANDLE that may nest deeper than DEEPEST. */
  readonly overflow?: Statement;
  /** Each POP HANDLE that may find nothing pushed. */
  readonly unmatched: ReadonlySet<Statement>;
  /** The options that could not be followed. */
  readonly gaps: readonly Obstacle[];
}

export const DEEPEST = 8;

export const setsHandlers = (statement: Statement | undefined): boolean =>
  isCommand(statement, "HANDLE", "CONDITION") ||
  isCommand(statement, "HANDLE", "AID") ||
  isCommand(statement, "IGNORE", "CONDITION");

export const isTransfer = (statement: Statement): boolean =>
  isCommand(statement, "RETURN") || isCommand(statement, "XCTL");

export const isLabel = (setting: Setting | undefined): setting is Label =>
  typeof setting === "number";

export const labelsIn = (settings: Iterable<ReadonlySet<Setting>>): Label[] => [
  ...new Set([...settings].flatMap((each) => [...each].filter(isLabel))),
];

/** One event's setting, and of PUSH HANDLE's stack only the top, so that there are few states. */
interface State {
  readonly setting: Setting;
  readonly depth: number;
  readonly saved: Setting;
}

class Overflow extends Error {
  constructor(readonly push: Statement) {
    super();
  }
}

class HandlerAnalysis implements Handling {
  readonly changes = new Map<Statement, Map<string, Setting>>();
  readonly inForce = new Map<Statement, Map<string, Set<Setting>>>();
  readonly unmatched = new Set<Statement>();
  readonly gaps: Obstacle[] = [];
  depth = 0;

  private readonly names: ProcedureNames;
  private readonly raises = new Map<Statement, ReadonlySet<string>>();
  private readonly abendLabels = new Set<Label>();
  private readonly states = new Map<string, State>();
  /** The states that a POP can go back to, by the event and the top of the stack. */
  private readonly pushed = new Map<string, Set<State>>();
  private hasGrown = false;

  /** Throws the first Overflow, unless it is given `overflow`. Then all depths count as one. */
  constructor(
    private readonly procedure: Procedure,
    readonly overflow?: Statement,
  ) {
    this.names = new ProcedureNames(procedure.paragraphs);
    for (const { steps, section } of procedure.paragraphs) {
      for (const { statement } of allSteps(steps))
        if (isCics(statement)) this.read(statement, section);
    }
    const events = new Set([...this.changes.values()].flatMap((each) => [...each.keys()]));
    const roots = rootsOf(procedure).filter(
      ({ from }) => from === procedure.entries[0] || !this.abendLabels.has(from),
    );
    // The jumps of one event open paths for the others. Each round but the last adds a setting or
    // a pushed state, and these are finite, since a state holds two settings and a bounded depth.
    do {
      this.hasGrown = false;
      for (const event of events) explore(procedure, this.explorerOf(event), roots);
    } while (this.hasGrown);
  }

  private read(command: ExecCommand, section: Section): void {
    const { conditions, readsKey } = eventsOf(command);
    this.raises.set(
      command,
      new Set([...conditions, ...(readsKey ? ["ANYKEY", ...KEYS.keys()] : [])]),
    );
    const options = command.options.slice(2).filter(({ name }) => !isResponseOption(name));
    if (isCommand(command, "HANDLE", "ABEND")) {
      const option = options.find(({ name }) => name === "LABEL");
      const label = option && this.settingOf(option, section);
      if (isLabel(label)) this.abendLabels.add(label);
    }
    if (!setsHandlers(command)) return;
    const isAid = isCommand(command, "HANDLE", "AID");
    const changes = new Map<string, Setting>();
    for (const option of options) {
      const event = currentName(option.name);
      if (!(isAid ? event === "ANYKEY" || KEYS.has(event) : CONDITIONS.has(event))) {
        const reason = `${event} is not known as a ${isAid ? "key" : "condition"} of CICS`;
        this.gaps.push({ at: option.at, reason });
      }
      changes.set(event, isCommand(command, "IGNORE") ? "ignore" : this.settingOf(option, section));
    }
    this.changes.set(command, changes);
  }

  private settingOf({ name, at, args: [label] }: ExecOption, section: Section): Setting {
    if (!label) return "default";
    const found =
      label.kind === "reference" && this.names.lookUp(label.name, label.qualifiers[0], section);
    if (found) return found.from;
    this.gaps.push({ at, reason: `the label of ${name} names no one paragraph or section` });
    return "default";
  }

  private explorerOf(event: string): Explorer<State> {
    return {
      initial: this.state("unset", 0, "unset"),
      jumps: ({ statement }, state) =>
        statement ? this.targets(statement, event, state).map((to) => [to, state]) : [],
      step: ({ statement }, state) =>
        isCics(statement) ? this.after(statement, event, state) : undefined,
    };
  }

  private targets(statement: Statement, event: string, { setting, depth }: State): Label[] {
    // Any other statement may abend, and its label then runs under the handlers of that moment.
    const onAbend = isCommand(statement, "HANDLE") ? [] : [...this.abendLabels];
    const raises = this.raises.get(statement);
    if (!raises || (isCommand(statement, "POP") && depth > 0)) return onAbend;
    const settings = this.inForce.get(statement) ?? new Map<string, Set<Setting>>();
    this.inForce.set(statement, settings);
    if (raises.has(event)) this.add(settings, event, setting);
    const others = [...settings].flatMap(([name, each]) => (name === event ? [] : [each]));
    const own = raises.has(event) && isLabel(setting) ? [setting] : [];
    return [...own, ...labelsIn(others), ...onAbend];
  }

  private after(command: ExecCommand, event: string, state: State): State[] {
    const { setting, depth, saved } = state;
    if (isCommand(command, "PUSH")) {
      if (depth === DEEPEST) throw new Overflow(command);
      const deeper = this.overflow ? 1 : depth + 1;
      this.depth = Math.max(this.depth, deeper);
      this.add(this.pushed, `${event} ${deeper} ${setting}`, state);
      return [this.state("unset", deeper, setting)];
    }
    const isPop = isCommand(command, "POP");
    if (isPop && depth > 0) return [...this.pushed.get(`${event} ${depth} ${saved}`)!];
    if (isPop) this.unmatched.add(command);
    // Such a POP, a RETURN and an XCTL go on only if they fail, and the failure is let pass.
    if (isPop || isTransfer(command)) return this.survives(command) ? [state] : [];
    return [this.state(this.changes.get(command)?.get(event) ?? setting, depth, saved)];
  }

  private survives(command: ExecCommand): boolean {
    const settings = [...(this.inForce.get(command)?.values() ?? [])];
    return isUnhandled(command) || settings.some((each) => each.has("ignore"));
  }

  private add<Member>(sets: Map<string, Set<Member>>, key: string, member: Member): void {
    const set = sets.get(key) ?? new Set();
    this.hasGrown ||= !set.has(member);
    sets.set(key, set.add(member));
  }

  private state(setting: Setting, depth: number, saved: Setting): State {
    const key = `${setting} ${depth} ${saved}`;
    if (!this.states.has(key)) this.states.set(key, { setting, depth, saved });
    return this.states.get(key)!;
  }
}

/** To tell the depths of an endless stack apart would cost much, and show nothing more. */
export function handlingOf(procedure: Procedure): Handling {
  try {
    return new HandlerAnalysis(procedure);
  } catch (error) {
    if (error instanceof Overflow) return new HandlerAnalysis(procedure, error.push);
    throw error;
  }
}
