/** Whether a range of paragraphs takes a piece of storage in, gives it out, or both. */
import { groupedBy } from "../base/grouped-by.js";
import { merged, type Bytes } from "../model/bytes.js";
import { explore } from "../model/control/explore.js";
import type { Procedure, Range, Step } from "../model/control/procedure.js";
import type { Access } from "../model/uses.js";

export type Mode = "input" | "output" | "both";

export interface Touch extends Bytes {
  readonly step: Step;
  readonly access: Access;
}

type Effect = "needs" | "fills" | undefined;

/** What a step does first to one byte. */
function effectOn(byte: number, touches: readonly Touch[]): Effect {
  for (const { access, possible, certain } of touches) {
    if (access === "mention" || byte < possible.from || byte >= possible.to) continue;
    if (access !== "write") return "needs";
    if (certain.some(({ from, to }) => from <= byte && byte < to)) return "fills";
  }
  return undefined;
}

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
 * It is an output only if every path writes each of its bytes, and does so before it reads that
 * byte. The touches of one step are in the order in which it makes them.
 */
export function modeOf(
  procedure: Procedure,
  range: Range,
  size: number,
  touches: readonly Touch[],
): Mode {
  if (touches.every(({ access }) => access === "read" || access === "mention")) return "input";
  const writes = touches.flatMap(({ access, certain }) => (access === "write" ? certain : []));
  const [covered] = merged(writes);
  if (covered?.from !== 0 || covered.to < size) return "both";

  // Between two edges all bytes fare alike, so the first stands for the rest.
  const spans = [...writes, ...touches.map(({ possible }) => possible)];
  const edges = new Set(spans.flatMap(({ from, to }) => [from, to]).filter((byte) => byte < size));
  const byStep = [...groupedBy(touches, ({ step }) => step)];
  const isOutput = [...edges].every((byte) =>
    isFilledFirst(
      procedure,
      range,
      new Map(byStep.map(([step, own]) => [step, effectOn(byte, own)])),
    ),
  );
  return isOutput ? "output" : "both";
}
