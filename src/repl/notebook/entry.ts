/** The notebook while it is in use: each cell with all that is needed to run it again. */
import type { Replacement } from "../../workspace/base/replacement.js";
import type { DataInput } from "../../workspace/files/data.js";
import type { Branches } from "../session/branches.js";
import type { Cell, Prose } from "./notebook.js";

/** Nothing stands for a file that is not there. */
export type Bytes = Uint8Array | undefined;

/** What a cell has had to do with files. */
export interface FileUse {
  /** Sources and seeding rules, as they were before it wrote anything. */
  readonly read: ReadonlyMap<string, Bytes>;
  readonly wrote: readonly Replacement[];
  /** The names in each folder that it looked into. */
  readonly listed: ReadonlyMap<string, ReadonlySet<string>>;
  readonly data: readonly DataInput[];
}

export const NO_FILE_USE: FileUse = { read: new Map(), wrote: [], listed: new Map(), data: [] };

export interface CellEntry extends Cell, FileUse {
  /** It stays with the cell through edits and reruns. */
  readonly id: symbol;
  readonly before: Branches;
  readonly after: Branches;
  /** `held` is a cell that runs programs, and has not been allowed to. */
  readonly status: "done" | "failed" | "held";
  /** For `undo` and `redo`, the cell whose work they moved. */
  readonly target?: symbol;
}

export type Entry = Prose | CellEntry;

export const cellsIn = (entries: readonly Entry[]): CellEntry[] =>
  entries.filter((entry) => entry.kind === "cell");

/** 1, 2, 3 for cells, and n1, n2 for notes: prose that comes or goes leaves the cells' numbers be. */
export function labelsOf(entries: readonly Entry[]): string[] {
  let [cells, notes] = [0, 0];
  return entries.map(({ kind }) => (kind === "cell" ? `${(cells += 1)}` : `n${(notes += 1)}`));
}
