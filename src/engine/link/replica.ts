/**
 * A recorded signature made into a small solution, whose only steps are its chains. Explanations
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
  type Seed,
} from "../infer/operand.js";
import type { Solution, Step } from "../infer/solution.js";
import { Bindings } from "../solve/bindings.js";
import { declaredAt } from "../infer/positions.js";
import { NO_WINDOWS } from "../infer/windows.js";
import type { Hop } from "../infer/constraint.js";
import type { Segment, Spot } from "../types/type.js";
import type { Shape, Side } from "./slots.js";
import type { Recorded } from "./summary.js";

interface SlotSpot extends Spot {
  readonly slot: number;
}

/** How a known part of a slot got its type: from a seed, or from what the caller put in a slot. */
export interface RecordedChain {
  readonly to: SlotSpot;
  readonly segment: Segment;
  readonly from: Seed | SlotSpot;
  readonly hops: readonly Hop[];
}

function operandAt(area: Area, { offset, digit }: SlotSpot, size: number): Operand {
  const { segment } = declaredAt({ area, offset });
  const range =
    digit !== undefined && segment?.kind === "encoded"
      ? rangeOf(area, digit, size, { host: offset, type: segment.digits })
      : rangeOf(area, offset, size);
  return operandOf("", [range]);
}

/** A replica has no constraints, and nothing asks for them, so `system` is that of its reader. */
export function replicaOf(
  program: string,
  shapes: readonly (Shape | null)[],
  { chains, landmarks }: Recorded,
  system: ConstraintSystem,
): Side {
  let bySlot: Landmark[][] | undefined;
  const slots = shapes.map((shape, slot) => {
    if (!shape) return undefined;
    const { name, size, type, isPlainText } = shape;
    const own = (): Landmark[] => (bySlot ??= JSON.parse(landmarks) as Landmark[][])[slot]!;
    return operandOf(name, [rangeOf({ type, isPlainText, landmarks: own }, 0, size)], shape);
  });
  const steps: Step[] = [];
  for (const { to, segment, from, hops } of JSON.parse(chains) as RecordedChain[]) {
    const at = (spot: SlotSpot): Operand =>
      operandAt(slots[spot.slot]!.ranges[0]!.area, spot, segment.size);
    let left = "slot" in from ? at(from) : given("", { type: [segment], seed: from });
    for (const [index, { constraint: hop, omitted }] of hops.entries()) {
      const right = index === hops.length - 1 ? at(to) : given("", { type: [segment] });
      const constraint = { rule: hop.rule, site: hop.site, left, right, shift: 0 };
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
