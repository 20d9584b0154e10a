/** A data item as a report holds it. */
import { spellItem } from "../../engine/infer/shown.js";
import type { Solution } from "../../engine/infer/solution.js";
import { lineage, type Item } from "../../engine/layout/item.js";
import { clauses } from "../../reports/text/items.js";
import type { Place } from "./finding.js";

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

export function reportedItem(solution: Solution, item: Item): ReportedItem {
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
    type: spellItem(solution, item),
  };
}
