/** The windows that a program codes or states, and the centuries that it supplies with no test. */
import { moved, operandOf, rangeOf } from "../infer/operand.js";
import { spanOn, type Supply } from "../infer/windows.js";
import type { Item } from "../layout/item.js";
import type { Site } from "../model/site.js";
import { atomsIn } from "../types/type.js";
import type { Span } from "../types/window.js";
import { SOLUTION } from "./internal.js";
import type { Operand, Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";

export interface HandCodedWindow {
  /** The IF or the WHEN. */
  readonly site: Site;
  readonly year: Operand;
  /** This year's. Absent if the pivot is not known before run time. */
  readonly span?: Span;
  /** Whether the pivot is worked out from today's date. */
  readonly slides: boolean;
}

export const handCodedWindowsOf = (types: ProgramTypes, thisYear: number): HandCodedWindow[] =>
  types[SOLUTION].windows.windows.map((found) => {
    const { site, year, spans } = found;
    return { site, year, span: spanOn(found, thisYear), slides: spans.length > 1 };
  });

export interface FixedCentury {
  readonly site: Site;
  /** 18 to 21. */
  readonly century: number;
  /** The receiver of the century, or the year that it is added to. */
  readonly operand: Operand;
  readonly isAdded: boolean;
  /** For a century that is stored, the position just after it, where its year digits should be. */
  readonly after?: Subject;
}

function subjectAfter({ sum, target, operand }: Supply): Subject | undefined {
  if (sum || !target) return undefined;
  const { area, offset, digit } = moved(target, operand.size);
  const year = operandOf(`the year after ${operand.name}`, [rangeOf(area, offset, 2)]);
  return { operand: year, spot: { offset: 0, digit } };
}

export const fixedCenturiesOf = (types: ProgramTypes): FixedCentury[] =>
  types[SOLUTION].windows.fixed.map((supply) => {
    const { site, century, operand, sum } = supply;
    return { site, century, operand, isAdded: !!sum, after: subjectAfter(supply) };
  });

/** A window that an annotation gives to year digits, as in `WW@1950`. */
export interface StatedWindow {
  readonly site: Site;
  /** The item that the annotation stands above. Absent for one about a statement. */
  readonly item?: Item;
  readonly year: Subject;
  readonly window: number;
}

export function statedWindowsOf(types: ProgramTypes): StatedWindow[] {
  return types[SOLUTION].system.constraints.flatMap(({ left, right, site }) =>
    [left, right].flatMap((own) => {
      const area = own.ranges[0]?.area;
      if (!area?.seed) return [];
      const [{ item }, operand] = [area.seed, own === left ? right : left];
      return atomsIn(area.type).flatMap((spot) => {
        const window = spot.atom.kind === "year" ? spot.atom.window : undefined;
        return window === undefined ? [] : { site, item, year: { operand, spot }, window };
      });
    }),
  );
}
