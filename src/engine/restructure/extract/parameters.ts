/** The data that a part uses, and how each piece is passed. */
import type {
  DataEntry,
  Expression,
  Location,
  Reference,
  Statement,
} from "../../../grammar/index.js";
import { modeOf, type Mode, type StepAccess } from "../../dataflow/modes.js";
import {
  extentOf,
  FILLER,
  recordOf,
  storageOf,
  withDescendants,
  type Item,
} from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { isRegister } from "../../layout/registers.js";
import { isCics } from "../../model/control/halting.js";
import { stepsIn } from "../../model/control/paragraphs.js";
import type { Step } from "../../model/control/procedure.js";
import { accessesOf, bytesReplaced, itemsOf, rvaluesIn } from "../../model/effects.js";
import { modelOf, ProgramModel } from "../../model/model.js";
import { accessesTo, type Access } from "../../model/operation.js";
import {
  nameOf,
  placeOf,
  spanOf,
  withParts,
  type Name,
  type Rvalue,
  type Span,
} from "../../model/place.js";
import { referenceTo } from "../../model/resolve.js";
import { writtenAs, WrittenStatement } from "../../model/written.js";
import { Refusal } from "../source/rewrite.js";
import { statementsIn, type Part } from "./part.js";

/** Storage that is passed whole, under the name of its first record. */
export interface Area {
  /** The record that is passed, and then those of its redefinitions that are used. */
  readonly records: readonly Item[];
  readonly mode: Mode;
  /** Whether the area goes BY CONTENT. */
  readonly isCopied: boolean;
}

export interface PartData {
  readonly areas: readonly Area[];
  /** Index names and RETURN-CODE. Each program has its own, so the value goes in a work field. */
  readonly registers: readonly { readonly name: string; readonly mode: Mode }[];
  readonly constants: readonly DataEntry[];
  /** CICS's tables of constants, of which only the names are known. */
  readonly tables: readonly string[];
  /** Whether the EIB and the commarea go first, as they do to any program that CICS translates. */
  readonly isCics: boolean;
}

export const RETURN_CODE = "RETURN-CODE";
export const COMMAREA = "DFHCOMMAREA";
const CLOCKS = /^(?:CURRENT-DATE|TIME-OF-DAY)$/;
/** An index or a register is taken as one byte. */
const WHOLE: Span = { from: 0, to: 1 };

function checkSection({ name, entry: { section } }: Item, at: Location): void {
  if (/^(?:report|screen|communication)$/.test(section))
    throw new Refusal(at, `${name} is in the ${section} section, and cannot be passed`);
}

/** The statement is moved as it is written, so each name must mean the same where no file is. */
function checkWritten(program: Program, statement: Statement): void {
  for (const { target } of new WrittenStatement(program, statement).operations.flatMap(
    accessesOf,
  )) {
    if (target.kind !== "place") continue;
    const written = writtenAs(target.group ?? target) as Reference;
    if (written.qualifiers.includes(target.item.entry.file ?? ""))
      throw new Refusal(written.at, `${written.name} is qualified by a file of the program`);
    checkSection(recordOf(target.item), written.at);
  }
}

function checkDescription(record: Item): void {
  for (const { name, entry, gapAt, children } of withDescendants(record)) {
    const reason = `${name} has TYPE, SAME AS or ANY LENGTH, which is not carried over`;
    if (entry.typeName || entry.sameAs || entry.anyLength) throw new Refusal(entry.at, reason);
    if (entry.unread || (gapAt !== undefined && children.length === 0))
      throw new Refusal(entry.at, `the description of ${name} could not be read`);
  }
}

const valuesOf = ({ values }: DataEntry): (Expression | undefined)[] =>
  values.flatMap(({ from, through }) => [from, through]);

/** The items that give the lengths of the tables in a record. */
const lengthsIn = (record: Item): Reference[] =>
  withDescendants(record).flatMap(({ entry }) => entry.occurs?.dependingOn ?? []);

/**
 * The accesses of some steps to each area, index and register, with the records and constants that
 * must be declared for them. A declaration may name others, as in `OCCURS N`. The recursion ends
 * since each constant and record is declared once.
 */
