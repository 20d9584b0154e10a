/** How COBOL lays one operand over another, in a MOVE and in a comparison. */
import { ANY_LENGTH, isOpenText } from "../layout/item.js";
import { compareShift, moveShift, type Constraint } from "./constraint.js";
import { operandOf, sameRanges, sliceRanges, type Operand } from "./operand.js";
import type { ConstraintSystem } from "./system.js";

export type Alignment = Pick<Constraint, "left" | "right" | "shift">;

/** Beside a group, an item is its bytes. An edited item sends its editing characters too. */
function asItMeets(
  { storage }: ConstraintSystem,
  operand: Operand,
  peer: Operand,
  role: "sends" | "receives" | "compared",
): Operand {
  const { item, name } = operand;
  const mayDiffer = peer.align === "group" || item?.form.category.startsWith("edited");
  if (!item || !mayDiffer || !sameRanges(operand, storage.data(item))) return operand;
  if (peer.align === "group") return operandOf(name, storage.bytes(item).ranges, { item });
  const isNumeric = role === "sends" && operand.align === "number" && peer.align === "number";
  return role === "receives" || isNumeric ? operand : storage.positions(item, name);
}

/** An ANY LENGTH parameter is taken to fill its receiver, and each call is held to that. */
function asLongAs(
  { lengths }: ConstraintSystem,
  sender: Operand,
  { size, scale }: Operand,
): Operand | undefined {
  const { item } = sender;
  if (!item || !isOpenText(item) || sender.size !== ANY_LENGTH) return undefined;
  if (!lengths.has(item)) lengths.set(item, size - scale);
  return lengths.get(item) === size - scale
    ? operandOf(sender.name, sliceRanges(sender.ranges, 0, size - scale))
    : undefined;
}

/** There is no `shift` where it depends on a length that is not known before run time. */
export function alignMove(
  system: ConstraintSystem,
  from: Operand,
  to: Operand,
): Omit<Alignment, "shift"> & Partial<Alignment> {
  const sender = asItMeets(system, from, to, "sends");
  const right = asItMeets(system, to, from, "receives");
  const alignsRight = right.align === "number" || right.item?.entry.justified;
  const left = sender.open && alignsRight ? asLongAs(system, sender, right) : sender;
  return left ? { left, right, shift: moveShift(left, right) } : { left: sender, right };
}

export function alignComparison(system: ConstraintSystem, one: Operand, other: Operand): Alignment {
  const left = asItMeets(system, one, other, "compared");
  const right = asItMeets(system, other, one, "compared");
  return { left, right, shift: compareShift(left, right) };
}

/** An empty operand says nothing of another, and nor does an operand of itself. */
export const constrains = (left: Operand, right: Operand): boolean =>
  left.size > 0 && right.size > 0 && !sameRanges(left, right);

/** Shifting text along itself would make all of its positions one. */
export function slidesOverItself(left: Operand, right: Operand): boolean {
  const one = left.ranges[0];
  const other = right.ranges[0];
  if (!one || one.area !== other?.area || one.digits || other.digits) return false;
  return (
    one.offset !== other.offset &&
    Math.abs(one.offset - other.offset) < Math.min(one.size, other.size)
  );
}

/** Whether two operands that are so aligned must have one type. */
export const isConstraint = (aligned: ReturnType<typeof alignMove>): aligned is Alignment =>
  aligned.shift !== undefined &&
  constrains(aligned.left, aligned.right) &&
  !slidesOverItself(aligned.left, aligned.right);
