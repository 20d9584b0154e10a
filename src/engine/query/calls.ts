/** The loaded programs that calls reach. */
import type { Call, Parameter } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import { externalOf } from "../infer/rules/objects.js";
import type { Program } from "../layout/program.js";
import { Directory } from "../link/directory.js";
import { barrierBetween, type Barrier } from "../link/reach.js";
import type { EstateTypes } from "./estate.js";
import { INFERENCE } from "./internal.js";

export type { Barrier };

/** A program, an ENTRY or a method, as a caller sees it. */
export interface Callee {
  readonly program: Program;
  readonly name: string;
  readonly formals: readonly Parameter[];
}

/** One name that a call may have at run time. */
export interface CallTarget {
  readonly name: string;
  /** Absent if no loaded program has the name. */
  readonly callee?: Callee;
  /** A program of the caller's file that has the name, and why the caller cannot call it. */
  readonly barred?: { readonly program: Program; readonly barrier: Barrier };
}

export interface ResolvedCall {
  /** The prototype that its AS phrase names. */
  readonly prototype?: Callee;
  /** None, if no name is known before run time. */
  readonly targets: readonly CallTarget[];
}

/** The loaded programs that each program calls by a name that is known before it runs. */
export function callGraphOf(types: EstateTypes): Map<Program, Program[]> {
  const { systems: systems } = types[INFERENCE];
  const directory = new Directory(systems);
  return new Map(
    systems.map(({ program, calls }) => {
      const reached = calls.flatMap((call) => directory.reachedBy(call, program));
      return [program, reached.map(({ system }) => system.program)];
    }),
  );
}

/** Gives what a CALL or INVOKE statement of any program names. */
export function callResolver(types: EstateTypes): (caller: Program, call: Call) => ResolvedCall {
  const { systems: systems } = types[INFERENCE];
  const directory = new Directory(systems);
  const nested = groupedBy(
    types.estate.programs.filter(({ unit, outer }) => outer && unit.kind === "program"),
    ({ name }) => name,
  );
  const sites = new Map(
    systems.map(({ program, calls }) => {
      const statements = calls.filter(({ isInline }) => !isInline);
      return [program, new Map(statements.map((call) => [call.site.node, call]))];
    }),
  );

  return (caller, call) => {
    const site = sites.get(caller)?.get(call);
    if (!site) return { targets: [] };
    const calleeNamed = (name: string): Callee | undefined => {
      const target = directory.declaration(site, name, caller);
      if (!target) return undefined;
      const { formals = [], name: own } = target.entryPoint;
      return { program: target.system.program, name: own, formals };
    };
    const targets = site.targets.map((name): CallTarget => {
      const callee = calleeNamed(name);
      const program = callee?.program ?? nested.get(name)?.find(({ file }) => file === caller.file);
      const barrier = program && barrierBetween(caller, program);
      return { name, callee, barred: barrier && { program, barrier } };
    });
    const { as = "NESTED" } = call;
    return {
      targets,
      prototype: as === "NESTED" ? undefined : calleeNamed(externalOf(caller, as)),
    };
  };
}
