/** The arithmetic statements, and the counting that PERFORM does. */
import type { Arithmetic, ArithmeticCorresponding, Perform } from "../../../grammar/index.js";
import type { Generator } from "../generator.js";
import { operation, type Value } from "../value.js";
import { checkCondition } from "./conditions.js";
import { formulaOf, mention, receiverOf, valueOf } from "./expressions.js";
import { corresponding } from "./moves.js";

export function checkArithmetic(
  generator: Generator,
  { assignments, remainder }: Arithmetic,
): void {
  for (const { item, value } of assignments) {
    const result = valueOf(generator, value);
    generator.move(result, receiverOf(generator, item));
    if (remainder && result.kind === "formula" && result.formula.kind === "operation") {
      const rest: Value = { kind: "formula", formula: { ...result.formula, operator: "mod" } };
      generator.move(rest, receiverOf(generator, remainder));
    }
  }
}

export function checkArithmeticCorresponding(
  generator: Generator,
  statement: ArithmeticCorresponding,
): void {
  const isNumber = (value: Value): boolean =>
    value.kind === "data" && value.operand.align === "number";
  for (const [from, to] of corresponding(generator, statement.from, statement.to.item)) {
    if (isNumber(from) && isNumber(to))
      generator.move(operation(statement.operator, formulaOf(to), formulaOf(from)), to);
  }
}

export function checkPerform(generator: Generator, { loop }: Perform): void {
  if (loop.kind === "times") mention(generator, loop.count);
  if (loop.kind === "until") checkCondition(generator, loop.until);
  if (loop.kind !== "varying") return;
  for (const { item, from, by, until } of loop.levels) {
    const counter = receiverOf(generator, item);
    const step = by
      ? formulaOf(valueOf(generator, by))
      : ({ kind: "number", value: 1, text: "1" } as const);
    generator.move(valueOf(generator, from), counter);
    if (counter.kind === "data") generator.move(operation("+", counter, step), counter);
    checkCondition(generator, until);
  }
}
