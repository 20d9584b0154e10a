/** The seed that gives an item's two-digit years a window of their own. */
import { operandOfItem, typeShown } from "../infer/shown.js";
import { followsCentury, positionIn } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import type { Item } from "../layout/item.js";
import { spell } from "../types/spell.js";
import { isCentury, type Segment, type Type } from "../types/type.js";

function restated(type: Type, window: number | undefined, afterCentury: boolean): Type {
  return type.map((segment, index): Segment => {
    const isHalf = index === 0 ? afterCentury : isCentury(type[index - 1]);
    if (segment.kind === "year") return isHalf ? segment : { ...segment, window };
    if (segment.kind === "encoded")
      return { ...segment, digits: restated(segment.digits, window, isHalf) };
    if (segment.kind !== "table") return segment;
    return { ...segment, element: restated(segment.element, window, false) };
  });
}

/** Nothing, if the item is not known to hold a two-digit year. No window takes its own away. */
export function seedWithWindow(
  solution: Solution,
  item: Item,
  window: number | undefined,
): string | undefined {
  const operand = operandOfItem(solution, item);
  const afterCentury = followsCentury(positionIn(operand, { offset: 0 }), solution.bindings);
  const text = spell(restated(typeShown(solution, operand), window, afterCentury), {
    afterCentury,
  });
  return text.includes("WW") ? text : undefined;
}
