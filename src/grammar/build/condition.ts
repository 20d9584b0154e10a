import type { Token } from "../token/token.js";
import type { Comparison, Condition, Expression, Relation } from "../tree/expression.js";
import type { Node } from "../tree/location.js";
import { type Maybe, Unreadable } from "./values.js";

/** A condition as written, in which subjects and relations may be left out. */
export type RawCondition = Node &
  (
    | { readonly kind: "lone"; readonly operand: Expression }
    | {
        readonly kind: "compare";
        readonly left?: Expression;
        readonly relation: Relation;
        readonly right: Expression;
      }
    /** `A = (B OR C)`. */
    | {
        readonly kind: "distributed";
        readonly left?: Expression;
        readonly relation: Relation;
        readonly objects: RawCondition;
      }
    | {
        readonly kind: "class";
        readonly operand?: Expression;
        readonly test: string;
        readonly negated: boolean;
      }
    | { readonly kind: "complete"; readonly condition: Condition }
    | { readonly kind: "not"; readonly operand: RawCondition }
    | { readonly kind: "and" | "or"; readonly operands: readonly RawCondition[] }
  );

type Raw = RawCondition;

export function lone(operand: Expression, at: Token, end: Token): Raw {
  return { kind: "lone", operand, at, end };
}

export function comparison(
  left: Maybe<Expression>,
  relation: Relation,
  right: Expression,
  at: Token,
  end: Token,
): Raw {
  return { kind: "compare", left, relation, right, at, end };
}

export function shortComparison(relation: Relation, right: Expression, at: Token, end: Token): Raw {
  return comparison(undefined, relation, right, at, end);
}

export function distributed(
  left: Maybe<Expression>,
  relation: Relation,
  objects: Raw,
  at: Token,
  end: Token,
): Raw {
  return { kind: "distributed", left, relation, objects, at, end };
}

/** OS/VS COBOL's `A (> B AND < C)`, in which each object brings its own relation. */
export function factored(left: Expression, objects: Raw, at: Token, end: Token): Raw {
  return distributed(left, "=", objects, at, end);
}

export function shortDistributed(relation: Relation, objects: Raw, at: Token, end: Token): Raw {
  return distributed(undefined, relation, objects, at, end);
}

export function classTest(
  operand: Maybe<Expression>,
  not: Maybe<Token>,
  name: Token,
  at: Token,
  end: Token,
): Raw {
  const test = /^ZERO(?:S|ES)$/.test(name.text) ? "ZERO" : name.text;
  return { kind: "class", operand, test, negated: not !== undefined, at, end };
}

export function shortClassTest(not: Maybe<Token>, name: Token, at: Token, end: Token): Raw {
  return classTest(undefined, not, name, at, end);
}

export function not(operand: Raw, at: Token, end: Token): Raw {
  return { kind: "not", operand, at, end };
}

export function allOf(first: Raw, rest: readonly Raw[], at: Token, end: Token): Raw {
  return { kind: "and", operands: [first, ...rest], at, end };
}

export function anyOf(first: Raw, rest: readonly Raw[], at: Token, end: Token): Raw {
  return { kind: "or", operands: [first, ...rest], at, end };
}

const OPPOSITES = { "=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" } as const;

export function opposite(relation: Relation): Relation {
  return OPPOSITES[relation];
}

/** The subject and relation last stated, which an abbreviation repeats. */
export interface Stated {
  subject?: Expression;
  relation?: Relation;
}

function subjectOf(raw: Raw, stated: Stated): Expression {
  if (stated.subject) return stated.subject;
  throw new Unreadable(raw.at, "Expected a subject, such as a data name, before this test.");
}

/** Fills in what abbreviations leave out, from left to right. */
export function fillIn(raw: Raw, stated: Stated): Condition {
  const { at, end } = raw;
  switch (raw.kind) {
    case "lone": {
      const { subject: left, relation } = stated;
      const right = raw.operand;
      const otherwise: Maybe<Comparison> =
        left && relation ? { kind: "compare", left, relation, right, at, end } : undefined;
      if (right.kind === "reference" && !right.modifier) {
        return { kind: "named", name: right, otherwise, at, end };
      }
      if (otherwise) return otherwise;
      if (left && right.kind === "literal" && right.value === "ZERO") {
        return { kind: "class", operand: left, test: "ZERO", negated: false, at, end };
      }
      throw new Unreadable(end, "Expected a relation such as = or >, or a class test, after this.");
    }
    case "compare": {
      const { relation, right } = raw;
      const left = raw.left ?? subjectOf(raw, stated);
      stated.subject = left;
      stated.relation = relation;
      return { kind: "compare", left, relation, right, at, end };
    }
    case "distributed":
      stated.subject = raw.left ?? subjectOf(raw, stated);
      stated.relation = raw.relation;
      return { ...fillIn(raw.objects, stated), at, end };
    case "class": {
      const operand = raw.operand ?? subjectOf(raw, stated);
      // Some compilers carry a comparison on past a class test, so the last one stays in force.
      if (!stated.relation) stated.subject = operand;
      return { kind: "class", operand, test: raw.test, negated: raw.negated, at, end };
    }
    case "complete":
      return raw.condition;
    case "not":
      return { kind: "not", operand: fillIn(raw.operand, stated), at, end };
    case "and":
    case "or":
      return {
        kind: raw.kind,
        operands: raw.operands.map((each) => fillIn(each, stated)),
        at,
        end,
      };
  }
}

export function complete(raw: Raw): Condition {
  return fillIn(raw, {});
}
