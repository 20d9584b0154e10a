/** The seed that gives an item's two-digit years a window of their own. */
import type { Item } from "../layout/item.js";
import { ProgramTypes } from "../query/program.js";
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
  types: ProgramTypes,
  item: Item,
  window: number | undefined,
): string | undefined {
  const afterCentury = types.startsAfterCentury(item);
  const text = spell(restated(types.typeWithWindows(item), window, afterCentury), { afterCentury });
  return text.includes("WW") ? text : undefined;
}
