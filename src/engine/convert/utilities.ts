/** Finds the programs that one call gives a year and another does not. A window in one would be wrong for that call. */
import type { Item } from "../layout/item.js";
import type { Site } from "../model/site.js";
import { linkedCallsOf, typesAlone, type LinkedCall, type Passing } from "../query/arguments.js";
import type { EstateTypes } from "../query/estate.js";
import type { ProgramTypes } from "../query/program.js";
import { atomsIn, shortYearsIn } from "../types/type.js";

/** Whether an argument has a year wherever its parameter has a two-digit one. One that is left out does no harm. */
function fillsYears({ caller, callee }: LinkedCall, passing: Passing): boolean {
  const { parameter, argument, shift } = passing;
  const years = shortYearsIn(callee.typeOf(parameter));
  if (years.length === 0 || !argument || argument.kind === "none") return true;
  if (argument.kind !== "data") return false;
  const atoms = atomsIn(caller.typeOf(argument.operand));
  const own = new Set(atoms.map(({ atom, offset, digit }) => `${atom.kind} ${offset} ${digit}`));
  return years.every(
    ({ atom, offset, digit }) =>
      offset + shift >= argument.operand.size || own.has(`${atom.kind} ${offset + shift} ${digit}`),
  );
}

export class Utilities {
  /** Each with a call that passes it no year, itself or through others. */
  private readonly undatedCalls = new Map<ProgramTypes, Site>();
  private readonly alone = new Map<ProgramTypes, ProgramTypes>();

  constructor(types: EstateTypes) {
    const [calls, found] = [linkedCallsOf(types), this.undatedCalls];
    for (const call of calls) {
      if (!found.has(call.callee) && !call.parameters.every((each) => fillsYears(call, each)))
        found.set(call.callee, call.site);
    }
    // The loop meets the programs that it adds, each once.
    for (const [utility, site] of found) {
      for (const { callee, args } of calls.filter(({ caller }) => caller === utility)) {
        const items = args.flatMap((each) => (each.kind === "data" && each.operand.item) || []);
        if (!found.has(callee) && this.objectionTo(utility, items)) found.set(callee, site);
      }
    }
  }

  /** Why a statement that names these items may not be rewritten, if it may not. */
  objectionTo(types: ProgramTypes, items: readonly Item[]): string | undefined {
    const site = this.undatedCalls.get(types);
    if (!site) return undefined;
    const alone = this.alone.get(types) ?? typesAlone(types);
    this.alone.set(types, alone);
    const passed = items.find(
      (item) => shortYearsIn(types.typeOf(item)).length > shortYearsIn(alone.typeOf(item)).length,
    );
    const place = `${site.at.file.replace(/^.*\//, "")}:${site.at.line}`;
    return (
      passed &&
      `${passed.name} holds a year for some callers, but the call at ${place} passes none that is known; seed it if it does`
    );
  }
}
