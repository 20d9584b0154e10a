/** Writes one CICS command as a CALL to the wrapper. docs/cics.md gives the interface. */
import {
  indented,
  printExpression,
  type ExecCommand,
  type Expression,
  type NewLine,
  type Special,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import {
  CONDITIONS,
  currentName,
  hasOption,
  isResponseOption,
  isUnhandled,
} from "../../model/control/cics-conditions.js";
import { isCommand } from "../../model/control/halting.js";
import { isTransfer } from "../../model/control/in-force.js";
import { constantIn, type Rvalue } from "../../model/place.js";
import { referenceTo, Resolver } from "../../model/resolve.js";
import { namerFor, type Namer } from "../source/additions.js";
import { onlyIf } from "./edits.js";

const WRAPPER = "CICSWRAP";
/** A literal of this length fits on a line at any depth. */
const LONGEST_LITERAL = 40;
const FULLWORD = "PIC S9(8) COMP";
const CICS_VALUE = /^(DFHRESP|DFHVALUE)\((.*)\)$/;
/** The states of a file, of the many values that DFHVALUE knows. */
const VALUES: Readonly<Record<string, number>> = {
  NOTAPPLIC: 1,
  OPEN: 18,
  CLOSED: 19,
  ENABLED: 23,
  DISABLED: 24,
  UNENABLED: 33,
};

export function numberOf({ text }: Special): number | undefined {
  const [, kind, name = ""] = CICS_VALUE.exec(text) ?? [];
  if (kind === "DFHVALUE") return VALUES[name];
  return name === "NORMAL" ? 0 : CONDITIONS.get(currentName(name))?.response;
}

/**
 * Each DFHRESP and DFHVALUE that is written in a part of the syntax tree, data entries included. The
 * search is breadth first, which is the order of their work fields, and visits each node once.
 */
export function specialsIn(tree: object): Special[] {
  const nodes = new Set<object>([tree]);
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node) as [string, unknown][])
      if (value && typeof value === "object" && key !== "at" && key !== "end") nodes.add(value);
  }
  const isSpecial = (node: object): node is Special => "kind" in node && node.kind === "special";
  return [...nodes].filter(isSpecial).filter(({ text }) => CICS_VALUE.test(text));
}

interface Option {
  readonly name: string;
  readonly value?: Expression;
}

interface Argument {
  /** What stands in the option's brackets in the request. */
  readonly mark: string;
  readonly text: string;
  readonly isLiteral?: boolean;
  readonly before?: string;
  readonly after?: string;
}

/** The options, with those that the translator supplies: a map's area, or an area's length. */
function optionsOf(command: ExecCommand): Option[] {
  const options = command.options.map(({ name, args }): Option => ({ name, value: args[0] }));
  const valueOf = (...names: string[]): Expression | undefined =>
    options.find(({ name }) => names.includes(name))?.value;
  const { at, end } = command;
  const map = valueOf("MAP");
  if (map?.kind === "literal") {
    const isSent = isCommand(command, "SEND");
    const [name, suffix] = isSent ? ["FROM", "O"] : ["INTO", "I"];
    const value = referenceTo(map.value.trim().toUpperCase() + suffix, command);
    if (!hasOption(command, name, "SET", "MAPONLY")) options.push({ name, value });
  }
  const area = valueOf("INTO", "FROM", "COMMAREA");
  const isSized =
    map ||
    isCommand(command, "ADDRESS") ||
    options.some(({ name }) => /^(?:F|FROMF?|TOF?)?LENGTH$/.test(name));
  if (area?.kind === "reference" && !isSized) {
    const name = hasOption(command, "CONTAINER") ? "FLENGTH" : "LENGTH";
    options.push({ name, value: { kind: "length-of", of: area, at, end } });
  }
  const passed = options.filter(({ name }) => !isResponseOption(name));
  return isUnhandled(command) ? [...passed, { name: "NOHANDLE" }] : passed;
}

function piecesOf(words: readonly string[]): string[] {
  const pieces = [""];
  for (const [index, word] of words.entries()) {
    const text = word + (index === words.length - 1 ? "." : " ");
    if (pieces.at(-1)!.length + text.length > LONGEST_LITERAL) pieces.push("");
    pieces[pieces.length - 1] += text;
  }
  return pieces;
}

function isNumericConstant(value: Rvalue): boolean {
  const constant = constantIn(value)?.values[0]?.from;
  return constant !== undefined && !(constant.kind === "literal" && constant.category === "text");
}

