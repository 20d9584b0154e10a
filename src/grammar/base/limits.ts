import type { Location } from "../tree/location.js";

/** Bounds on hostile or runaway input. docs/reading.md states each of them. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  copyDepth: 50,
  /** Words that COPY and REPLACE may add to one program. */
  expansion: 2_000_000,
  /** Words in one data entry or statement head. */
  pieceWords: 20_000,
  bracketDepth: 100,
  /** Arithmetic operators in one statement. */
  operators: 500,
  /** Statements within statements. Each ELSE IF is one deeper. */
  statementDepth: 1_000,
  unitDepth: 100,
  /** A long program whose tabs were lost has thousands, and the rest of it can still be read. */
  errors: 10_000,
} as const;

/** Thrown to give up on a whole program. */
export class LimitReached extends Error {
  constructor(
    message: string,
    readonly at: Location,
  ) {
    super(message);
  }
}
