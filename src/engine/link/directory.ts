/** Finds the loaded program that a call names. */
import { classNameOf, parentsOf } from "../infer/rules/objects.js";
import type { CallSite, ConstraintSystem, EntryPoint } from "../infer/system.js";
import { pathOf, type Program } from "../layout/program.js";
import { AddressBook, type Address, type Caller } from "./addresses.js";
import { nestingOf } from "./reach.js";

export interface Target {
  readonly system: ConstraintSystem;
  readonly entryPoint: EntryPoint;
  readonly address: Address;
}

export const callerOf = (program: Program): Caller => ({
  path: pathOf(program),
  nesting: nestingOf(program),
});

export function addressOf(
  { program }: ConstraintSystem,
  { name, convention }: EntryPoint,
): Address {
  const { file, unit, outer } = program;
  return {
    name,
    convention,
    ...callerOf(program),
    isMain: file.units[0] === unit && name === (unit.externalName ?? program.name),
    isPrototype: unit.prototype || outer?.unit.kind === "interface",
    owner: outer && convention === "method" ? classNameOf(outer) : undefined,
    half: unit.half,
    parents: parentsOf(program),
  };
}

export class Directory {
  private readonly book: AddressBook<Target>;

  constructor(all: readonly ConstraintSystem[]) {
    const targets = all.flatMap((system) =>
      system.entryPoints.map((entryPoint) => {
        return { system, entryPoint, address: addressOf(system, entryPoint) };
      }),
    );
    this.book = new AddressBook(targets);
  }

  find(call: CallSite, name: string, caller: Program): Target[] {
    return this.book.find({ ...call, name }, callerOf(caller));
  }

  /** All that a call may reach. */
  reachedBy(call: CallSite, caller: Program): Target[] {
    return call.targets.flatMap((name) => this.find(call, name, caller));
  }

  declaration(call: CallSite, name: string, caller: Program): Target | undefined {
    return this.book.declaration({ ...call, name }, callerOf(caller));
  }
}
