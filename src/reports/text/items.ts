import { operationsOf } from "../../engine/findings/unknown-operand.js";
import { spellItem } from "../../engine/infer/shown.js";
import type { Solution } from "../../engine/infer/solution.js";
import { lineage, type Item } from "../../engine/layout/item.js";
import { counted, dim, figure, table, year, type Doc, type Span } from "./doc.js";
import { cut } from "./cut.js";

export const typeSpan = (type: string): Span =>
  /[WYCKA]/.test(type) ? year(type) : /N/.test(type) ? type : dim(type);

const LONGEST_IN_A_LIST = 28;

/** For a list, where the type of a whole record would fill the line. `type` shows all of it. */
export const briefType = (type: string): Span =>
  type.length > LONGEST_IN_A_LIST ? year(cut(type, LONGEST_IN_A_LIST)) : typeSpan(type);

const LONGEST_OF_A_GROUP = 12;

/** Its fields have their own rows, which show the rest. */
const groupType = (type: string): Span => typeSpan(cut(type, LONGEST_OF_A_GROUP));

export function clauses({ entry, redefines, count }: Item): string {
  const usage = entry.usage && entry.usage !== "display" ? entry.usage.toUpperCase() : undefined;
  const parts = [
    entry.picture?.text,
    usage,
    entry.occurs && `OCCURS ${count}`,
    redefines && `REDEFINES ${redefines.name}`,
    entry.renames && "RENAMES",
  ];
  return parts.filter(Boolean).join(" ");
}

/** Items under their levels, with where each lies in its record and its type. */
export function layoutView(solution: Solution, items: readonly Item[]): Doc {
  const top = items[0] ? lineage(items[0]).length : 0;
  const rows = items.map((item) => [
    String(item.offset),
    String(item.size),
    `${"  ".repeat(Math.max(lineage(item).length - top, 0))}${String(item.entry.level).padStart(2, "0")} ${item.name}`,
    dim(clauses({ ...item, redefines: undefined })),
    (item.children.length > 0 ? groupType : typeSpan)(spellItem(solution, item)),
    dim(item.redefines ? "REDEFINES" : ""),
  ]);
  return table([["offset", "size", "item", "picture", "type"].map(dim), ...rows], [0, 1]);
}

/** How far seeding has come: the share of comparisons and arithmetic still on unknown types. */
export function unknownShare(solutions: readonly Solution[]): string {
  const operations = solutions.flatMap(operationsOf);
  const unknown = operations.filter((each) => each.unknown.length > 0).length;
  return shareOfUnknown(unknown, operations.length);
}

export function shareOfUnknown(unknown: number, total: number): string {
  if (total === 0) return "there are no comparisons or arithmetic";
  const share = Math.round((100 * unknown) / total);
  return `${figure(unknown)} of ${counted(total, "comparison or sum", "comparisons and sums")} (${share}%) ${unknown === 1 || total === 1 ? "is" : "are"} on unknown types`;
}
