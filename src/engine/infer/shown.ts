/** Types as the user sees them: with WW or YY chosen by what stands before, and windows put in. */
import type { Bindings } from "../solve/bindings.js";
import type { Segment, Spot, Type } from "../types/type.js";
import { statedWindows } from "./stated-windows.js";
import { positionIn, typeOf, type Operand } from "./operand.js";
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
