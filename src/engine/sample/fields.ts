/** Where the years lie in a record, by what every program that uses the record knows of it. */
import type { Analysis } from "../analysis/analysis.js";
import { placeKey } from "../annotate/overlay.js";
import { FILLER, itemAt, lineage, withDescendants, type Item } from "../layout/item.js";
import { uniqueName } from "../layout/naming.js";
import type { Program } from "../layout/program.js";
import { atomsIn, isCentury, type PlacedAtom } from "../types/type.js";

export interface YearField {
  readonly name: string;
  /** The elementary item that holds the year digits. */
  readonly item: Item;
  /** The first of them, among the item's positions. */
  readonly position: number;
  /** 2, or 4 where the century is with them. */
  readonly size: number;
  /** A century or a flag that stands before them. */
  readonly century?: { readonly item: Item; readonly position: number; readonly size: number };
  /** All of the date, which is what an empty or a highest date fills. Absent for a year alone. */
  readonly date?: Item;
  /** The window that an annotation states for it. */
  readonly window?: number;
}

/** A group of a year and its neighbours is taken for one date up to the size of 1999-12-31. */
export const LONGEST_DATE = 10;

/** Whether two programs' items come from one declaration, as in a copybook. */
export const isSameItem = (one: Item, other: Item): boolean =>
  one.name === other.name && placeKey(one.entry.at) === placeKey(other.entry.at);

function placeIn(view: Item, { offset, digit }: PlacedAtom): { item: Item; position: number } {
  const item = itemAt(view, view.offset + offset);
  return { item, position: digit ?? view.offset + offset - item.offset };
}

function dateAround(item: Item, yearSize: number, years: readonly Item[]): Item | undefined {
  if (item.form.positions > yearSize + (item.form.encoding ? 1 : 0)) return item;
  const { parent } = item;
  const isDate =
    parent !== undefined &&
    item.count === 1 &&
    parent.size <= LONGEST_DATE &&
    parent.size > Math.max(item.size, yearSize) &&
    years.filter((each) => lineage(each).includes(parent)).length === 1;
  return isDate ? parent : undefined;
}

function fieldsIn(analysis: Analysis, program: Program, record: Item): YearField[] {
  const types = analysis.typesOf(program);
  const views = withDescendants(record).filter((item) => item === record || item.redefines);
  return views.flatMap((view) => {
    const atoms = atomsIn(types.typeWithWindows(view));
    const isYear = ({ atom }: PlacedAtom): boolean => atom.kind === "year" || atom.kind === "full";
    const years = atoms.filter(isYear).map((each) => placeIn(view, each).item);
    return atoms.flatMap((placed, index): YearField[] => {
      const { atom, after } = placed;
      if (!isYear(placed)) return [];
      const before = isCentury(after) ? atoms[index - 1] : undefined;
      const century = before && { ...placeIn(view, before), size: before.atom.size };
      const { item, position } = placeIn(view, placed);
      const named = lineage(item).find(({ name }) => name !== FILLER) ?? item;
      const own = atom.size + (century?.item === item ? century.size : 0);
      const date = dateAround(item, own, years);
      const isYearAlone = century && date?.size === atom.size + century.size && !date.form.encoding;
      return [
        {
          name: uniqueName(program, named),
          item,
          position,
          size: atom.size,
          century,
          date: isYearAlone && date.size === 4 ? undefined : date,
          window: atom.kind === "year" ? atom.window : undefined,
        },
      ];
    });
  });
}

export function yearFieldsOf(analysis: Analysis, record: Item): YearField[] {
  const found = new Map<string, YearField>();
  for (const program of analysis.estate.programs) {
    const own = program.items.find((item) => isSameItem(item, record) && item.size === record.size);
    for (const field of own ? fieldsIn(analysis, program, own) : []) {
      const { item, position } = field;
      const key = item.form.encoding ? `${item.offset}.${position}` : `${item.offset + position}`;
      const known = found.get(key);
      const saysMore =
        (field.century && !known?.century) ||
        // A view that takes a flat record apart shows where the date starts and ends.
        (item.size < (known?.item.size ?? 0) &&
          !field.century === !known?.century &&
          field.window === known?.window) ||
        (field.window !== undefined && !known?.window);
      if (!known || saysMore) found.set(key, field);
    }
  }
  const fields = [...found.values()].sort(
    (one, other) => one.item.offset - other.item.offset || one.position - other.position,
  );
  return fields.map((field) => {
    const isAlone = fields.every((other) => other === field || other.name !== field.name);
    return isAlone ? field : { ...field, name: `${field.name}(${field.position + 1}:)` };
  });
}
