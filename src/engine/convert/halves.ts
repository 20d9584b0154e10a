/** Where a year has its century beside it, that is taken, and no window guesses at it. */
import { printExpression, type Expression, type Reference } from "../../grammar/index.js";
import {
  inRecord,
  moved,
  positionIn,
  segmentIn,
  type Operand,
  type Position,
} from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { FILLER, lineage, type Item } from "../layout/item.js";
import type { Job } from "./job.js";
import { cut } from "./routines.js";
import { offsetAfter, type Slot } from "./slots.js";

function covers({ ranges }: Operand, { area, offset }: Position): boolean {
  return ranges.some((range) => {
    const start = inRecord(range);
    const inset = offset - start.offset;
    return !range.digits && start.area === area && inset >= 0 && inset < range.size;
  });
}

/** It is not, if it is a 0/1 flag, or the program chooses it, or stores the year and not the century. */
function isCenturyKept({ system, windows, bindings }: Solution, position: Position): boolean {
  const year = inRecord(position);
  const century = moved(year, -1);
  const isFlag = [position, year].some(
    (each) => segmentIn(moved(each, -1), bindings)?.segment.kind === "flag",
  );
  if (isFlag || windows.supplies.some(({ operand }) => covers(operand, century))) return false;
  const receivers = [
    ...system.constraints.flatMap(({ rule, right }) => (rule === "move" ? [right] : [])),
    ...system.sums.flatMap(({ use, receiver }) => (use === "store" && receiver ? [receiver] : [])),
  ];
  const isStoredAlone = (half: Position, other: Position): boolean =>
    receivers.some((each) => covers(each, half) && !covers(each, other));
  return !isStoredAlone(year, century) || isStoredAlone(century, year);
}

/** A reference to an item around the one that `model` names, qualified if it must be. */
export function referenceTo(job: Job, item: Item, model: Reference): Reference {
  const { scope } = job.setting.solution.system.program;
  const around = lineage(item)
    .slice(1)
    .map(({ name }) => name)
    .filter((name) => name !== FILLER);
  const isAmbiguous = scope.lookUp({ name: item.name, qualifiers: [] }).length > 1;
  return { ...model, name: item.name, qualifiers: isAmbiguous ? around : [], modifier: undefined };
}

function cutFromGroup(
  job: Job,
  reference: Reference,
  inset: number,
  size: number,
): string | undefined {
  const { program, storage } = job.setting.solution.system;
  const item = program.scope.item(reference);
  if (!item || item.renames || item.form.encoding) return undefined;
  const start = item.offset + inset - 2;
  const line = lineage(item);
  const group = line.find(({ name, offset }) => name !== FILLER && offset <= start);
  if (!group || line.slice(0, line.indexOf(group)).some(({ entry }) => entry.occurs))
    return undefined;
  const text = job.print(referenceTo(job, group, reference));
  const from = offsetAfter(job.slotsOf(storage.positions(group)), start - group.offset);
  return group.size === size && group !== item ? text : cut(text, from, size);
}

/** The bytes of an operand that starts with the low half of a year, from its century on. */
export function withOwnCentury(
  job: Job,
  expression: Expression,
  operand: Operand,
  [slot, ...others]: readonly Slot[],
): string | undefined {
  if (!slot?.isLowHalf || slot.offset > 0 || slot.isWide || others.length > 0) return undefined;
  if (expression.kind !== "reference" && expression.kind !== "function") return undefined;
  const start = expression.modifier ? job.constantOf(expression.modifier.start) : 1;
  if (start === undefined || operand.open) return undefined;
  if (expression.kind === "function") {
    const whole = printExpression({ ...expression, modifier: undefined });
    return start >= 3 ? cut(whole, start - 3, operand.size + 2) : undefined;
  }
  const isSigned = operand.item?.form.signed && !expression.modifier;
  return !isSigned && isCenturyKept(job.setting.solution, positionIn(operand, slot)!)
    ? cutFromGroup(job, expression, start - 1, operand.size + 2)
    : undefined;
}
