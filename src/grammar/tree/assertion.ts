import type { ClassTest, Comparison, Expression, NamedCondition } from "./expression.js";
import type { AnnotationLine, Extent, Location, Node } from "./location.js";

/** The `*@` lines between two words of a program, as they stand. */
export interface AssertionBlock {
  readonly lines: readonly AnnotationLine[];
  /** The two words before them, the nearer first, and the word after. */
  readonly behind: readonly Extent[];
  readonly ahead?: Extent;
}

export interface Implication extends Node {
  readonly kind: "implies";
  readonly premise: Claim;
  readonly conclusion: Claim;
}

export interface Quantified extends Node {
  readonly kind: "forall" | "exists";
  readonly names: readonly string[];
  readonly body: Claim;
}

/** A condition that may also hold IMPLIES, FORALL and EXISTS. */
export type Claim =
  | Comparison
  | NamedCondition
  | ClassTest
  | Implication
  | Quantified
  | (Node & { readonly kind: "not"; readonly operand: Claim })
  | (Node & { readonly kind: "and" | "or"; readonly operands: readonly Claim[] });

interface Written {
  readonly at: Location;
  readonly endLine: number;
  /** On one line, with its first word. */
  readonly text: string;
  readonly block: AssertionBlock;
}

export interface Assertion extends Written {
  readonly kind: "require" | "assert" | "invariant";
  readonly claim: Claim;
}

/** A name alone may be a condition or a value, and then has both readings. */
export interface Definition extends Written {
  readonly kind: "define";
  readonly name: string;
  readonly parameters: readonly string[];
  readonly claim?: Claim;
  readonly value?: Expression;
}

export interface UnreadAssertion extends Written {
  readonly kind: "unread";
  readonly message: string;
}
