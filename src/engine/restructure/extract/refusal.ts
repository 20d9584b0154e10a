import type { Location } from "../../../grammar/index.js";
import type { Obstacle } from "../../model/control/read.js";

/** Thrown from any stage of an extraction, which then changes nothing. */
export class Refusal extends Error {
  readonly obstacle: Obstacle;

  constructor(at: Location, reason: string) {
    super(reason);
    this.obstacle = { at, reason };
  }
}
