import type { DataEntry, ParsedFile, Unit } from "../../grammar/index.js";
import type { Problem } from "../base/problem.js";
import { withDescendants, type Item } from "./item.js";
import { outlineOf, type Outline } from "./outline.js";
import { RecordBuilder } from "./records.js";
import { Scope } from "./scope.js";

/** A unit with its data laid out. Nothing in it depends on annotations. */
export interface Program {
  readonly name: string;
  readonly file: ParsedFile;
  readonly unit: Unit;
  /** The program or class that contains it. */
  readonly outer?: Program;
  readonly records: readonly Item[];
  /** The records of the units around it that it can see: GLOBAL ones, or a class's data. */
  readonly inherited: readonly Item[];
  /** Its own items, in the order of the source. */
  readonly items: readonly Item[];
  readonly scope: Scope;
  readonly problems: readonly Problem[];
}

interface Surroundings {
  readonly outer?: Program;
  readonly types: ReadonlyMap<string, Outline>;
  readonly constants: ReadonlyMap<string, DataEntry>;
}

/** Whether the units nested in a program share this record of it. */
export function isGlobal({ unit }: Program, { entry, redefines }: Item): boolean {
  const fileIsGlobal = unit.files.some(({ name, global }) => global && name.text === entry.file);
  return unit.kind === "class" || !!entry.global || !!redefines?.entry.global || fileIsGlobal;
}

/** The records of a program that those nested in it see, with any that they redefine. */
export function sharedRecords(program: Program): Item[] {
  const global = program.records.filter((record) => isGlobal(program, record));
  const shared = new Set(global.flatMap((record) => [record.redefines ?? record, record]));
  return [...program.inherited, ...shared];
}

/** The recursion is as deep as programs nest, which the parser limits. */
function programsIn(file: ParsedFile, unit: Unit, around: Surroundings): Program[] {
  const problems: Problem[] = [];
  const types = new Map(around.types);
  const constants = new Map(around.constants);
  for (const entry of unit.entries) {
    if (entry.level === 78 && entry.name) constants.set(entry.name.text, entry);
  }
  const outlines = outlineOf(unit, types, problems);
  const records = new RecordBuilder(unit, constants, problems).layOut(outlines);
  const items: Item[] = [];
  for (const record of records) withDescendants(record, items);

  const { outer } = around;
  const inherited = (outer ? sharedRecords(outer) : []).filter(
    ({ entry }) => !entry.half || entry.half === unit.half,
  );
  const seen = inherited.flatMap((record) => withDescendants(record));
  const scope = new Scope(unit, items, outer && outerScope(outer, new Set(seen)));
  const name = unit.name.text;
  const program: Program = { name, file, unit, outer, records, inherited, items, scope, problems };
  const inside = { outer: program, types, constants };
  return [program, ...unit.nested.flatMap((nested) => programsIn(file, nested, inside))];
}

function outerScope(program: Program, seen: ReadonlySet<Item>): Scope {
  const items = program.items.filter((item) => seen.has(item));
  return new Scope(program.unit, items, program.outer && outerScope(program.outer, seen));
}

/** Every unit of a file, each before those nested in it. */
export function programsOf(file: ParsedFile): Program[] {
  const around = { types: new Map(), constants: new Map() };
  return file.units.flatMap((unit) => programsIn(file, unit, around));
}

export const pathOf = ({ file }: Program): string => file.source.path;
