/** Finds the programs that one call gives a year and another does not. A window in one would be wrong for that call. */
import type { Analysis } from "../analysis/analysis.js";
import { compareShift } from "../infer/constraint.js";
import type { Site } from "../model/site.js";
import { typeOf, type Operand } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import type { Solution } from "../infer/solution.js";
import type { Value } from "../infer/value.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { Directory } from "../link/directory.js";
import { solvedAlone } from "../link/in-memory.js";
import { atomsIn, shortYearsIn } from "../types/type.js";

export class Utilities {
  /** Each with a call that passes it no year, itself or through others. */
  private readonly odd = new Map<Program, Site>();
  private readonly alone = new Map<Program, Solution>();

  constructor(private readonly analysis: Analysis) {
    const { system: all, solutionOf } = analysis;
    const directory = new Directory(all);
    const onward: { caller: Program; callee: Program; items: Item[] }[] = [];
    for (const { program: caller, calls } of all) {
      for (const call of calls) {
        for (const { system, entryPoint } of directory.reachedBy(call, caller)) {
          const callee = system.program;
          const lacksYear = (parameter: Operand | undefined, place: number): boolean =>
            !!parameter &&
            !fillsYears(solutionOf(caller), call.args[place], solutionOf(callee), parameter);
          if (!this.odd.has(callee) && entryPoint.parameters.some(lacksYear))
            this.odd.set(callee, call.site);
          const items = call.args.flatMap(
            (each) => (each.kind === "data" && each.operand.item) || [],
          );
          onward.push({ caller, callee, items });
        }
      }
    }
    // The loop meets the programs that it adds, each once.
    for (const [program, site] of this.odd) {
      for (const { caller, callee, items } of onward)
        if (caller === program && !this.odd.has(callee) && this.objectionTo(caller, items))
          this.odd.set(callee, site);
    }
  }

  /** Why a statement that names these items may not be rewritten, if it may not. */
  objectionTo(program: Program, items: readonly Item[]): string | undefined {
    const site = this.odd.get(program);
    if (!site) return undefined;
    const shown = this.analysis.solutionOf(program);
    const { system } = shown;
    if (!this.alone.has(program)) this.alone.set(program, solvedAlone(system));
    const countIn = (solution: Solution, item: Item): number =>
      shortYearsIn(typeOf(operandOfItem(solution, item), solution.bindings)).length;
    const passed = items.find(
      (item) => countIn(shown, item) > countIn(this.alone.get(program)!, item),
    );
    const place = `${site.at.file.replace(/^.*\//, "")}:${site.at.line}`;
    return (
      passed &&
      `${passed.name} holds a year for some callers, but the call at ${place} passes none that is known; seed it if it does`
    );
  }
}

/** Whether an argument has a year wherever its parameter has a two-digit one. One that is left out does no harm. */
function fillsYears(
  caller: Solution,
  argument: Value | undefined,
  callee: Solution,
  parameter: Operand,
): boolean {
  const years = shortYearsIn(typeOf(parameter, callee.bindings));
  if (years.length === 0 || !argument || argument.kind === "none") return true;
  if (argument.kind !== "data") return false;
  const shift = compareShift(argument.operand, parameter);
  const own = new Set(
    atomsIn(typeOf(argument.operand, caller.bindings)).map(
      ({ atom, offset, digit }) => `${atom.kind} ${offset - shift} ${digit}`,
    ),
  );
  return years.every(
    ({ atom, offset, digit }) =>
      offset + shift >= argument.operand.size || own.has(`${atom.kind} ${offset} ${digit}`),
  );
}
