/** COBOL2000, the small language of the AnnoDomini paper (its Figure 1). */
import type { Annotated, Name, Node } from "./location.js";

/** A run of N is one piece. A variable with no name is one that stands nowhere else. */
export interface Piece {
  readonly kind: "WW" | "YYYY" | "N" | "variable";
  readonly size: number;
  readonly name?: string;
}

export interface WrittenType extends Node {
  readonly pieces: readonly Piece[];
}

export type Declaration = Annotated & { readonly name: Name } & (
    | { readonly kind: "elem"; readonly type: WrittenType }
    | { readonly kind: "group"; readonly inner: readonly Declaration[] }
  );

export interface DataName extends Node {
  readonly kind: "name";
  /** Innermost first, as they are written. */
  readonly path: readonly string[];
}

export interface Assume<Of> extends Node {
  readonly kind: "assume";
  readonly of: Of;
  readonly type: WrittenType;
}

export interface Coerce extends Node {
  readonly kind: "coerce";
  readonly of: Expression;
  readonly by: string;
}

export interface Sum extends Node {
  readonly kind: "sum";
  readonly left: Expression;
  readonly operator: "+WN" | "+YN" | "+NN" | "+NW" | "+NY";
  readonly right: Expression;
}

export interface Digits extends Node {
  readonly kind: "literal";
  readonly digits: string;
}

export type Expression = Digits | DataName | Assume<Expression> | Coerce | Sum;

/** Padding or truncation. `left` and `right` are the sizes of the two parts, whichever is added or dropped. */
export interface Resize extends Node {
  readonly kind: "padl" | "padr" | "takel" | "taker";
  readonly left: number;
  readonly right: number;
  readonly of: Expression;
}

export type Sender = Expression | Resize;
export type Receiver = DataName | Assume<Receiver>;

export interface Condition extends Node {
  readonly kind: "less";
  readonly left: Expression;
  readonly operator: "<WW" | "<YY" | "<NN";
  readonly right: Expression;
}

/** COMPUTE is another way to write it. */
export interface Move extends Node {
  readonly kind: "move";
  readonly from: Sender;
  readonly to: Receiver;
}

export interface If extends Node {
  readonly kind: "if";
  readonly condition: Condition;
  readonly then: readonly Statement[];
  readonly else: readonly Statement[];
}

export interface Perform extends Node {
  readonly kind: "perform";
  readonly body: readonly Statement[];
  readonly until: Condition;
}

export type Statement = Move | If | Perform;

export interface Program {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
}