const isLinkageRecord = (value: Rvalue): boolean =>
  value.kind === "place" && value.item.entry.section === "linkage" && !value.item.parent;

export class Calls {
  private readonly resolve: Resolver;
  private readonly newName: Namer;
  private readonly fields = new Map<string, { name: string; clauses: string }>();
  private longest = 0;

  constructor(program: Program) {
    this.resolve = new Resolver(program);
    this.newName = namerFor(program);
  }

  /** The item that holds what a DFHRESP or DFHVALUE stands for. */
  constant(special: Special): string {
    const wanted = special.text.replace(CICS_VALUE, "$1-$2").replace("DFH", "CICS-");
    return this.field(wanted, `${FULLWORD} VALUE ${numberOf(special)}`);
  }

  linesOf(command: ExecCommand): string[] {
    const args: Argument[] = [];
    const words = optionsOf(command).map(({ name, value }) => {
      if (!value) return name;
      args.push(this.argumentOf(value, args.filter(({ before }) => before).length + 1));
      return `${name}(${args.at(-1)!.mark})`;
    });
    const passed = [this.requestOf(piecesOf(words)), { mark: "", text: "DFHEIBLK" }, ...args];
    const using = passed.map(({ text, isLiteral }, index) => {
      const isAsBefore = !!isLiteral === !!passed[index - 1]?.isLiteral;
      return `    ${isAsBefore ? "" : `BY ${isLiteral ? "CONTENT" : "REFERENCE"} `}${text}`;
    });
    const responses = command.options.flatMap(({ name, args: [item] }) =>
      item && isResponseOption(name) ? [`MOVE EIB${name} TO ${printExpression(item)}`] : [],
    );
    const mayFail = isTransfer(command) && isUnhandled(command);
    const leaving = mayFail ? onlyIf("EIBRESP = 0", ["GOBACK"]) : ["GOBACK"];
    return [
      ...passed.flatMap(({ before }) => before?.split("\n") ?? []),
      `CALL '${WRAPPER}' USING`,
      ...using,
      "END-CALL",
      ...args.flatMap(({ after }) => after ?? []),
      ...responses,
      ...(isTransfer(command) || isCommand(command, "ABEND") ? leaving : []),
    ];
  }

  entries(): NewLine[] {
    if (this.fields.size === 0) return [];
    const lines = [...this.fields.values()].map(({ name, clauses }) => `05  ${name} ${clauses}.`);
    return [`01  ${this.newName("CICS-WRAPPER-FIELDS")}.`, ...indented(lines)];
  }

  private requestOf(pieces: readonly string[]): Argument {
    const literals = pieces.map((piece) => `'${piece}'`);
    if (literals.length === 1) return { mark: "", text: literals[0]!, isLiteral: true };
    this.longest = Math.max(this.longest, pieces.join("").length);
    const text = this.field("CICS-REQUEST", `PIC X(${this.longest})`);
    const lines = [
      `STRING ${literals.join("\n       ")}`,
      `    DELIMITED BY SIZE INTO ${text}`,
      "END-STRING",
    ];
    return { mark: "", text, before: lines.join("\n") };
  }

  /** `place` tells apart the work fields of one command. */
  private argumentOf(value: Expression, place: number): Argument {
    const text = printExpression(value, (part) =>
      part.kind === "special" && CICS_VALUE.test(part.text) ? this.constant(part) : undefined,
    );
    if (value.kind === "reference" && !isNumericConstant(this.resolve.name(value)))
      return { mark: "", text };
    if (value.kind === "literal" && value.category !== "number" && value.value !== "ZERO") {
      const length = value.category === "text" ? value.value.length : 1;
      return { mark: `${length}`, text, isLiteral: true };
    }
    if (value.kind === "address-of") {
      const pointer = this.field(`CICS-POINTER-${place}`, "USAGE POINTER");
      const isMovable = isLinkageRecord(this.resolve.value(value.of));
      const after = isMovable ? `SET ${text} TO ${pointer}` : undefined;
      return { mark: "", text: pointer, before: `SET ${pointer} TO ${text}`, after };
    }
    const number = this.field(`CICS-NUMBER-${place}`, FULLWORD);
    return { mark: "N", text: number, before: `COMPUTE ${number} = ${text}` };
  }

  private field(wanted: string, clauses: string): string {
    const name = this.fields.get(wanted)?.name ?? this.newName(wanted);
    this.fields.set(wanted, { name, clauses });
    return name;
  }
}
