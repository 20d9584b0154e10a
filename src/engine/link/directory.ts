/** Finds the loaded program that a call names. */
import type { CallSite, Demands, Door } from "../infer/demands.js";
import type { Program } from "../layout/program.js";
import { addressOf, AddressBook, type Address } from "./addresses.js";

export interface Target {
  readonly demands: Demands;
  readonly door: Door;
  readonly address: Address;
}

export const targetsIn = (all: readonly Demands[]): Target[] =>
  all.flatMap((demands) =>
    demands.doors.map((door) => ({ demands, door, address: addressOf(demands, door) })),
  );

export class Directory {
  private readonly book: AddressBook<Target>;

  constructor(all: readonly Demands[]) {
    this.book = new AddressBook(targetsIn(all));
  }

  find(name: string, convention: CallSite["convention"], caller: Program): Target | undefined {
    const isInCaller = ({ demands }: Target): boolean => demands.program.outer === caller;
    return this.book.find(name, convention, caller.file.source.path, isInCaller);
  }
}
