/** From the model's values to operands: the positions that a statement sees, and how they align. */
import type { Literal } from "../../../grammar/index.js";
import { lineage, type Item } from "../../layout/item.js";
import { DATE_REGISTERS } from "../../layout/registers.js";
import {
  literalIn,
  meaningOf,
  type Modifier,
  type Name,
  type Place,
  type RecordArea,
  type Rvalue,
} from "../../model/place.js";
import { published, typeOfDatePicture } from "../../types/read.js";
import type { Type } from "../../types/type.js";
import type { Context } from "../generator.js";
import { given, operandOf, sliceRanges, type Operand, type Seed } from "../operand.js";
import { isCharacterTable } from "../storage.js";
import { data, formulaOf, NONE, operation, type Formula, type Value } from "../value.js";
import { valueOfFunction } from "./functions.js";
import { externalOf, isProperty, propertyKey } from "./objects.js";

/** A date whose layout the language or the system fixes, given as a picture like YYMMDD. */
export function certainDate(
  { system, site, generator }: Context,
  name: string,
  picture: string | Type,
  align: Operand["align"] = "text",
): Operand {
  const type = typeof picture === "string" ? typeOfDatePicture(picture) : picture;
  const seed: Seed = { kind: "certain", at: site.at, text: name };
  if (generator) system.isDated = true;
  return given(name, { type: system.strict ? published(type) : type, seed }, align);
}

/** Arithmetic in a subscript is arithmetic all the same. */
function checkIndex({ generator }: Context, index: Rvalue | undefined): void {
  if (!generator || !index || index.kind === "literal") return;
  const value = valueOf(generator, index);
  if (value.kind !== "data" && value.kind !== "formula") return;
  generator.system.sums.push({ site: generator.site, formula: formulaOf(value), use: "subscript" });
}

/** `(start:length)` of an operand. With a known start, a length that varies moves no position. */
export function modified(context: Context, whole: Operand, { start, length }: Modifier): Value {
  const { constants } = context.system;
  checkIndex(context, start);
  checkIndex(context, length);
  const first = constants.numberOf(start);
  if (first === undefined || !Number.isInteger(first) || first < 1 || first > whole.size) {
    return { kind: "unplaced", operands: [whole], cause: "position" };
  }
  const size = length && constants.numberOf(length);
  const open = length ? size === undefined : whole.open;
  const name = `${whole.name}(${first}:${size ?? (length ? "…" : "")})`;
  const ranges = sliceRanges(whole.ranges, first - 1, first - 1 + Math.trunc(size ?? whole.size));
  return data(operandOf(name, ranges, { item: whole.item, open }));
}

function characterOf({ system }: Context, table: Item, { item, subscripts }: Place): Value {
  const whole = operandOf(item.name, [system.storage.extent(table)], { item: table });
  const index = system.constants.numberOf(subscripts.at(-1)!);
  if (index === undefined || index < 1 || index > whole.size) {
    return { kind: "unplaced", operands: [whole], cause: "position" };
  }
  return data(operandOf(`${item.name}(${index})`, sliceRanges(whole.ranges, index - 1, index)));
}

export function valueOfItem({ system }: Context, item: Item, name = item.name): Value {
  if (item.form.category === "machine") return { kind: "unplaced", operands: [], cause: "machine" };
  return data(system.storage.data(item, name));
}

/** The group is read once for all its fields. One that an ASSUME gives another type has none. */
function valueOfField(context: Context, item: Item, group: Place, receives: boolean): Value {
  const { evaluated } = context.generator ?? {};
  const whole = evaluated?.get(group) ?? valueOfPlace(context, group, receives);
  evaluated?.set(group, whole);
  const hasFields = whole.kind === "data" && whole.operand.item;
  return hasFields ? valueOfItem(context, item, `${item.name} OF ${group.item.name}`) : NONE;
}

