/** What the search for hand-coded windows finds in one program. */
import type { Literal } from "../../grammar/index.js";
import type { Span } from "../types/window.js";
import type { Site } from "../model/site.js";
import type { LiteralUse, Sum, Test } from "./system.js";
import type { Operand, Position } from "./operand.js";

/** A place where a program gives year digits a century of its own choosing. */
export interface Supply {
  readonly site: Site;
  /** `set`: `century` is 18 to 21. `bump`: it is added to the century there is. */
  readonly kind: "set" | "bump";
  readonly century: number;
  /** Where the century is stored. */
  readonly target?: Position;
  /** What receives it, or the year that it is added to. */
  readonly operand: Operand;
  /** It is a 0 or a 1, which means a century only where a test of the year chooses it. */
  readonly flag?: boolean;
  /** It may as well be a day, 21, or a year, 2000. It counts only as one side of a window. */
  readonly doubtful?: boolean;
  readonly literalUse?: LiteralUse;
  readonly sum?: Sum;
}

export interface HandCodedWindow {
  /** The IF or the WHEN. */
  readonly site: Site;
  readonly year: Operand;
  readonly tests: readonly Test[];
  /** The literals that fix the pivot, wherever they are written. */
  readonly pivots: readonly Literal[];
  /** The VALUE that a pivot has until the program sets it. It is no date, and fixes no window. */
  readonly initialPivots: readonly Literal[];
  readonly supplies: readonly Supply[];
  /**
   * One span for a fixed pivot. For one that is worked out from today's date, a hundred: one for
   * each value of today's year digits. None if the pivot is not known before run time.
   */
  readonly spans: readonly Span[];
}

export interface Windows {
  readonly windows: readonly HandCodedWindow[];
  /** The centuries that no test chooses. */
  readonly fixed: readonly Supply[];
  /** Every century that is supplied, whether by a window, by another test or by none. */
  readonly supplies: readonly Supply[];
}

export const NO_WINDOWS: Windows = { windows: [], fixed: [], supplies: [] };

export function spanOn({ spans }: HandCodedWindow, thisYear: number): Span | undefined {
  return spans[spans.length === 1 ? 0 : thisYear % 100];
}
