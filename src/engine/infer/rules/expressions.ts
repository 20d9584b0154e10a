/** Turns the expressions of a statement into values. */
import type { Expression, Literal, Modifier, Reference } from "../../../grammar/index.js";
import { fold } from "../../layout/fold.js";
import { lineage, type Item } from "../../layout/item.js";
import { DATE_REGISTERS } from "../../layout/registers.js";
import type { Generator } from "../generator.js";
import { operandOf, sliceRanges, type Operand } from "../operand.js";
import { isCharacterTable } from "../storage.js";
import { data, NONE, operation, type Formula, type Value } from "../value.js";
import { valueOfFunction } from "./functions.js";
import { externalOf, isProperty, propertyKey } from "./objects.js";

/** A constant that is defined through more others is taken for a number that varies. */
const DEEPEST_CONSTANT = 200;

/**
 * The number that an expression always has: a literal, a length, or an item that never changes. It
 * ends, since each constant is worked out once, and has no value while that is under way.
 */
export function constantOf(
  generator: Generator,
  expression: Expression,
  known = new Map<Expression, number | undefined>(),
  depth = 0,
): number | undefined {
  const { program, constants } = generator.system;
  return fold(expression, {
    lengthOf(name) {
      const item = program.scope.item(name);
      return item?.entry.anyLength ? undefined : item?.size;
    },
    valueOf(name) {
      const [meaning] = program.scope.lookUp(name);
      const value =
        meaning?.kind === "item"
          ? constants.valueOf(meaning.item)
          : meaning?.kind === "constant"
            ? meaning.entry.values[0]?.from
            : undefined;
      if (!value || depth >= DEEPEST_CONSTANT) return undefined;
      if (!known.has(value))
        known.set(value, undefined).set(value, constantOf(generator, value, known, depth + 1));
      return known.get(value);
    },
  });
}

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

/** Arithmetic in a subscript is arithmetic all the same. */
function checkIndex(generator: Generator, expression: Expression | undefined): void {
  if (!expression || expression.kind === "literal") return;
  const value = valueOf(generator, expression);
  if (value.kind !== "data" && value.kind !== "formula") return;
  generator.system.sums.push({
    site: generator.site,
    formula: formulaOf(value),
    use: "subscript",
  });
}

/** `(start:length)` of an operand. With a known start, a length that varies moves no position. */
export function modified(generator: Generator, whole: Operand, { start, length }: Modifier): Value {
  checkIndex(generator, start);
  checkIndex(generator, length);
  const first = constantOf(generator, start);
  if (first === undefined || !Number.isInteger(first) || first < 1 || first > whole.size) {
    return { kind: "unplaced", operands: [whole], cause: "position" };
  }
  const size = length && constantOf(generator, length);
  const open = length ? size === undefined : whole.open;
  const name = `${whole.name}(${first}:${size ?? (length ? "…" : "")})`;
  const ranges = sliceRanges(whole.ranges, first - 1, first - 1 + Math.trunc(size ?? whole.size));
  return data(operandOf(name, ranges, { item: whole.item, open }));
}

function characterOf(generator: Generator, table: Item, { name, subscripts }: Reference): Value {
  const whole = operandOf(name, [generator.system.storage.extent(table)], { item: table });
  const last = subscripts.at(-1);
  const index = last && constantOf(generator, last);
  if (index === undefined || index < 1 || index > whole.size) {
    return { kind: "unplaced", operands: [whole], cause: "position" };
  }
  return data(operandOf(`${name}(${index})`, sliceRanges(whole.ranges, index - 1, index)));
}

export function valueOfItem(generator: Generator, item: Item, name = item.name): Value {
  if (item.form.category === "machine") return { kind: "unplaced", operands: [], cause: "machine" };
  return data(generator.system.storage.data(item, name));
}

function valueOfData(
  generator: Generator,
  item: Item,
  reference: Reference,
  receives: boolean,
): Value {
  const { storage } = generator.system;
  const { name, modifier, subscripts } = reference;
  for (const subscript of subscripts) checkIndex(generator, subscript);
  const table =
    subscripts.length > 0 && item.size === 1 ? lineage(item).find(isCharacterTable) : undefined;
  const value = table
    ? characterOf(generator, table, reference)
    : modifier
      ? modified(generator, storage.positions(item, name), modifier)
      : valueOfItem(generator, item, name);
  if (value.kind !== "data") return value;

  if (item.gapAt !== undefined && !modifier) {
    const rest = sliceRanges([storage.place(item)], item.gapAt - item.offset, item.size);
    generator.untracked([operandOf(name, rest, { item })], "gap");
  }
  const { operand, needs } = generator.overrides.forItem(reference, item, value.operand, receives);
  if (needs) generator.equate("coerce", value.operand, needs);
  return data(operand);
}

function valueOfLiteral(generator: Generator, literal: Literal): Value {
  const assumed = generator.overrides.forLiteral(literal);
  return assumed ? data(assumed) : { kind: "literal", literal };
}

function valueOfName(generator: Generator, reference: Reference, receives: boolean): Value {
  const meaning = generator.meaningOf(reference);
  if (meaning?.kind === "item") return valueOfData(generator, meaning.item, reference, receives);
  const constant = meaning?.kind === "constant" ? meaning.entry.values[0]?.from : undefined;
  if (constant?.kind === "literal") return valueOfLiteral(generator, constant);
  const { program } = generator.system;
  if (meaning && isProperty(program, reference)) {
    const key = propertyKey(externalOf(program, reference.name));
    return generator.elsewhere(reference.name, (peer) => generator.share(key, peer));
  }
  const picture = meaning?.kind === "other" ? DATE_REGISTERS[reference.name] : undefined;
  if (!picture) return NONE;
  const register = generator.certain(reference.name, picture);
  return reference.modifier ? modified(generator, register, reference.modifier) : data(register);
}

export function valueOf(generator: Generator, expression: Expression): Value {
  const formula = (part: Expression): Formula => formulaOf(valueOf(generator, part));
  switch (expression.kind) {
    case "reference":
      return valueOfName(generator, expression, false);
    case "literal":
      return valueOfLiteral(generator, expression);
    case "function":
      return valueOfFunction(generator, expression);
    case "binary": {
      const { operator, left, right } = expression;
      return operation(operator, formula(left), formula(right));
    }
    case "negate":
      return { kind: "formula", formula: { kind: "other", parts: [formula(expression.operand)] } };
    case "length-of":
    case "address-of":
      if (expression.of.kind === "reference") generator.meaningOf(expression.of);
      return NONE;
    case "special":
      return NONE;
  }
}

export function receiverOf(generator: Generator, expression: Expression): Value {
  return expression.kind === "reference"
    ? valueOfName(generator, expression, true)
    : valueOf(generator, expression);
}

/** An item as the bytes that are passed or stored, whatever its PICTURE says of them. */
export function bytesOf(generator: Generator, expression: Expression): Value {
  const value = valueOf(generator, expression);
  const isWhole = expression.kind === "reference" && !expression.modifier;
  if (value.kind !== "data" || !value.operand.item || !isWhole) return value;
  return data(generator.system.storage.bytes(value.operand.item, value.operand.name));
}

/** Resolves operands that take part in no flow, so that their names and subscripts are checked. */
export function mention(
  generator: Generator,
  ...expressions: readonly (Expression | undefined)[]
): void {
  for (const expression of expressions) {
    const value = expression && valueOf(generator, expression);
    if (value?.kind === "formula") generator.move(value, NONE);
  }
}