function valueOfPlace(context: Context, place: Place, receives: boolean): Value {
  const { system, overrides, generator } = context;
  const { item, modifier, subscripts, group } = place;
  if (group) return valueOfField(context, item, group, receives);
  for (const subscript of subscripts) checkIndex(context, subscript);
  const table =
    subscripts.length > 0 && item.size === 1 ? lineage(item).find(isCharacterTable) : undefined;
  const value = table
    ? characterOf(context, table, place)
    : modifier
      ? modified(context, system.storage.positions(item), modifier)
      : valueOfItem(context, item);
  if (value.kind !== "data") return value;

  if (item.gapAt !== undefined && !modifier) {
    const rest = sliceRanges([system.storage.place(item)], item.gapAt - item.offset, item.size);
    generator?.untracked([operandOf(item.name, rest, { item })], "gap");
  }
  const { operand, needs } = overrides.forItem(item, value.operand, receives);
  if (needs) generator?.equate("coerce", value.operand, needs);
  return data(operand);
}

function valueOfLiteral({ overrides }: Context, literal: Literal): Value {
  const assumed = overrides.forLiteral(literal);
  return assumed ? data(assumed) : { kind: "literal", literal };
}

function valueOfName(context: Context, name: Name): Value {
  const { system, generator } = context;
  const { written, modifier } = name;
  generator?.checkName(name);
  const [meaning, constant] = [meaningOf(name), literalIn(name)];
  if (constant) return valueOfLiteral(context, constant);
  if (meaning && isProperty(system.program, written)) {
    const key = propertyKey(externalOf(system.program, written.name));
    return generator?.elsewhere(written.name, (peer) => generator.share(key, peer)) ?? NONE;
  }
  const picture = meaning?.kind === "other" ? DATE_REGISTERS[written.name] : undefined;
  if (!picture) return NONE;
  const register = certainDate(context, written.name, picture);
  return modifier ? modified(context, register, modifier) : data(register);
}

/** A file's record area is its longest record that is not declared separate. */
function valueOfArea({ system, generator }: Context, { file, records }: RecordArea): Value {
  const { storage, declared } = system;
  generator?.checkName(file);
  const shared = records.filter((record) => !declared.separate.has(record));
  const [longest] = (shared.length > 0 ? shared : records).toSorted(
    (one, other) => other.size - one.size,
  );
  if (!longest) return NONE;
  return data(records.length === 1 ? storage.data(longest) : storage.bytes(longest));
}

export function valueOf(context: Context, value: Rvalue): Value {
  const formula = (part: Rvalue): Formula => formulaOf(valueOf(context, part));
  switch (value.kind) {
    case "place":
      return valueOfPlace(context, value, false);
    case "name":
      return valueOfName(context, value);
    case "record-area":
      return valueOfArea(context, value);
    case "temporary":
      return context.generator?.evaluated.get(value) ?? valueOf(context, value.value);
    case "literal":
      return valueOfLiteral(context, value);
    case "function":
      return valueOfFunction(context, value);
    case "binary":
      return operation(value.operator, formula(value.left), formula(value.right));
    case "negate":
      return { kind: "formula", formula: { kind: "other", parts: [formula(value.operand)] } };
    case "length-of":
    case "address-of":
      if (value.of.kind === "name") context.generator?.checkName(value.of);
      return NONE;
    case "special":
      return NONE;
  }
}

export function receiverOf(context: Context, value: Rvalue): Value {
  return value.kind === "place" ? valueOfPlace(context, value, true) : valueOf(context, value);
}

/** An item as the bytes that are passed or stored, whatever its PICTURE says of them. */
export function bytesOf(context: Context, rvalue: Rvalue): Value {
  const value = valueOf(context, rvalue);
  const isWhole = rvalue.kind === "place" && !rvalue.modifier;
  if (value.kind !== "data" || !value.operand.item || !isWhole) return value;
  return data(context.system.storage.bytes(value.operand.item, value.operand.name));
}

/** Reads operands that take part in no flow, so that their names and subscripts are checked. */
export function mention({ generator }: Context, values: readonly (Rvalue | undefined)[]): void {
  for (const each of values) {
    const value = each && generator && valueOf(generator, each);
    if (value?.kind === "formula") generator!.move(value, NONE);
  }
}
