/** What the worklist must know of a program's text: its entry points, its calls and its shared data. */
import { newMemo } from "../base/memo.js";
import type { ConstraintSystem, EntryPoint } from "../infer/system.js";
import { ANY_LENGTH, isOpenText } from "../layout/item.js";
import { calledKey } from "./addresses.js";
import { addressOf, callerOf } from "./directory.js";
import { slotsOfEntryPoint } from "./slots.js";
import type { ProgramInterface, Takes } from "./summary.js";
import { usesOf } from "./uses.js";

const takenBy = ({ lengths }: ConstraintSystem, entryPoint: EntryPoint): Takes =>
  slotsOfEntryPoint(entryPoint).map((slot) => {
    if (!slot?.item?.entry.anyLength) return !!slot;
    const { item, size } = slot;
    const length = lengths.get(item);
    if (!length) return { least: 0, most: isOpenText(item) ? size : 0 };
    const bytes = (length * size) / ANY_LENGTH;
    return { least: bytes, most: bytes };
  });

const found = newMemo<ConstraintSystem, ProgramInterface>();

export function interfaceOf(system: ConstraintSystem): ProgramInterface {
  const known = found.get(system);
  if (known) return known;
  const calls = (system.strict ? [] : system.calls).flatMap(({ targets, convention, receiver }) =>
    targets.map((name) => ({ name, convention, receiver })),
  );
  return found.set(system, {
    caller: callerOf(system.program),
    entryPoints: system.entryPoints.map((entryPoint) => ({
      address: addressOf(system, entryPoint),
      takes: takenBy(system, entryPoint),
    })),
    calls: [...new Map(calls.map((called) => [calledKey(called), called])).values()],
    uses: usesOf(system),
  });
}
