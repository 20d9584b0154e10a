import type { Binary, Expression, Reference } from "../../grammar/index.js";

/** What the names in a constant expression stand for. */
export interface Known {
  readonly valueOf: (name: Reference) => number | undefined;
  readonly lengthOf: (name: Reference) => number | undefined;
}

const OPERATORS: Readonly<Record<Binary["operator"], (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => Math.trunc(left / right),
  "**": (left, right) => left ** right,
};

function lengthOf(operand: Expression | undefined, known: Known): number | undefined {
  if (operand?.kind === "literal") return operand.value.length;
  return operand?.kind === "reference" && !operand.modifier ? known.lengthOf(operand) : undefined;
}

/** The value of an expression, if it is known before run time. */
export function fold(expression: Expression, known: Known): number | undefined {
  switch (expression.kind) {
    case "literal":
      if (expression.category === "number") return Number(expression.value);
      return expression.category === "figurative" && expression.value === "ZERO" ? 0 : undefined;
    case "reference":
      return known.valueOf(expression);
    case "length-of":
      return lengthOf(expression.of, known);
    case "function":
      return /^(BYTE-)?LENGTH$/.test(expression.name)
        ? lengthOf(expression.args[0], known)
        : undefined;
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
