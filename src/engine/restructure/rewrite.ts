import type { LineEdit } from "../../grammar/index.js";
import type { Obstacle } from "../model/control/read.js";

/** What one change makes of one program. The edits are all in the program's own file, in order. */
export type Rewrite =
  | {
      readonly kind: "edits";
      /** None, if there was nothing to do. */
      readonly edits: readonly LineEdit[];
      /** What stays as it was, and why. */
      readonly kept: readonly Obstacle[];
      /** How many data items it adds to steer control. */
      readonly flags: number;
      /** Files to be made beside the program, by their names. */
      readonly files?: readonly { readonly name: string; readonly lines: readonly string[] }[];
    }
  /** The program is left as it is. */
  | { readonly kind: "refused"; readonly obstacle: Obstacle };
