/** The data that a part uses, and how each piece is passed. */
import {
  type DataEntry,
  type Location,
  type Reference,
  statementsOf,
} from "../../../grammar/index.js";
import { bytesOf, lengthsIn, type Bytes } from "../../model/bytes.js";
import { isCics } from "../../model/control/halting.js";
import { modeOf, type Mode, type Touch } from "../../dataflow/modes.js";
import type { Step } from "../../model/control/procedure.js";
import { nodesIn, usesOf, type Use } from "../../model/uses.js";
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
import { statementsIn, stepsIn, type Part } from "./part.js";
import { Refusal } from "./refusal.js";

/** Storage that is passed whole, under the name of its first record. */
export interface Area {
  /** The record that is passed, and then those of its redefinitions that are used. */
  readonly records: readonly Item[];
  readonly mode: Mode;
  /** Whether it goes BY CONTENT. */
  readonly isCopied: boolean;
}

/** An index name or RETURN-CODE. Each program has its own, so the value goes in a work field. */
export interface Carried {
  readonly name: string;
  readonly mode: Mode;
}

export interface Data {
  readonly areas: readonly Area[];
  readonly carried: readonly Carried[];
  readonly constants: readonly DataEntry[];
  /** CICS's tables of constants, of which only the names are known. */
  readonly tables: readonly string[];
  /** Whether the EIB and the commarea go first, as they do to any program that CICS translates. */
  readonly isCics: boolean;
}

export const RETURN_CODE = "RETURN-CODE";
export const COMMAREA = "DFHCOMMAREA";
const CLOCKS = /^(?:CURRENT-DATE|TIME-OF-DAY)$/;
const WHOLE: Bytes = { possible: { from: 0, to: 1 }, certain: [{ from: 0, to: 1 }] };

function checkRecord(record: Item, at: Location): void {
  const { section } = record.entry;
  if (/^(?:report|screen|communication)$/.test(section))
    throw new Refusal(at, `${record.name} is in the ${section} section, and cannot be passed`);
  for (const { name, entry, gapAt, children } of withDescendants(record)) {
    if (entry.typeName || entry.sameAs || entry.anyLength)
      throw new Refusal(
        entry.at,
        `${name} has TYPE, SAME AS or ANY LENGTH, which is not carried over`,
      );
    if (entry.unread || (gapAt !== undefined && children.length === 0))
      throw new Refusal(entry.at, `the description of ${name} could not be read`);
  }
}

/** Gathers the touches of each area, index and register, and all that their descriptions name. */
class Survey {
  readonly touches = new Map<Item | string, Touch[]>();
  readonly records = new Set<Item>();
  readonly constants = new Set<DataEntry>();

  constructor(private readonly program: Program) {}

  /**
   * A declaration may mention other names. The recursion ends since each constant and record is
   * declared once.
   */
  add(step: Step, use: Use): void {
    const { reference, access } = use;
    const { name, at } = reference;
    const meanings = this.program.scope.lookUp(reference);
    const [meaning] = meanings;
    if (name === COMMAREA && !meaning) return;
    if (!meaning || meanings.length > 1)
      throw new Refusal(at, `${name} is ${meaning ? "ambiguous" : "not declared"}`);
    switch (meaning.kind) {
      case "file":
        throw new Refusal(at, `${name} is a file of the program`);
      case "constant":
        if (this.constants.has(meaning.entry)) return;
        this.constants.add(meaning.entry);
        return this.mention(step, nodesIn(meaning.entry.values, "reference"));
      case "other":
        return this.addOther(step, use);
      default: {
        const { item } = meaning;
        const record = recordOf(item);
        if (reference.qualifiers.includes(item.entry.file ?? ""))
          throw new Refusal(at, `${name} is qualified by a file of the program`);
        this.declare(step, record, at);
        const bytes = bytesOf(this.program, item, use);
        const lengths = access === "mention" && item.children.length === 0 ? [] : lengthsIn(record);
        // How much such a record holds, and where, is known only at run time.
        for (const length of lengths)
          if (this.program.scope.item(length) !== item) this.addLength(step, length);
        const certain = lengths.length > 0 ? [] : bytes.certain;
        this.touch(storageOf(item), { ...bytes, certain, step, access });
      }
    }
  }

  private addLength(step: Step, reference: Reference): void {
    const item = this.program.scope.item(reference);
    if (!item) throw new Refusal(reference.at, `${reference.name} names no one item`);
    const bytes = bytesOf(this.program, item, { access: "read", reference });
    this.touch(storageOf(item), { ...bytes, step, access: "read" });
  }

  private addOther(step: Step, { reference: { name, at }, access }: Use): void {
    const { items, inherited } = this.program;
    const tables = [...items, ...inherited.flatMap((record) => withDescendants(record))].filter(
      ({ entry }) => entry.occurs?.indexes.some(({ text }) => text === name),
    );
    if (tables.length > 1) throw new Refusal(at, `several tables have an index named ${name}`);
    if (tables[0]) this.declare(step, recordOf(tables[0]), at);
    if (tables[0] || name === RETURN_CODE) this.touch(name, { ...WHOLE, step, access });
    else if (isRegister(name) && !CLOCKS.test(name))
      throw new Refusal(at, `a subprogram has a ${name} of its own`);
  }

