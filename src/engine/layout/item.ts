/** Data items with their offsets and sizes, and the ways from one item to another. */
import { type DataEntry, firstPassing, type Reference } from "../../grammar/index.js";
import { newMemo } from "../base/memo.js";
import type { Picture } from "./picture.js";

/** Packed, binary, or two bytes to a character. */
export type Encoding = "P" | "B" | "U";

/** How an item holds its data, which decides how it is aligned when it is moved or compared. */
export interface Form {
  /** `machine`: floating point, an index or a pointer, which no year can be followed through. */
  readonly category: "group" | "text" | "edited-text" | "number" | "edited-number" | "machine";
  readonly encoding?: Encoding;
  /** Bytes, or for an encoded item the positions of its PICTURE. */
  readonly positions: number;
  readonly carrying: Picture["carrying"];
  readonly scale: number;
  /** A number with S in its PICTURE, or of a usage such as BINARY-LONG that is not UNSIGNED. */
  readonly signed: boolean;
  /** Absent for a group, and for a usage that needs no PICTURE. */
  readonly picture?: Picture;
}

/** A data item, laid out. */
export interface Item {
  readonly name: string;
  /** Its own entry, with the clauses of its TYPE or SAME AS filled in. */
  readonly entry: DataEntry;
  readonly parent?: Item;
  readonly children: readonly Item[];
  /** Its level 88s. */
  readonly conditions: readonly DataEntry[];
  /** Bytes from the start of the record, for the first occurrence. */
  readonly offset: number;
  /** The size of one occurrence. */
  readonly size: number;
  /** The greatest number of occurrences; 1 without OCCURS. */
  readonly count: number;
  readonly form: Form;
  /** The item whose storage it shares: by REDEFINES, or as a later record of one file. */
  readonly redefines?: Item;
  readonly renames?: { readonly from: Item; readonly through?: Item };
  /** Where an entry inside it is missing or unread, so that later offsets cannot be trusted. */
  readonly gapAt?: number;
}

export const FILLER = "FILLER";

/** ANY LENGTH text is laid out with this many positions, of which its argument fills the first. */
export const ANY_LENGTH = 32767;

/** GnuCOBOL's numbers of any length have no such layout, since they do not align on the left. */
export const isOpenText = ({ entry, form }: Item): boolean =>
  entry.anyLength === true && form.positions === ANY_LENGTH;

export const extentOf = (item: Item): number => item.size * item.count;

/** The item and the groups around it, innermost first. */
export function lineage(item: Item): Item[] {
  const line: Item[] = [];
  for (let each: Item | undefined = item; each; each = each.parent) line.push(each);
  return line;
}

export const isIndexOrPointer = (item: Item): boolean =>
  lineage(item).some(({ entry }) => /index|pointer/.test(entry.usage ?? ""));

export const recordOf = (item: Item): Item => (item.parent ? recordOf(item.parent) : item);

/** The record whose storage the item lies in, once redefinitions are seen through. */
export function storageOf(item: Item): Item {
  const record = recordOf(item);
  return record.redefines ?? record;
}

/** The item and all beneath it, in the order of the source. */
export function withDescendants(item: Item, found: Item[] = []): Item[] {
  found.push(item);
  for (const child of item.children) withDescendants(child, found);
  return found;
}

/** From this many on, a list of fields is worth keeping. */
export const MANY_FIELDS = 32;

const fieldsByChildren = newMemo<Item["children"], readonly Item[]>();

/** The children that are no views of others, in the order of their offsets. */
export function ownFieldsOf({ children }: Item): readonly Item[] {
  const known = fieldsByChildren.get(children);
  if (known) return known;
  const fields = children.filter(({ redefines, renames }) => !redefines && !renames);
  return children.length < MANY_FIELDS ? fields : fieldsByChildren.set(children, fields);
}

/**
 * The innermost item of a group that covers a byte, counted from the start of the record. Each
 * level is searched by halving.
 */
export function itemAt(group: Item, offset: number): Item {
  const fields = ownFieldsOf(group);
  const child = fields[firstPassing(0, fields.length, (at) => fields[at]!.offset > offset) - 1];
  const covers = child && offset < child.offset + extentOf(child);
  return covers ? itemAt(child, child.offset + ((offset - child.offset) % child.size)) : group;
}

/** Whether the qualifiers name, in their order, groups around an item, or at last its file. */
export function fitsQualifiers(
  around: readonly Item[],
  file: string | undefined,
  qualifiers: readonly string[],
): boolean {
  let next = 0;
  for (const { name } of around) if (name === qualifiers[next]) next += 1;
  if (file !== undefined && file === qualifiers[next]) next += 1;
  return next === qualifiers.length;
}

export function isNamedBy(
  item: Item,
  { name, qualifiers }: Pick<Reference, "name" | "qualifiers">,
): boolean {
  return item.name === name && fitsQualifiers(lineage(item).slice(1), item.entry.file, qualifiers);
}
