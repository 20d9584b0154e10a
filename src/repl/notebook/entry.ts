/** The notebook while it is in use: each cell with all that is needed to run it again. */
import type { Session } from "../session/session.js";
import type { Replacement } from "../../workspace/base/replacement.js";
import type { DataInput } from "../../workspace/files/data.js";
import type { Branches } from "../session/branches.js";
import type { Cell, Prose } from "./notebook.js";

/** A file's content, or undefined for a file that is not there. */
export type Bytes = Uint8Array | undefined;

/** The files that a cell has read, listed and written. */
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
  /** The cell's identity, which lasts through edits and reruns. */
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

/** An `edit` or `drop`, or the undoing of one, as what is needed to take it back. */
export interface Amendment {
  readonly command: string;
  /** The entries as they were before the amendment. */
  readonly before: readonly Entry[];
  /** How many entries it left. Any after those have been typed since. */
  readonly length: number;
  /** The branch and session that it left. `undo` takes it back only while those are current. */
  readonly branch: string;
  readonly session: Session;
}

/** The amendments that can be undone and redone, latest last. */
export type Amendments = Readonly<Record<"undo" | "redo", readonly Amendment[]>>;

export const NO_AMENDMENTS: Amendments = { undo: [], redo: [] };