  private mention(step: Step, references: readonly Reference[]): void {
    for (const reference of references) this.add(step, { access: "mention", reference });
  }

  private touch(key: Item | string, ...touches: Touch[]): void {
    if (!this.touches.has(key)) this.touches.set(key, []);
    this.touches.get(key)!.push(...touches);
  }

  private declare(step: Step, record: Item, at: Location): void {
    if (this.records.has(record)) return;
    this.records.add(record);
    checkRecord(record, at);
    this.touch(storageOf(record));
    if (record.redefines) this.declare(step, record.redefines, at);
    for (const { entry, conditions, form } of withDescendants(record)) {
      const { times, least, dependingOn } = entry.occurs ?? {};
      const values = conditions.map(({ values }) => values);
      this.mention(step, nodesIn([times, least, dependingOn, values], "reference"));
      for (const name of form.picture?.constants ?? []) {
        const place = { at: entry.at, end: entry.end };
        this.mention(step, [{ kind: "reference", name, qualifiers: [], subscripts: [], ...place }]);
      }
    }
  }
}

function areasOf({ procedure, range, paragraphs }: Part, survey: Survey): Area[] {
  const { program } = procedure;
  const addressed = new Set(
    statementsOf(program.unit)
      .flatMap((statement) => nodesIn(statement, "address-of"))
      .flatMap(({ of }) => (of.kind === "reference" && program.scope.item(of)) || [])
      .map(storageOf),
  );
  /** Whether another name, or another program, may reach the same bytes. */
  const isExposed = (base: Item): boolean =>
    addressed.has(base) ||
    base.entry.section === "linkage" ||
    !!(base.entry.based || base.entry.external) ||
    program.unit.files.some(({ name, external }) => external && name.text === base.entry.file);
  const all = [...program.inherited, ...program.records];
  const bases = all.filter((record) => survey.touches.has(record) && !record.entry.builtIn);
  const sqlBlocks = all.filter(
    (each) => survey.touches.has(each) && each.entry.builtIn && /^SQL/.test(each.name),
  );
  const callsOut = statementsIn(paragraphs).some(({ kind }) => kind === "call");

  return [...bases, ...sqlBlocks].map((base): Area => {
    const views = all.filter((each) => each.redefines === base && survey.records.has(each));
    const size = Math.max(...[base, ...views].map(extentOf));
    const found = modeOf(procedure, range, size, survey.touches.get(base)!);
    const isShared = !!base.entry.external && callsOut;
    const mode = isShared || (found === "output" && addressed.has(base)) ? "both" : found;
    // A copy would be too short for a longer view or table, and a file's record may not be there yet.
    const isPlain =
      !isExposed(base) &&
      base.entry.section !== "file" &&
      size === extentOf(base) &&
      lengthsIn(base).length === 0;
    const lead = all.find(
      (each) =>
        storageOf(each) === base &&
        each.name !== FILLER &&
        extentOf(each) === size &&
        survey.records.has(each),
    );
    const first = base.name === FILLER && lead ? lead : base;
    const records = [first, ...[base, ...views].filter((each) => each !== first)];
    return { records, mode, isCopied: mode === "input" && isPlain };
  });
}

export function dataOf(part: Part): Data {
  const { procedure, range, paragraphs } = part;
  const { program } = procedure;
  const survey = new Survey(program);
  for (const step of stepsIn(paragraphs))
    for (const use of step.statement ? usesOf(program, step.statement) : []) survey.add(step, use);

  // A CALL leaves the subprogram's RETURN-CODE in the caller's, which must not lose its own.
  const hasReturnCode = statementsOf(program.unit).some((statement) =>
    usesOf(program, statement).some(({ reference }) => reference.name === RETURN_CODE),
  );
  const indexes = [...survey.touches].flatMap(([name, touches]) =>
    typeof name === "string" && name !== RETURN_CODE
      ? { name, mode: modeOf(procedure, range, 1, touches) }
      : [],
  );
  const supplied = [...survey.records].filter(({ entry }) => entry.builtIn).map(({ name }) => name);
  const statements = statementsIn(paragraphs);
  const namesBlock = (name: string): boolean => /^DFH(?:EIBLK|COMMAREA)$/.test(name);
  const isTranslated = statementsOf(program.unit).some(isCics);
  const names = statements.flatMap((each) => nodesIn(each, "reference")).map(({ name }) => name);
  return {
    areas: areasOf(part, survey),
    carried: [
      ...indexes,
      ...(hasReturnCode ? [{ name: RETURN_CODE, mode: "input" as const }] : []),
    ],
    constants: [...survey.constants],
    tables: supplied.filter((name) => /^DFH(?:AID|BMSCA)$/.test(name)),
    isCics:
      statements.some(isCics) ||
      supplied.includes("DFHEIBLK") ||
      (isTranslated &&
        ([...names, ...[...survey.records].map(({ name }) => name)].some(namesBlock) ||
          statements.some((each) =>
            nodesIn(each, "special").some(({ text }) => /^DFH/.test(text)),
          ))),
  };
}
