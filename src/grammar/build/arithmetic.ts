/** Builds the arithmetic statements, each as the values that its receivers are given. */
import type { Token } from "../token/token.js";
import { LIMITS } from "../base/limits.js";
import type { Binary, Expression, Reference } from "../tree/expression.js";
import type { Target } from "../tree/statement.js";
import { binary } from "./expression.js";
import type { Head } from "./statement.js";
import { type Maybe, Unreadable } from "./values.js";

type Operands = readonly Expression[];
type Targets = readonly Target[];

/** `rounding` is the word ROUNDED, or the name of its mode. */
export function target(item: Reference, rounding: Maybe<Token>): Target {
  return rounding && rounding.kind !== "ROUNDED"
    ? { item, rounded: true, roundingMode: rounding.text }
    : { item, rounded: rounding !== undefined };
}

function assign(
  targets: Targets,
  valueOf: (item: Reference) => Expression,
  remainder?: Reference,
): Head {
  const assignments = targets.map(({ item, rounded, roundingMode }) => ({
    item,
    rounded,
    roundingMode,
    value: valueOf(item),
  }));
  return { kind: "arithmetic", assignments, remainder };
}

/** `left operator right`, where the source names `right` first. */
function reversed(left: Expression, operator: Binary["operator"], right: Expression): Binary {
  return { kind: "binary", operator, left, right, at: right.at, end: left.end };
}

function total(operands: Operands): Expression {
  const excess = operands[LIMITS.operators + 1];
  if (excess) {
    const message = `This adds over ${LIMITS.operators} operands, the limit for one statement.`;
    throw new Unreadable(excess.at, `${message} Split it up.`, "limit");
  }
  return operands.reduce((sum, operand) => binary(sum, "+", operand));
}

export function addTo(operands: Operands, targets: Targets): Head {
  const sum = total(operands);
  return assign(targets, (item) => reversed(item, "+", sum));
}

export function addGiving(operands: Operands, to: Maybe<Operands>, targets: Targets): Head {
  return compute(targets, total([...operands, ...(to ?? [])]));
}

export function subtractFrom(operands: Operands, targets: Targets): Head {
  const sum = total(operands);
  return assign(targets, (item) => reversed(item, "-", sum));
}

export function subtractGiving(operands: Operands, from: Expression, targets: Targets): Head {
  return compute(targets, reversed(from, "-", total(operands)));
}

export function multiplyBy(factor: Expression, targets: Targets): Head {
  return assign(targets, (item) => reversed(item, "*", factor));
}

export function multiplyGiving(left: Expression, right: Expression, targets: Targets): Head {
  return compute(targets, binary(left, "*", right));
}

export function divideInto(divisor: Expression, targets: Targets): Head {
  return assign(targets, (item) => reversed(item, "/", divisor));
}

export function divideIntoGiving(
  divisor: Expression,
  dividend: Expression,
  targets: Targets,
  remainder: Maybe<Reference>,
): Head {
  const quotient = reversed(dividend, "/", divisor);
  return assign(targets, () => quotient, remainder);
}

export function divideByGiving(
  dividend: Expression,
  divisor: Expression,
  targets: Targets,
  remainder: Maybe<Reference>,
): Head {
  const quotient = binary(dividend, "/", divisor);
  return assign(targets, () => quotient, remainder);
}

export function compute(targets: Targets, value: Expression): Head {
  return assign(targets, () => value);
}

export function corresponding(operator: "+" | "-"): (from: Reference, to: Target) => Head {
  return (from, to) => ({ kind: "arithmetic-corresponding", operator, from, to });
}