class DataUse {
  /** By the record whose storage it is, or by the name of the index or register. */
  readonly accesses = new Map<Item | string, StepAccess[]>();
  readonly records = new Set<Item>();
  readonly constants = new Set<DataEntry>();

  constructor(private readonly model: ProgramModel) {}

  addStep(step: Step): void {
    if (step.statement) checkWritten(this.model.program, step.statement);
    for (const operation of this.model.operationsOf(step.statement)) {
      for (const access of accessesOf(operation))
        this.add(step, access, bytesReplaced(operation, access));
    }
  }

  private add(step: Step, { mode, target }: Access, replaced: readonly Span[] = []): void {
    if (target.kind === "name") return this.addName(step, mode, target);
    const record = recordOf(target.item);
    this.declare(step, record);
    // How much a record with DEPENDING ON holds, and where, is known only at run time.
    const lengths =
      mode === "describe" && target.item.children.length === 0 ? [] : lengthsIn(record);
    for (const written of lengths) {
      const length = this.model.resolve.name(written);
      if (length.kind !== "place")
        throw new Refusal(written.at, `${written.name} names no one item`);
      if (length.item === target.item) continue;
      this.listFor(length.root).push({ step, mode: "read", span: spanOf(length), replaced: [] });
    }
    const sure = lengths.length > 0 ? [] : replaced;
    this.listFor(target.root).push({ step, mode, span: spanOf(target), replaced: sure });
  }

  private addName(step: Step, mode: Access["mode"], target: Name): void {
    const { name, at } = target.written;
    const [meaning, other] = target.meanings;
    if (name === COMMAREA && !meaning) return;
    // A name that the statement only implies, such as SQLCODE, is passed in all its meanings.
    if (!meaning || (other && at !== step.statement!.at))
      throw new Refusal(at, `${name} is ${meaning ? "ambiguous" : "not declared"}`);
    if (meaning.kind === "file") throw new Refusal(at, `${name} is a file of the program`);
    if (meaning.kind === "other") return this.addRegister(step, mode, target);
    for (const item of itemsOf(target)) this.add(step, { mode, target: placeOf(item) });
    if (meaning.kind !== "constant" || this.constants.has(meaning.entry)) return;
    this.constants.add(meaning.entry);
    this.describe(step, valuesOf(meaning.entry));
  }

  private addRegister(step: Step, mode: Access["mode"], { written: { name, at } }: Name): void {
    const { items, inherited } = this.model.program;
    const [table, other] = [
      ...items,
      ...inherited.flatMap((record) => withDescendants(record)),
    ].filter(({ entry }) => entry.occurs?.indexes.some(({ text }) => text === name));
    if (other) throw new Refusal(at, `several tables have an index named ${name}`);
    if (table) this.declare(step, recordOf(table));
    const replaced = mode === "must-write" ? [WHOLE] : [];
    if (table || name === RETURN_CODE)
      this.listFor(name).push({ step, mode, span: WHOLE, replaced });
    else if (isRegister(name) && !CLOCKS.test(name))
      throw new Refusal(at, `a subprogram has a ${name} of its own`);
  }

  /** The names in these expressions of a declaration must be declared too. */
  private describe(step: Step, expressions: readonly (Expression | undefined)[]): void {
    const values = this.model.resolve.values(expressions).flatMap(withParts);
    for (const access of accessesTo("describe", values)) this.add(step, access);
  }

  private listFor(key: Item | string): StepAccess[] {
    if (!this.accesses.has(key)) this.accesses.set(key, []);
    return this.accesses.get(key)!;
  }

  private declare(step: Step, record: Item): void {
    if (this.records.has(record)) return;
    this.records.add(record);
    checkSection(record, step.statement!.at);
    checkDescription(record);
    if (record.redefines) this.declare(step, record.redefines);
    // The record is passed even if only an index of it is used.
    this.listFor(storageOf(record));
    for (const { entry, conditions, form } of withDescendants(record)) {
      const { times, least, dependingOn } = entry.occurs ?? {};
      const constants = form.picture?.constants?.map((name) => referenceTo(name, entry)) ?? [];
      this.describe(step, [
        times,
        least,
        dependingOn,
        ...conditions.flatMap(valuesOf),
        ...constants,
      ]);
    }
  }
}

