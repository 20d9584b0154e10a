/**
 * A summary made into a small solution, whose only steps are its trails. Solving and explaining
 * then treat a program that was solved elsewhere like any other.
 */
import type { ConstraintSystem } from "../infer/system.js";
import {
  given,
  operandOf,
  rangeOf,
  type Area,
  type Landmark,
  type Operand,
} from "../infer/operand.js";
import type { Solution, Step } from "../infer/solution.js";
import { Bindings } from "../solve/bindings.js";
import { declaredAt } from "../infer/positions.js";
import { NO_WINDOWS } from "../infer/windows.js";
import type { Side } from "./calls.js";
import type { Shape, Summary } from "./summary.js";
import type { SlotSpot, Trail } from "./trails.js";

function operandAt(area: Area, { offset, digit }: SlotSpot, size: number): Operand {
  const { segment } = declaredAt({ area, offset });
  const range =
    digit !== undefined && segment?.kind === "encoded"
      ? rangeOf(area, digit, size, { host: offset, type: segment.digits })
      : rangeOf(area, offset, size);
  return operandOf("", [range]);
}

/** `system` are those of the program that reads it: it has none, and nothing asks for them. */
export function replicaOf(
  { program, shapes, trails, landmarks }: Summary,
  system: ConstraintSystem,
): Side {
  let bySlot: Landmark[][] | undefined;
  const slots = (JSON.parse(shapes) as (Shape | null)[]).map((shape, slot) => {
    if (!shape) return undefined;
    const { name, size, type, isPlainText } = shape;
    const own = (): Landmark[] => (bySlot ??= JSON.parse(landmarks) as Landmark[][])[slot]!;
    return operandOf(name, [rangeOf({ type, isPlainText, landmarks: own }, 0, size)], shape);
  });
  const steps: Step[] = [];
  for (const { to, segment, from, hops } of JSON.parse(trails) as Trail[]) {
    const at = (spot: SlotSpot): Operand =>
      operandAt(slots[spot.slot]!.ranges[0]!.area, spot, segment.size);
    let left = "slot" in from ? at(from) : given("", { type: [segment], seed: from });
    for (const [
      index,
      {
        constraint: { rule, site },
        omitted,
      },
    ] of hops.entries()) {
      const right = index === hops.length - 1 ? at(to) : given("", { type: [segment] });
      const constraint = { rule, site, left, right, shift: 0 };
      steps.push({ number: steps.length + 1, constraint, events: [], loose: [], omitted });
      left = right;
    }
  }
  const from: Solution = {
    name: program,
    system,
    isDated: steps.length > 0,
    steps,
    bindings: new Bindings([]),
    beforeLiterals: steps.length,
    windows: NO_WINDOWS,
    closed: [],
    cutShort: [],
    unfollowed: new Map(),
  };
  return { from, lastStep: steps.length, slots };
}
