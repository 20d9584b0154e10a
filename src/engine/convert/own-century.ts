/** Where a year has its century beside it, that is taken, and no window guesses at it. */
import { printExpression, type Expression, type Reference } from "../../grammar/index.js";
import { FILLER, lineage, type Item } from "../layout/item.js";
import type { Operand } from "../query/operand.js";
import { hasVaryingLength, isCenturyKept, viewOf } from "../query/storage.js";
import type { Rewrite } from "./rewrite.js";
import { cut } from "./routines.js";
import { offsetAfter, yearsIn, type YearField } from "./year-fields.js";

/** A reference to an item around the one that `model` names, qualified if it must be. */
export function referenceTo(rewrite: Rewrite, item: Item, model: Reference): Reference {
  const plain = { ...model, name: item.name, qualifiers: [], modifier: undefined };
  const around = lineage(item).flatMap(({ name }, up) => (up > 0 && name !== FILLER ? name : []));
  return rewrite.itemOf(plain) ? plain : { ...plain, qualifiers: around };
}

/** The bytes of an operand that starts with the low half of a year, from its century on. */
export function withOwnCentury(
  rewrite: Rewrite,
  expression: Expression,
  operand: Operand,
  [year, ...others]: readonly YearField[],
): string | undefined {
  if (!year?.isLowHalf || year.offset > 0 || year.isWide || others.length > 0) return undefined;
  if (expression.kind !== "reference" && expression.kind !== "function") return undefined;
  const first = expression.modifier ? rewrite.constantOf(expression.modifier.start) : 1;
  if (first === undefined || hasVaryingLength(operand)) return undefined;
  const [inset, size] = [first - 3, operand.size + 2];
  if (expression.kind === "function") {
    const whole = printExpression({ ...expression, modifier: undefined });
    return inset >= 0 ? cut(whole, inset, size) : undefined;
  }
  const { context } = rewrite;
  const item = rewrite.itemOf(expression);
  const isSigned = operand.item?.form.signed && !expression.modifier;
  if (!item || item.renames || item.form.encoding || isSigned) return undefined;
  if (!isCenturyKept(context.types, { operand, spot: year })) return undefined;
  const [start, line] = [item.offset + inset, lineage(item)];
  const group = line.find(({ name, offset }) => name !== FILLER && offset <= start);
  if (!group || line.slice(0, line.indexOf(group)).some(({ entry }) => entry.occurs))
    return undefined;
  const text = rewrite.print(referenceTo(rewrite, group, expression));
  const years = yearsIn(context, viewOf(context.types, group, "positions"));
  const from = offsetAfter(years, start - group.offset);
  return group.size === size && group !== item ? text : cut(text, from, size);
}
