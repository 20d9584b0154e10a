import type { Session } from "../session/session.js";
import type { Entry } from "./entry.js";

/** An `edit` or `drop`, or the undoing of one, as what is needed to take it back. */
export interface Amendment {
  readonly command: string;
  /** The entries as they were before it. */
  readonly before: readonly Entry[];
  /** How many it left. Any after those have been typed since. */
  readonly length: number;
  /** Where it left the work. It is the last change made only while the work is there. */
  readonly branch: string;
  readonly session: Session;
}

/** Latest last. */
export type Amendments = Readonly<Record<"undo" | "redo", readonly Amendment[]>>;

export const NO_AMENDMENTS: Amendments = { undo: [], redo: [] };
