import type { Binary, Expression, Reference } from "../../grammar/index.js";
import { postorder } from "../base/postorder.js";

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

/** As `Known`, where a name stands for another expression, as that of a level 78 does. */
export interface Definitions extends Pick<Known, "lengthOf"> {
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
  const known: Known = { lengthOf, valueOf: (name) => values.get(definitionOf(name)) };
  const needs = (each: Expression): Expression[] =>
    namesIn(each).flatMap((name) => definitionOf(name) ?? []);
  for (const each of postorder([expression], needs)) values.set(each, fold(each, known));
  return values.get(expression);
}
