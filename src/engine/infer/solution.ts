import type { Bindings } from "../solve/bindings.js";
import type { Clash, Event } from "../solve/solver.js";
import type { Encoded } from "../types/type.js";
import type { Windows } from "./windows.js";
import type { Buffer } from "./buffers.js";
import type { Constraint } from "./constraint.js";
import type { CallSite, ConstraintSystem, Sum } from "./system.js";
import type { Area, Operand } from "./operand.js";

/** One constraint, and what the solver did with it. */
export interface Step {
  /** From 1. */
  readonly number: number;
  readonly constraint: Constraint;
  readonly events: readonly Event[];
  /** Its `at` counts from the start of the left operand. The events were undone. */
  readonly clash?: Clash;
  readonly loose: readonly Encoded[];
  /** In the summary of another program: how many steps are left out just before it. */
  readonly omitted?: number;
}

/** An operand of another program, whose type an area was copied from. */
export interface Link {
  readonly kind: "callee" | "caller" | "shared";
  readonly solution: Solution;
  /** How far that program had been solved. */
  readonly lastStep: number;
  readonly operand: Operand;
  /** For a callee, all of its parameters, each with its copy here. */
  readonly siblings: readonly { readonly operand: Operand; readonly area: Area }[];
}

/** One program solved, for one set of types that its callers pass. */
export interface Solution {
  /** The program's. */
  readonly name: string;
  readonly system: ConstraintSystem;
  /** If not, no year is in it or has reached it, and there is no date to check. */
  readonly isDated: boolean;
  /** The solution that it went on from, whose steps are its first ones. */
  readonly original?: Solution;
  /** The trace. */
  readonly steps: readonly Step[];
  readonly bindings: Bindings;
  /** The last step before the literals, which make a nonyear of whatever is still unknown. */
  readonly beforeLiterals: number;
  readonly windows: Windows;
  /** The buffers that no type has flowed through, although data does. */
  readonly closed: readonly Buffer[];
  readonly cutShort: readonly Sum[];
  /** The calls that may reach a program whose types are not known, each with that name. */
  readonly unfollowed: ReadonlyMap<CallSite, Unfollowed>;
}

/** A solution under way, to which an idiom adds what it recognises. */
export interface OpenSolution extends Solution {
  windows: Windows;
  /** Solves one more constraint, and says whether it holds. */
  apply(constraint: Constraint): boolean;
}

/**
 * Recognises a way of coding that can be seen only once some years are known, such as a hand-coded
 * window. It is run again until no idiom adds a constraint, so it must add each only once.
 */
export type Idiom = (solution: OpenSolution) => void;

export interface Unfollowed {
  readonly name: string;
  readonly why: "not-loaded" | "not-known" | "strict" | "too-many" | "unsettled" | "any-length";
}
