import type { Binary, Expression, Literal, Reference } from "../../grammar/index.js";
import { postorder } from "../base/postorder.js";

/** An expression, as written or with its names resolved. */
type Foldable<Self> =
  | Literal
  | {
      readonly kind: "binary";
      readonly operator: Binary["operator"];
      readonly left: Self;
      readonly right: Self;
    }
  | { readonly kind: "negate"; readonly operand: Self }
  | { readonly kind: "length-of" | "address-of"; readonly of: Self }
  | { readonly kind: "function"; readonly name: string; readonly args: readonly Self[] }
  | { readonly kind: "reference" | "place" | "name"; readonly modifier?: object }
  | { readonly kind: "special" | "record-area" | "temporary" };

/** What the names in a constant expression stand for. */
export interface Known<Name> {
  readonly valueOf: (name: Name) => number | undefined;
  readonly lengthOf: (name: Name) => number | undefined;
}

const OPERATORS: Readonly<Record<Binary["operator"], (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => Math.trunc(left / right),
  "**": (left, right) => left ** right,
};

/** The value of an expression, if it is known before run time. */
export function fold<Value extends Foldable<Value>>(
  whole: Value,
  known: Known<Value>,
): number | undefined {
  const lengthOf = (of: Value | undefined): number | undefined => {
    const operand: Foldable<Value> | undefined = of;
    if (operand?.kind === "literal") return operand.value.length;
    return !operand || ("modifier" in operand && operand.modifier)
      ? undefined
      : known.lengthOf(of!);
  };
  const expression: Foldable<Value> = whole;
  switch (expression.kind) {
    case "literal":
      if (expression.category === "number") return Number(expression.value);
      return expression.category === "figurative" && expression.value === "ZERO" ? 0 : undefined;
    case "reference":
    case "place":
    case "name":
      return known.valueOf(whole);
    case "length-of":
      return lengthOf(expression.of);
    case "function":
      return /^(BYTE-)?LENGTH$/.test(expression.name) ? lengthOf(expression.args[0]) : undefined;
    case "negate": {
      const value = fold(expression.operand, known);
      return value === undefined ? undefined : -value;
    }
    case "binary": {
      const [left, right] = [fold(expression.left, known), fold(expression.right, known)];
      if (left === undefined || right === undefined) return undefined;
      const value = OPERATORS[expression.operator](left, right);
      return Number.isFinite(value) ? value : undefined;
    }
    default:
      return undefined;
  }
}

/** As `Known`, where a name stands for another expression, as that of a level 78 does. */
export interface Definitions extends Pick<Known<Reference>, "lengthOf"> {
  readonly definitionOf: (name: Reference) => Expression | undefined;
}

function namesIn(expression: Expression): Reference[] {
  if (expression.kind === "binary") return [expression.left, expression.right].flatMap(namesIn);
  if (expression.kind === "negate") return namesIn(expression.operand);
  return expression.kind === "reference" ? [expression] : [];
}

/**
 * Each definition is folded once, after those that it names, so constants that each name the last
 * twice cost their number. One that is defined by itself has no value.
 */
export function foldThrough(
  expression: Expression,
  { definitionOf, lengthOf }: Definitions,
): number | undefined {
  const values = new Map<Expression | undefined, number | undefined>();
  const known: Known<Expression> = {
    lengthOf: (name) => (name.kind === "reference" ? lengthOf(name) : undefined),
    valueOf: (name) => (name.kind === "reference" ? values.get(definitionOf(name)) : undefined),
  };
  const needs = (each: Expression): Expression[] =>
    namesIn(each).flatMap((name) => definitionOf(name) ?? []);
  for (const each of postorder([expression], needs)) values.set(each, fold(each, known));
  return values.get(expression);
}
