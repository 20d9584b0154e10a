/** Writes expressions and conditions as COBOL, with no abbreviation. */
import type { Token } from "../token/token.js";
import type { Condition, Expression, Literal, Modifier } from "../tree/expression.js";

/** Gives the text to put for a node, or nothing to have it printed as it is. */
export type Substitute = (node: Expression | Condition) => string | undefined;

const AS_IT_IS: Substitute = () => undefined;
const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2, "**": 3 } as const;

function printLiteral({ category, value, all, at, end }: Literal): string {
  const prefix = all ? "ALL " : "";
  // One token keeps its own spelling: its quotes, a decimal comma, or hexadecimal digits.
  const token = end as Token;
  if ((at === end || all) && !token.raw.includes(".")) return prefix + token.raw;
  return prefix + (category === "text" ? `'${value.replaceAll("'", "''")}'` : value);
}

export function printExpression(expression: Expression, substitute: Substitute = AS_IT_IS): string {
  const print = (part: Expression): string => printExpression(part, substitute);
  const list = (parts: readonly Expression[]): string =>
    parts.length > 0 ? ` (${parts.map(print).join(", ")})` : "";
  const cut = (modifier: Modifier | undefined): string =>
    modifier ? ` (${print(modifier.start)}:${modifier.length ? print(modifier.length) : ""})` : "";
  const within = (part: Expression, weakest: number): string =>
    part.kind === "binary" && BINDING[part.operator] < weakest ? `(${print(part)})` : print(part);

  const given = substitute(expression);
  if (given !== undefined) return given;
  switch (expression.kind) {
    case "reference": {
      const { name, qualifiers, subscripts, modifier } = expression;
      return [name, ...qualifiers].join(" OF ") + list(subscripts) + cut(modifier);
    }
    case "literal":
      return printLiteral(expression);
    case "function":
      return `FUNCTION ${expression.name}${list(expression.args)}${cut(expression.modifier)}`;
    case "binary": {
      const { left, operator, right } = expression;
      return `${within(left, BINDING[operator])} ${operator} ${within(right, BINDING[operator] + 1)}`;
    }
    case "negate":
      return `- ${within(expression.operand, Infinity)}`;
    case "length-of":
      return `LENGTH OF ${print(expression.of)}`;
    case "address-of":
      return `ADDRESS OF ${print(expression.of)}`;
    case "special":
      return expression.text;
  }
}

export function printCondition(condition: Condition, substitute: Substitute = AS_IT_IS): string {
  const print = (part: Expression): string => printExpression(part, substitute);
  const within = (part: Condition): string =>
    part.kind === "and" || part.kind === "or"
      ? `(${printCondition(part, substitute)})`
      : printCondition(part, substitute);

  const given = substitute(condition);
  if (given !== undefined) return given;
  switch (condition.kind) {
    case "compare": {
      const { left, relation, right } = condition;
      return `${print(left)} ${relation === "<>" ? "NOT =" : relation} ${print(right)}`;
    }
    case "named":
      return print(condition.name);
    case "class":
      return `${print(condition.operand)} IS ${condition.negated ? "NOT " : ""}${condition.test}`;
    case "not":
      return `NOT (${printCondition(condition.operand, substitute)})`;
    case "and":
    case "or":
      return condition.operands.map(within).join(` ${condition.kind.toUpperCase()} `);
  }
}
