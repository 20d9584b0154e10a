/** Finds the loaded program that a call names. */
import type { CallSite, ConstraintSystem, EntryPoint } from "../infer/system.js";
import type { Program } from "../layout/program.js";
import { addressOf, AddressBook, NEARNESS, type Address, type Nearness } from "./addresses.js";
import { barrierBetween, nestingOf } from "./reach.js";

export interface Target {
  readonly system: ConstraintSystem;
  readonly entryPoint: EntryPoint;
  readonly address: Address;
}

export const targetsIn = (all: readonly ConstraintSystem[]): Target[] =>
  all.flatMap((system) =>
    system.entryPoints.map((entryPoint) => ({
      system,
      entryPoint,
      address: addressOf(system, entryPoint),
    })),
  );

/** A name means the innermost program that has it. One that is already running is still the one meant. */
const nearnessTo =
  (caller: Program): Nearness<Target> =>
  ({ system: { program } }) => {
    const barrier = barrierBetween(caller, program);
    return barrier && barrier !== "active"
      ? NEARNESS.outOfReach
      : NEARNESS.sameFile + nestingOf(program).length;
  };

/** Whether a call that finds these in its own file may reach another file. A subclass may be anywhere. */
export const mayLeave = ({ convention, receiver }: CallSite, found: readonly Target[]): boolean =>
  found.length === 0 || (convention === "method" && !receiver?.isExact);

export class Directory {
  private readonly book: AddressBook<Target>;

  constructor(all: readonly ConstraintSystem[]) {
    this.book = new AddressBook(targetsIn(all));
  }

  find(call: CallSite, name: string, caller: Program): Target[] {
    return this.book.find({ ...call, name }, caller.file.source.path, nearnessTo(caller));
  }

  /** All that a call may reach. */
  reachedBy(call: CallSite, caller: Program): Target[] {
    return call.targets.flatMap((name) => this.find(call, name, caller));
  }

  declaration(call: CallSite, name: string, caller: Program): Target | undefined {
    return this.book.declaration({ ...call, name }, caller.file.source.path, nearnessTo(caller));
  }
}
