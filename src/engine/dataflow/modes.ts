/** Whether a range of paragraphs takes a piece of storage in, gives it out, or both. */
import { groupedBy } from "../base/grouped-by.js";
import { explore } from "../model/control/explore.js";
import type { Procedure, Range, Step } from "../model/control/procedure.js";
import type { Access } from "../model/operation.js";
import { merged, type Span } from "../model/place.js";

export type Mode = "input" | "output" | "both";

/** One access of a step to the storage. */
export interface StepAccess {
  readonly step: Step;
  readonly mode: Access["mode"];
  /** All the bytes that it may touch. */
  readonly span: Span;
  /** The bytes that it is sure to replace. */
  readonly replaced: readonly Span[];
}

type Effect = "needs" | "fills" | undefined;

/** What a step does first to one byte. */
function effectOn(byte: number, accesses: readonly StepAccess[]): Effect {
  const holdsByte = ({ from, to }: Span): boolean => from <= byte && byte < to;
  for (const { mode, span, replaced } of accesses) {
    if (mode === "describe" || !holdsByte(span)) continue;
    if (mode !== "must-write") return "needs";
    if (replaced.some(holdsByte)) return "fills";
  }
  return undefined;
}

/** Whether every path through the range fills a byte, and does so before any step needs it. */
function isFilledFirst(procedure: Procedure, range: Range, effects: Map<Step, Effect>): boolean {
  let isSo = true;
  explore<boolean>(
    procedure,
    {
      initial: false,
      step(step, isFilled) {
        if (!isFilled && effects.get(step) === "needs") isSo = false;
        return [isFilled || effects.get(step) === "fills"];
      },
      end(isFilled, { frame, paragraph }) {
        if (!isFilled && frame === range && paragraph.label === range.to) isSo = false;
      },
    },
    [range],
  );
  return isSo;
}

/**
 * Storage is an output only if every path writes each of its bytes, and does so before it reads that
 * byte. So `MOVE 1 TO B` makes B an output, and under an IF with no ELSE it makes B both, since the
 * caller's value may survive. The accesses of one step are in the order in which it makes them.
 */
export function modeOf(
  procedure: Procedure,
  range: Range,
  size: number,
  accesses: readonly StepAccess[],
): Mode {
  if (accesses.every(({ mode }) => mode === "read" || mode === "describe")) return "input";
  const writes = accesses.flatMap(({ replaced }) => replaced);
  const [covered] = merged(writes);
  if (covered?.from !== 0 || covered.to < size) return "both";

  // Between two edges all bytes fare alike, so the first stands for the rest.
  const spans = [...writes, ...accesses.map(({ span }) => span)];
  const edges = new Set(spans.flatMap(({ from, to }) => [from, to]).filter((byte) => byte < size));
  const byStep = [...groupedBy(accesses, ({ step }) => step)];
  const isOutput = [...edges].every((byte) => {
    const effects = new Map(byStep.map(([step, own]) => [step, effectOn(byte, own)]));
    return isFilledFirst(procedure, range, effects);
  });
  return isOutput ? "output" : "both";
}
