/** The items that remember which handler is in force, where the flow alone does not settle it. */
import { indented, type NewLine } from "../../../grammar/index.js";
import { isLabel, type Setting } from "../../model/control/in-force.js";
import type { Label } from "../../model/control/procedure.js";
import type { Namer } from "../source/additions.js";
import { onlyIf } from "./edits.js";

const WORDS = { unset: "NOT-HANDLED", default: "BY-DEFAULT", ignore: "IGNORED" } as const;

interface Stack {
  readonly depth: string;
  readonly saved: string;
  readonly size: number;
}

export class HandlerState {
  /** For each event that has an item, the condition names of its settings. The first is `unset`. */
  private readonly events = new Map<string, Map<Setting, string>>();
  private readonly group: string;
  private stack?: Stack;

  constructor(
    private readonly newName: Namer,
    private readonly nameOf: (label: Label) => string,
  ) {
    this.group = newName("CICS-HANDLERS");
  }

  get count(): number {
    return this.events.size + (this.stack ? 2 : 0);
  }

  /** The condition name that holds while the event has this setting. */
  test(event: string, setting: Setting): string {
    const names = this.events.get(event) ?? new Map<Setting, string>();
    this.events.set(event, names);
    for (const each of ["unset", setting] as const) {
      if (names.has(each)) continue;
      const words = isLabel(each) ? `TO-${this.nameOf(each)}` : WORDS[each];
      names.set(each, this.newName(`${event}-${words}`));
    }
    return names.get(setting)!;
  }

  /** An event gets its item in `test`, so all tests must come before the methods below. */
  set(changes: ReadonlyMap<string, Setting>): string[] {
    return [...changes]
      .filter(([event]) => this.events.has(event))
      .map(([event, setting]) => `SET ${this.test(event, setting)} TO TRUE`);
  }

  makeStack(size: number): void {
    this.stack = { depth: this.newName("CICS-PUSHES"), saved: this.newName("CICS-PUSHED"), size };
  }

  push(): string[] {
    if (!this.stack) return [];
    const { depth, saved } = this.stack;
    return [
      `ADD 1 TO ${depth}`,
      `MOVE ${this.group} TO ${saved} (${depth})`,
      `MOVE ZEROS TO ${this.group}`,
    ];
  }

  pop(mayBeEmpty: boolean): string[] {
    if (!this.stack) return [];
    const { depth, saved } = this.stack;
    const lines = [`MOVE ${saved} (${depth}) TO ${this.group}`, `SUBTRACT 1 FROM ${depth}`];
    return mayBeEmpty ? onlyIf(`${depth} > 0`, lines) : lines;
  }

  entries(): NewLine[] {
    if (this.events.size === 0) return [];
    const digits = Math.max(...[...this.events.values()].map(({ size }) => `${size - 1}`.length));
    const items = [...this.events].flatMap(([event, names]) => [
      `05  ${this.newName(`ON-${event}`)} PIC ${"9".repeat(digits)} VALUE 0.`,
      ...[...names.values()].map((name, value) => `    88  ${name} VALUE ${value}.`),
    ]);
    const { stack } = this;
    const saving = stack && [
      `01  ${this.newName("CICS-HANDLER-STACK")}.`,
      `    05  ${stack.depth} PIC 9 VALUE 0.`,
      `    05  ${stack.saved} PIC X(${digits * this.events.size}) OCCURS ${stack.size}.`,
    ];
    return [
      { comment: "Which handlers are in force." },
      `01  ${this.group}.`,
      ...indented(items),
      ...(saving ?? []),
    ];
  }
}
