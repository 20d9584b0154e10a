/** The result of every kind of restructuring: edits, or the reason why there are none. */
import type { LineEdit, Location } from "../../../grammar/index.js";
import type { Obstacle } from "../../model/control/read.js";

/** What one change makes of one program. The edits are all in the program's own file, in order. */
export interface Edits {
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
export interface Refused {
  readonly kind: "refused";
  readonly obstacle: Obstacle;
}

export type Rewrite = Edits | Refused;

/** Thrown from any stage of a rewrite. `orRefused` catches it. */
export class Refusal extends Error {
  constructor(
    readonly at: Location,
    reason: string,
  ) {
    super(reason);
  }
}

export function refuseFor(obstacle: Obstacle | undefined): void {
  if (obstacle) throw new Refusal(obstacle.at, obstacle.reason);
}

export function orRefused<Result>(make: () => Result): Result | Refused {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: "refused", obstacle: { at: error.at, reason: error.message } };
  }
}
