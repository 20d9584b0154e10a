/** Records as bytes: the fields of each, and the views that redefine them. */
import type { Analysis } from "../../engine/analysis/analysis.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { extentOf, FILLER, storageOf, type Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { lettersOf } from "../../engine/types/spell.js";
import { atomsIn } from "../../engine/types/type.js";
import { getOrInsert } from "../../grammar/index.js";
import type { Place } from "./quote.js";
import { reportedItem } from "./item.js";

/** A longer stretch with no edge in it is drawn by its first bytes. */
const LONGEST_IN_FULL = 10;
const LETTERS_OF_A_LONG_ONE = 3;

export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  readonly clauses: string;
  readonly type: string;
  readonly holdsYear: boolean;
  /** The group just around it, unless that is the whole record or view. */
  readonly group?: { readonly name: string; readonly offset: number };
  /** A letter to a byte, for each stretch between the record's edges. A long one has too few. */
  readonly letters: readonly string[];
}

export interface View {
  /** As `DUE-R REDEFINES DUE`. Absent for the record's own fields. */
  readonly caption?: string;
  /** In the order of their bytes. The later occurrences of a table are one field. */
  readonly fields: readonly Field[];
}

/** One area of storage, with every record that lies in it. Its place is the first that declares it. */
export interface RecordLayout extends Place {
  readonly name: string;
  /** The programs in which it has just these types. */
  readonly programs: readonly string[];
  readonly holdsYear: boolean;
  /** The offsets at which any field starts or ends, from 0 to the size of the whole. */
  readonly edges: readonly number[];
  /** The record itself, and then its redefinitions. */
  readonly views: readonly View[];
  /** The offset from which an entry that is missing makes the rest doubtful. */
  readonly gapAt?: number;
}

/** The first occurrence of an elementary item, or all the later ones of any item. */
interface Piece {
  readonly item: Item;
  readonly isRest: boolean;
  readonly offset: number;
  readonly size: number;
}

interface PiecedView {
  readonly top: Item;
  readonly pieces: Piece[];
}

function addView(top: Item, all: PiecedView[]): void {
  const pieces: Piece[] = [];
  all.push({ top, pieces });
  const visit = (item: Item): void => {
    const { offset, size, count } = item;
    const children = item.children.filter(({ renames }) => !renames);
    if (children.length === 0 && size > 0) pieces.push({ item, isRest: false, offset, size });
    for (const child of children) {
      if (child.redefines) addView(child, all);
      else visit(child);
    }
    if (extentOf(item) > size)
      pieces.push({ item, isRest: true, offset: offset + size, size: size * (count - 1) });
  };
  visit(top);
}

/** A year deep inside a long field gets edges of its own, so that it is drawn. */
function edgesOf(types: ProgramTypes, { item, isRest, offset, size }: Piece): number[] {
  const edges = [offset, offset + size];
  if (isRest || size <= LONGEST_IN_FULL) return edges;
  const atoms = atomsIn(types.typeOf(item));
  const inside = atoms
    .filter(({ digit }) => digit === undefined)
    .flatMap((each) => [each.offset, each.offset + each.atom.size]);
  return [...edges, ...inside.map((each) => offset + each)];
}

function fieldOf(types: ProgramTypes, piece: Piece, edges: readonly number[]): Field {
  const { item, isRest, offset, size } = piece;
  const { name, clauses, type } = reportedItem(types, item);
  const common = { offset, size, type, holdsYear: types.holdsYear(item) };
  if (isRest) {
    const which = item.count === 2 ? "2" : `2 to ${item.count}`;
    return {
      ...common,
      name: `${name} (${which})`,
      clauses: "",
      letters: edges.slice(1).map(() => ""),
    };
  }
  const held = types.typeOf(item);
  const afterCentury = types.startsAfterCentury(item);
  const letters = edges.slice(1).map((end, index) => {
    const from = edges[index]! - offset;
    const to = end - edges[index]! > LONGEST_IN_FULL ? from + LETTERS_OF_A_LONG_ONE : end - offset;
    return lettersOf(held, from, to, afterCentury).join("").toUpperCase();
  });
  return { ...common, name, clauses, letters };
}

function groupOf(item: Item, top: Item): Field["group"] {
  const { parent } = item;
  if (item === top || !parent || parent === top) return undefined;
  return { name: parent.name, offset: parent.offset };
}

function layoutOf(types: ProgramTypes, records: readonly Item[]): Omit<RecordLayout, "programs"> {
  const pieced: PiecedView[] = [];
  for (const record of records) addView(record, pieced);
  const found = pieced.flatMap(({ pieces }) => pieces.flatMap((each) => edgesOf(types, each)));
  const edges = [...new Set([0, ...found])].sort((one, other) => one - other);
  const indexOf = new Map(edges.map((edge, index) => [edge, index]));
  const within = ({ offset, size }: Piece): number[] =>
    edges.slice(indexOf.get(offset), indexOf.get(offset + size)! + 1);
  const views = pieced.map(({ top, pieces }): View => ({
    caption:
      top.redefines &&
      `${top.name} ${top.entry.redefines ? "REDEFINES" : "shares the area of"} ${top.redefines.name}`,
    fields: pieces.map((piece) => ({
      ...fieldOf(types, piece, within(piece)),
      group: groupOf(piece.item, top),
    })),
  }));
  const { name, entry, gapAt } = records.find((each) => each.name !== FILLER) ?? records[0]!;
  return {
    name,
    file: entry.at.file,
    line: entry.at.line,
    holdsYear: views.some(({ fields }) => fields.some((field) => field.holdsYear)),
    edges,
    views,
    gapAt,
  };
}

/** A record that programs copy, or declare alike, comes once unless they give it different types. */
export function layoutsOf(analysis: Analysis, evenWithNoYear: boolean): RecordLayout[] {
  const layouts = new Map<string, RecordLayout & { programs: string[] }>();
  for (const program of analysis.estate.programs) {
    const types = analysis.typesOf(program);
    const stored = program.records.filter(({ size, renames }) => size > 0 && !renames);
    for (const records of groupedBy(stored, storageOf).values()) {
      if (!evenWithNoYear && !records.some((record) => hasYear(types, record))) continue;
      const layout = layoutOf(types, records);
      const key = JSON.stringify([layout.name, layout.views, layout.gapAt]);
      getOrInsert(layouts, key, () => ({ ...layout, programs: [] })).programs.push(program.name);
    }
  }
  return [...layouts.values()];
}

/** A view that is SEPARATE may hold a year that its record does not show. */
function hasYear(types: ProgramTypes, item: Item): boolean {
  if (item.children.length === 0) return types.holdsYear(item);
  return item.children.some((child) => hasYear(types, child));
}
