/** The syntax tree of expressions and conditions. */
import type { Node } from "./location.js";

/** `(start:length)`. Without a length it runs to the end of the item. */
export interface Modifier {
  readonly start: Expression;
  readonly length?: Expression;
}

/**
 * A name where data may stand. Only name resolution can tell whether it is a data item, a
 * condition name, an index, a constant, a file, a mnemonic or a special register.
 */
export interface Reference extends Node {
  readonly kind: "reference";
  readonly name: string;
  /** The names after OF or IN, innermost first. */
  readonly qualifiers: readonly string[];
  readonly subscripts: readonly Expression[];
  readonly modifier?: Modifier;
}

export interface Literal extends Node {
  readonly kind: "literal";
  readonly category: "number" | "text" | "figurative";
  /**
   * A number as written, with its sign, and a full stop for its decimal point. Text without its
   * quotes; hexadecimal text gives one character for each byte. A figurative constant as one of
   * ZERO, SPACE, LOW-VALUE, HIGH-VALUE, QUOTE and NULL.
   */
  readonly value: string;
  /** `ALL 'x'`. */
  readonly all?: boolean;
}

export interface FunctionCall extends Node {
  readonly kind: "function";
  readonly name: string;
  readonly args: readonly Expression[];
  readonly modifier?: Modifier;
}

export interface Binary extends Node {
  readonly kind: "binary";
  readonly operator: "+" | "-" | "*" | "/" | "**";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Negation extends Node {
  readonly kind: "negate";
  readonly operand: Expression;
}

/** `LENGTH OF x` or `ADDRESS OF x`. */
export interface Property extends Node {
  readonly kind: "length-of" | "address-of";
  readonly of: Reference | Literal;
}

/** A value that is no date and names no data: DFHRESP(...), OMITTED, SELF, the subscript ALL. */
export interface Special extends Node {
  readonly kind: "special";
  readonly text: string;
}

export type Expression =
  Reference | Literal | FunctionCall | Binary | Negation | Property | Special;

export type Relation = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** An abbreviated comparison comes with its subject and relation filled in. */
export interface Comparison extends Node {
  readonly kind: "compare";
  readonly left: Expression;
  readonly relation: Relation;
  readonly right: Expression;
}

/**
 * A name alone: a level 88 or a switch. After a comparison, as in `A = B OR C`, it may instead
 * be an abbreviated object; `otherwise` is that reading, for when the name proves to be data.
 */
export interface NamedCondition extends Node {
  readonly kind: "named";
  readonly name: Reference;
  readonly otherwise?: Comparison;
}

/** A class or sign test: NUMERIC, ALPHABETIC, POSITIVE, ZERO, OMITTED, a user's class. */
export interface ClassTest extends Node {
  readonly kind: "class";
  readonly operand: Expression;
  readonly test: string;
  readonly negated: boolean;
}

export interface Not extends Node {
  readonly kind: "not";
  readonly operand: Condition;
}

export interface Junction extends Node {
  readonly kind: "and" | "or";
  readonly operands: readonly Condition[];
}

export type Condition = Comparison | NamedCondition | ClassTest | Not | Junction;
