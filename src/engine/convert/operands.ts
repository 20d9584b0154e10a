import type { ClassTest, Expression } from "../../grammar/index.js";

/** The fields that hold places, or the statements and phrases nested in a statement. */
const NOT_OF_THE_HEAD = new Set([
  "at",
  "end",
  "terminator",
  "elseAt",
  "annotations",
  "handlers",
  "then",
  "else",
  "body",
  "bodies",
  "branches",
]);

/** The outermost names, literals and functions of a statement's head, a WHEN or a condition. */
export function operandsOf(node: unknown, found = new Set<Expression>()): Expression[] {
  const { kind } = (node ?? {}) as { kind?: string };
  if (kind === "reference" || kind === "literal" || kind === "function") {
    found.add(node as Expression);
  } else if (typeof node === "object" && node !== null) {
    for (const [key, value] of Object.entries(node))
      if (!NOT_OF_THE_HEAD.has(key)) operandsOf(value, found);
  }
  return [...found];
}

/** The same, with the arguments and subscripts inside them. */
export function allOperandsOf(node: unknown): Expression[] {
  return operandsOf(node).flatMap((each) => {
    const inner =
      each.kind === "function" ? each.args : each.kind === "reference" ? each.subscripts : [];
    return [each, ...allOperandsOf(inner)];
  });
}

export const isLength = (expression: Expression): boolean =>
  expression.kind === "function" && /^(BYTE-LENGTH|LENGTH|LENGTH-AN)$/.test(expression.name);

/** The items whose lengths a formula takes. */
export function lengthsIn(expression: Expression): Expression[] {
  if (expression.kind === "binary") return [expression.left, expression.right].flatMap(lengthsIn);
  if (expression.kind === "length-of") return operandsOf(expression);
  return expression.kind === "function" && isLength(expression) ? [...expression.args] : [];
}

/** What a statement's head or a WHEN tests for NUMERIC. */
export function numericTestsIn(node: unknown): Expression[] {
  if (typeof node !== "object" || node === null) return [];
  const { kind, test, operand } = node as Partial<ClassTest>;
  if (kind === "class") return test === "NUMERIC" && operand ? [operand] : [];
  return Object.entries(node).flatMap(([key, value]) =>
    NOT_OF_THE_HEAD.has(key) ? [] : numericTestsIn(value),
  );
}
