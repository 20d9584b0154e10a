/** Types as the user sees them: with WW or YY chosen by what stands before, and windows put in. */
import { ANY_LENGTH, type Item } from "../layout/item.js";
import type { Bindings } from "../solve/bindings.js";
import { spell } from "../types/spell.js";
import { holdsYear, type Segment, type Spot, type Type } from "../types/type.js";
import { statedWindows } from "./stated-windows.js";
import { followsCentury, operandOf, positionIn, typeOf, type Operand } from "./operand.js";
import type { Solution } from "./solution.js";

function withWindows(type: Type, windowAt: (spot: Spot) => number | undefined): Type {
  let start = 0;
  return type.map((segment): Segment => {
    const offset = start;
    start += segment.size;
    if (segment.kind === "year") return { ...segment, window: windowAt({ offset }) };
    if (segment.kind === "encoded") {
      return {
        ...segment,
        digits: withWindows(segment.digits, (spot) => windowAt({ offset, digit: spot.offset })),
      };
    }
    if (segment.kind !== "table") return segment;
    return {
      ...segment,
      element: withWindows(segment.element, (spot) =>
        windowAt({ ...spot, offset: offset + spot.offset }),
      ),
    };
  });
}

export function typeShown(
  solution: Solution,
  operand: Operand,
  bindings: Bindings = solution.bindings,
): Type {
  const windows = statedWindows(solution);
  return withWindows(typeOf(operand, bindings), (spot) => windows.at(positionIn(operand, spot)!));
}

export function spellOperand(
  solution: Solution,
  operand: Operand,
  bindings = solution.bindings,
  variables = false,
): string {
  const afterCentury = followsCentury(positionIn(operand, { offset: 0 }), bindings);
  const type = typeShown(solution, operand, bindings);
  const isOpen = operand.size > ANY_LENGTH / 2 && (operand.item?.entry.anyLength ?? !operand.item);
  const last = type.at(-1);
  if (!isOpen || !last || last.kind === "encoded" || last.size < ANY_LENGTH / 2)
    return spell(type, { afterCentury, variables });
  // What has ANY LENGTH is shown without the positions that nothing fills.
  const known = spell(type.slice(0, -1), { afterCentury, variables });
  return last.kind === "nonyear" ? `${known}N…` : known || "?";
}

/** One occurrence of an item, as it lies in storage. */
export function operandOfItem({ system }: Solution, item: Item): Operand {
  return operandOf(item.name, [system.storage.place(item)], { item, align: "group" });
}

export function spellItem(solution: Solution, item: Item, bindings = solution.bindings): string {
  return spellOperand(solution, operandOfItem(solution, item), bindings);
}

export function holdsYearIn(solution: Solution, item: Item): boolean {
  return holdsYear(typeOf(operandOfItem(solution, item), solution.bindings));
}
