/** A data item as a report holds it. */
import { lineage, type Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import type { Place } from "./quote.js";

export interface ReportedItem extends Place {
  readonly name: string;
  readonly level: number;
  /** How many groups lie around it. */
  readonly depth: number;
  readonly offset: number;
  readonly size: number;
  /** Its picture, usage, OCCURS and REDEFINES, in short. */
  readonly clauses: string;
  readonly type: string;
}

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

export function reportedItem(types: ProgramTypes, item: Item): ReportedItem {
  const { name, offset, size, entry } = item;
  return {
    name,
    level: entry.level,
    depth: lineage(item).length - 1,
    file: entry.at.file,
    line: entry.at.line,
    offset,
    size,
    clauses: clauses(item),
    type: types.spell(item),
  };
}
