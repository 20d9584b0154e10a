import type { Location } from "../../grammar/index.js";

export interface Request {
  /** The window for years that state none. */
  readonly window?: number;
  /** Expand every two-digit year that can be, and not only those annotated with `->`. */
  readonly expandAll: boolean;
}

/** Something that conversion leaves as it is, or that the user must know of. */
export interface Remark {
  readonly at: Location;
  readonly text: string;
}

/** Thrown to give up on one statement or entry. The message is the reason. */
export class Unsafe extends Error {}

/** Thrown when a year must be given its century, and no window says how. */
export class NeedsWindow extends Error {}
