import type { Annotated, Location, Node } from "../../grammar/index.js";
import type { Item } from "../layout/item.js";

/** The statement, clause or entry that something comes from. */
export interface Site {
  readonly at: Location;
  /** The last line of its text. */
  readonly endLine: number;
  /** What an annotation about it would stand above. */
  readonly node?: Annotated;
}

export function siteOf(node: Node, annotated?: Annotated, at: Location = node.at): Site {
  return { at, endLine: node.end.file === at.file ? node.end.endLine : at.line, node: annotated };
}

/** The first line of an item's entry. */
export function siteOfEntry({ entry }: Item): Site {
  return { at: entry.at, endLine: entry.at.line, node: entry };
}
