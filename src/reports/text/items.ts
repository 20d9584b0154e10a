import { lineage, type Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { cut } from "../../grammar/index.js";
import { clauses } from "../../workspace/report/item.js";
import { countOperations } from "../../workspace/report/report.js";
import { counted, dim, figure, table, year, type Doc, type Span } from "./doc.js";

export const typeSpan = (type: string): Span =>
  /[WYCKA]/.test(type) ? year(type) : /N/.test(type) ? type : dim(type);

const LONGEST_IN_A_LIST = 28;

/** For a list, where the type of a whole record would fill the line. `type` shows all of it. */
export const briefType = (type: string): Span =>
  type.length > LONGEST_IN_A_LIST ? year(cut(type, LONGEST_IN_A_LIST)) : typeSpan(type);

const LONGEST_OF_A_GROUP = 12;

/** A group's fields have their own rows, which show the rest. */
const groupType = (type: string): Span => typeSpan(cut(type, LONGEST_OF_A_GROUP));

/** Items under their levels, with where each lies in its record and its type. */
export function layoutView(types: ProgramTypes, items: readonly Item[]): Doc {
  const top = items[0] ? lineage(items[0]).length : 0;
  const rows = items.map((item) => [
    String(item.offset),
    String(item.size),
    `${"  ".repeat(Math.max(lineage(item).length - top, 0))}${String(item.entry.level).padStart(2, "0")} ${item.name}`,
    dim(clauses({ ...item, redefines: undefined })),
    (item.children.length > 0 ? groupType : typeSpan)(types.spell(item)),
    dim(item.redefines ? "REDEFINES" : ""),
  ]);
  return table([["offset", "size", "item", "picture", "type"].map(dim), ...rows], [0, 1]);
}

/** How far seeding has come: the share of comparisons and arithmetic still on unknown types. */
export function unknownShare(all: readonly ProgramTypes[]): string {
  const { unknown, total } = countOperations(all);
  return shareOfUnknown(unknown, total);
}

export function shareOfUnknown(unknown: number, total: number): string {
  if (total === 0) return "there are no comparisons or arithmetic";
  const share = Math.round((100 * unknown) / total);
  return `${figure(unknown)} of ${counted(total, "comparison or sum", "comparisons and sums")} (${share}%) ${unknown === 1 || total === 1 ? "is" : "are"} on unknown types`;
}