/** `addressed` holds the records that ADDRESS OF names anywhere in the program. */
function areasOf(
  { procedure, range, paragraphs }: Part,
  use: DataUse,
  addressed: ReadonlySet<Item>,
): Area[] {
  const { program } = procedure;
  /** Whether another name, or another program, may reach the same bytes. */
  const isExposed = (base: Item): boolean =>
    addressed.has(base) ||
    base.entry.section === "linkage" ||
    !!(base.entry.based || base.entry.external) ||
    program.unit.files.some(({ name, external }) => external && name.text === base.entry.file);
  const all = [...program.inherited, ...program.records];
  const used = all.filter((record) => use.accesses.has(record));
  const bases = used.filter(({ entry }) => !entry.builtIn);
  const sqlBlocks = used.filter(({ entry, name }) => entry.builtIn && /^SQL/.test(name));
  const callsOut = statementsIn(paragraphs).some(({ kind }) => kind === "call");

  return [...bases, ...sqlBlocks].map((base): Area => {
    const views = all.filter((each) => each.redefines === base && use.records.has(each));
    const size = Math.max(...[base, ...views].map(extentOf));
    const found = modeOf(procedure, range, size, use.accesses.get(base)!);
    const isShared = !!base.entry.external && callsOut;
    const mode = isShared || (found === "output" && addressed.has(base)) ? "both" : found;
    // A copy would be too short for a longer view or table, and a file's record may not be there yet.
    const isPlain =
      !isExposed(base) &&
      base.entry.section !== "file" &&
      size === extentOf(base) &&
      lengthsIn(base).length === 0;
    const isNamedWhole = (each: Item): boolean => each.name !== FILLER && extentOf(each) === size;
    const first = (base.name === FILLER && views.find(isNamedWhole)) || base;
    const records = [first, ...[base, ...views].filter((each) => each !== first)];
    return { records, mode, isCopied: mode === "input" && isPlain };
  });
}

/** Whether the part needs the EIB and the commarea. */
function needsCics({ paragraphs }: Part, model: ProgramModel, { records }: DataUse): boolean {
  const statements = statementsIn(paragraphs);
  const values = statements.flatMap((each) => model.operationsOf(each)).flatMap(rvaluesIn);
  const isBlock = (name = ""): boolean => /^DFH(?:EIBLK|COMMAREA)$/.test(name);
  const needsTranslator = (value: Rvalue): boolean =>
    value.kind === "special" ? /^DFH/.test(value.text) : isBlock(nameOf(value));
  const blocks = [...records].filter(({ name }) => isBlock(name));
  return (
    statements.some(isCics) ||
    blocks.some(({ name, entry }) => entry.builtIn && name !== COMMAREA) ||
    (model.statements.some(isCics) && (blocks.length > 0 || values.some(needsTranslator)))
  );
}

export function dataOf(part: Part): PartData {
  const { procedure, range, paragraphs } = part;
  const model = modelOf(procedure.program);
  const use = new DataUse(model);
  for (const step of stepsIn(paragraphs)) use.addStep(step);

  const everywhere = model.operations.flatMap(accessesOf);
  const addressed = everywhere.flatMap(({ mode, target }) =>
    mode === "address" && target.kind === "place" ? target.root : [],
  );
  const registers = [...use.accesses].flatMap(([name, accesses]) =>
    typeof name === "string" && name !== RETURN_CODE
      ? { name, mode: modeOf(procedure, range, 1, accesses) }
      : [],
  );
  // A CALL leaves the subprogram's RETURN-CODE in the caller's, which must not lose its own.
  if (everywhere.some(({ target }) => nameOf(target) === RETURN_CODE))
    registers.push({ name: RETURN_CODE, mode: "input" });
  const supplied = [...use.records].filter(({ entry }) => entry.builtIn).map(({ name }) => name);
  return {
    areas: areasOf(part, use, new Set(addressed)),
    registers,
    constants: [...use.constants],
    tables: supplied.filter((name) => /^DFH(?:AID|BMSCA)$/.test(name)),
    isCics: needsCics(part, model, use),
  };
}
