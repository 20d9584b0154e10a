/**
 * Finds the general buffers: long text with no fields of its own that takes records of different
 * layouts, one at a time. Unifying those layouts with each other would spread types at random.
 */
import { groupedBy } from "../base/grouped-by.js";
import { extentOf, MANY_FIELDS, storageOf, type Item } from "../layout/item.js";
import { newMemo } from "../base/memo.js";
import type { Constraint } from "./constraint.js";
import type { ConstraintSystem } from "./system.js";
import { inRecord, type Operand } from "./operand.js";

/** Longer than any date or timestamp. */
export const BUFFER_SIZE = 27;

export interface Buffer {
  readonly item: Item;
  /** The moves in and out, which are kept apart from the other constraints. */
  readonly constraints: readonly Constraint[];
  /** It is only ever written to a file, as a print line is, so nothing flows on from it. */
  readonly isOutput: boolean;
  /** It takes one layout, but redefines or is redefined by plain text that takes another. */
  readonly isOverlaid?: boolean;
}

function addFields(item: Item, fields: Item[]): Item[] {
  const before = fields.length;
  for (const child of item.children)
    if (!child.redefines && !child.renames) addFields(child, fields);
  if (fields.length === before) fields.push(item);
  return fields;
}

const fieldsByGroup = newMemo<Item["children"], readonly Item[]>();

function fieldsOf(item: Item): readonly Item[] {
  const { children } = item;
  if (children.length < MANY_FIELDS) return addFields(item, []);
  return fieldsByGroup.get(children) ?? fieldsByGroup.set(children, addFields(item, []));
}

/** Long text with no fields, but perhaps for a printer's control character. */
export function isPlainText(item: Item | undefined): boolean {
  if (!item || item.size < BUFFER_SIZE || item.entry.anyLength) return false;
  const fields = fieldsOf(item);
  const isLong = (field: Item): boolean => extentOf(field) > 1;
  const first = fields.find(isLong);
  return first?.form.category === "text" && first === fields.findLast(isLong);
}

export const holdsPlainText = ({ item, ranges }: Operand): boolean =>
  item ? isPlainText(item) : ranges[0]?.area.isPlainText === true;

const plainItemOf = ({ item, size }: Operand): Item | undefined =>
  size === item?.size && isPlainText(item) ? item : undefined;

/** Where the fields of an operand end, within the first `size` positions. */
function edgesOf({ item }: Operand, size: number): number[] {
  const ends = item
    ? fieldsOf(item).map((field) => field.offset + extentOf(field) - item.offset)
    : [];
  return ends.filter((end) => end < size);
}

/** Whether neither of two layouts is merely a finer division of the other. */
function cross(one: Operand, other: Operand): boolean {
  const size = Math.min(one.size, other.size);
  const [own, others] = [edgesOf(one, size), edgesOf(other, size)];
  const distinct = new Set([...own, ...others]).size;
  return distinct > new Set(own).size && distinct > new Set(others).size;
}

/** A table of lines that is laid over a run of lines, each with fields of its own. */
function lineTableIn({ rule, left, right }: Constraint): Item | undefined {
  if (rule !== "redefines" || !left.item || !right.item) return undefined;
  const sides = [left.item, right.item].map(fieldsOf);
  const isTable = (fields: readonly Item[]): boolean =>
    fields.length === 1 && fields[0]!.count > 1 && isPlainText(fields[0]);
  const [table] = sides.find(isTable) ?? [];
  return table && sides.flat().some(({ size }) => size < table.size) ? table : undefined;
}

function isOutput(item: Item, uses: ReadonlyMap<Item, readonly Constraint[]>, depth = 0): boolean {
  const onward = (uses.get(item) ?? []).filter(({ left }) => left.item === item);
  if (onward.length === 0) return storageOf(item).entry.section === "file";
  return onward.every(({ rule, right }) => {
    const next = rule === "move" && depth < 3 ? plainItemOf(right) : undefined;
    return next !== undefined && isOutput(next, uses, depth + 1);
  });
}

/** One operand for each layout that an item meets. */
function layoutsMeeting(item: Item, constraints: readonly Constraint[]): Operand[] {
  const others = constraints.map(({ left, right }) => (left.item === item ? right : left));
  const all = [...new Map(others.map((each) => [each.item, each])).values()];
  return [...new Map(all.map((each) => [String(edgesOf(each, Infinity)), each])).values()];
}

const areMixed = (layouts: readonly Operand[]): boolean =>
  layouts.some((one) => layouts.some((other) => cross(one, other)));

function buffersAmong({ constraints, declared, storage }: ConstraintSystem): Buffer[] {
  const uses = new Map<Item, Constraint[]>();
  for (const constraint of constraints) {
    const { rule, left, right } = constraint;
    if (rule !== "move" && rule !== "compare") continue;
    for (const item of [plainItemOf(left), plainItemOf(right)]) {
      if (item && !uses.has(item)) uses.set(item, []);
      if (item) uses.get(item)!.push(constraint);
    }
  }
  const described = new Set([
    ...declared.seeds.map(({ item }) => item),
    ...storage.aliases.flatMap(({ item, over }) =>
      isPlainText(item) && isPlainText(over) ? [] : [item, over],
    ),
  ]);
  const plain = [...uses].filter(([item]) => !described.has(item));
  const layouts = new Map(plain.map(([item, own]) => [item, layoutsMeeting(item, own)]));
  const byStorage = groupedBy(layouts.keys(), (item) => inRecord(storage.place(item)).area);
  const startOf = (item: Item): number => inRecord(storage.place(item)).offset;
  const overlaid = new Set(
    [...byStorage.values()]
      .flatMap((items) => [...groupedBy(items, startOf).values()])
      .filter((items) => items.length > 1 && areMixed(items.flatMap((item) => layouts.get(item)!)))
      .flat(),
  );
  return plain.flatMap(([item, constraints]): Buffer[] => {
    const buffer = { item, constraints, isOutput: isOutput(item, uses) };
    const own = layouts.get(item)!;
    if (own.length > 1 && (buffer.isOutput || areMixed(own))) return [buffer];
    return overlaid.has(item) ? [{ ...buffer, isOutput: false, isOverlaid: true }] : [];
  });
}

/** Moves the constraints of each buffer out of the program's list. The published system has none. */
export function setBuffersAside(system: ConstraintSystem): void {
  const { constraints, buffers, strict } = system;
  if (strict) return;
  for (const constraint of constraints) {
    const item = lineTableIn(constraint);
    if (item) buffers.push({ item, constraints: [constraint], isOutput: false });
  }
  for (const buffer of buffersAmong(system)) buffers.push(buffer);
  const aside = new Set(buffers.flatMap((buffer) => buffer.constraints));
  let kept = 0;
  for (const constraint of constraints)
    if (!aside.has(constraint)) constraints[kept++] = constraint;
  constraints.length = kept;
}
