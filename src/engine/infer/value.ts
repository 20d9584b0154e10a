import type { Binary, Literal } from "../../grammar/index.js";
import type { Operand } from "./operand.js";

export type Operator = Binary["operator"] | "mod";

/** Arithmetic, with its names resolved. */
export type Formula =
  | { readonly kind: "data"; readonly operand: Operand }
  | { readonly kind: "number"; readonly value: number; readonly text: string }
  | {
      readonly kind: "operation";
      readonly operator: Operator;
      readonly left: Formula;
      readonly right: Formula;
    }
  /** Anything else, such as a function, with the operands that go into it. */
  | { readonly kind: "other"; readonly parts: readonly Formula[] };

/** Why a flow cannot be followed. */
export type Cause =
  | "position"
  | "delimiter"
  | "pointer"
  | "function"
  | "machine"
  | "address"
  | "markup"
  | "inspect"
  | "gap"
  | "store"
  | "bytes"
  | "order"
  | "picture"
  | "log"
  | "any-length"
  | "elsewhere"
  | "shared"
  | "contexts"
  | "ring"
  | "buffer"
  | "narrow";

/** What an expression amounts to. */
export type Value =
  | { readonly kind: "data"; readonly operand: Operand }
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "formula"; readonly formula: Formula }
  /** Some part of these operands; which, is not known before run time. */
  | { readonly kind: "unplaced"; readonly operands: readonly Operand[]; readonly cause: Cause }
  /**
   * Nothing that has a type here: an index, a length, a name that is not declared. What is declared
   * elsewhere, as a function's result or a property is, has `tie`, which joins it to an item that it meets.
   */
  | { readonly kind: "none"; readonly tie?: (peer: Operand) => void };

export const data = (operand: Operand): Value => ({ kind: "data", operand });
export const NONE: Value = { kind: "none" };

export function formulaOf(value: Value): Formula {
  switch (value.kind) {
    case "data":
      return value;
    case "formula":
      return value.formula;
    case "literal": {
      const { category, value: text } = value.literal;
      return { kind: "number", value: category === "figurative" ? 0 : Number(text), text };
    }
    default:
      return { kind: "other", parts: [] };
  }
}

export function operandsOfFormula(formula: Formula): Operand[] {
  const found: Operand[] = [];
  const add = (part: Formula): void => {
    if (part.kind === "data") found.push(part.operand);
    if (part.kind === "other") part.parts.forEach(add);
    if (part.kind === "operation") [part.left, part.right].forEach(add);
  };
  add(formula);
  return found;
}

export function operandsIn(value: Value): readonly Operand[] {
  switch (value.kind) {
    case "data":
      return [value.operand];
    case "unplaced":
      return value.operands;
    case "formula":
      return operandsOfFormula(value.formula);
    default:
      return [];
  }
}

export function operation(operator: Operator, left: Formula, right: Formula): Value {
  return { kind: "formula", formula: { kind: "operation", operator, left, right } };
}
