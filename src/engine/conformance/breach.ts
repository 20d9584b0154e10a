import type { Extent } from "../../grammar/index.js";

/** A place where a rule of COBOL 2002 is broken. */
export interface Breach {
  readonly at: Extent;
  /** What is so at this place. */
  readonly fact: string;
  /** What the rule asks. */
  readonly rule: string;
}
