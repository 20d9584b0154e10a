import type { Location, ReadError } from "../../grammar/index.js";

/** Something in the input that could not be read, resolved or made sense of. */
export interface Problem {
  readonly code: ReadError["code"] | "undefined-name";
  readonly at: Location;
  readonly message: string;
}
