/** What calls pass, and the parameters that it meets. */
import { compareShift } from "../infer/constraint.js";
import type { Operand as SolverOperand } from "../infer/operand.js";
import { data, operandsIn, type Value as SolverValue } from "../infer/value.js";
import { Directory } from "../link/directory.js";
import { solvedAlone } from "../link/in-memory.js";
import type { Site } from "../model/site.js";
import type { EstateTypes } from "./estate.js";
import { INFERENCE, SOLUTION } from "./internal.js";
import type { Operand, Value } from "./operand.js";
import { typesOfSolution, type ProgramTypes } from "./program.js";

/** Each call of a program, with the operands in its arguments. A date service is not among them. */
export const callsOf = (types: ProgramTypes): { site: Site; name: string; args: Operand[] }[] =>
  types[SOLUTION].system.calls.map(({ site, name, args }) => {
    return { site, name, args: args.flatMap(operandsIn) };
  });

/** A parameter or a result of the callee, and what the caller has for it. */
export interface Passing {
  readonly parameter: Operand;
  readonly argument?: Value;
  /** Where the parameter's first position lies in the argument. */
  readonly shift: number;
}

/** A call, with one loaded entry point that it may reach. */
export interface LinkedCall {
  readonly site: Site;
  readonly caller: ProgramTypes;
  readonly callee: ProgramTypes;
  readonly entryPoint: string;
  readonly args: readonly Value[];
  readonly parameters: readonly Passing[];
  /** One, if the entry point has a result. */
  readonly results: readonly Passing[];
}

function passing(parameter?: SolverOperand, argument?: SolverValue): Passing[] {
  if (!parameter) return [];
  const shift = argument?.kind === "data" ? compareShift(argument.operand, parameter) : 0;
  return [{ parameter, argument, shift }];
}

export function linkedCallsOf(types: EstateTypes): LinkedCall[] {
  const { systems: systems } = types[INFERENCE];
  const directory = new Directory(systems);
  return systems.flatMap(({ program, calls }) =>
    calls.flatMap((call) =>
      directory.reachedBy(call, program).map(({ system, entryPoint }) => ({
        site: call.site,
        caller: types.typesOf(program),
        callee: types.typesOf(system.program),
        entryPoint: entryPoint.name,
        args: call.args,
        parameters: entryPoint.parameters.flatMap((each, at) => passing(each, call.args[at])),
        results: passing(entryPoint.returning, call.returning && data(call.returning)),
      })),
    ),
  );
}

/** The types that a program would have if no other were loaded. */
export const typesAlone = (types: ProgramTypes): ProgramTypes =>
  typesOfSolution(solvedAlone(types[SOLUTION].system));
