/** Finds the entry points that a call names, among plain descriptions of them. */
import type { Half } from "../../grammar/index.js";
import type { CallSite, EntryPoint, Receiver } from "../infer/system.js";
import { barrierIn, type Nesting } from "./reach.js";

export type Called = Pick<CallSite, "name" | "convention" | "receiver">;

/** Where a program stands. */
export interface Caller {
  readonly path: string;
  readonly nesting: Nesting;
}

export interface Address extends Caller, Pick<EntryPoint, "name" | "convention"> {
  /** It is the main entry point of the first program of its file. */
  readonly isMain: boolean;
  /** It only declares its parameters: it is a prototype, or a method of an interface. */
  readonly isPrototype: boolean;
  /** For a method, its class or interface. */
  readonly owner?: string;
  readonly half?: Half;
  /** For a class or an interface, those that it inherits or implements. */
  readonly parents: readonly string[];
}

export function calledKey({ convention, name, receiver }: Called): string {
  return `${convention} ${name}${receiver ? ` ${JSON.stringify(receiver)}` : ""}`;
}

const folderOf = (path: string): string => path.replace(/[^/\\]*$/, "");
/** A load module is usually named after its source member, whatever PROGRAM-ID says. */
const memberOf = (path: string): string =>
  path.slice(folderOf(path).length).replace(/\..*/, "").toUpperCase();

/** Of several programs with one name, a call means the nearest. */
const NEARNESS = { outOfReach: 0, elsewhere: 1, sameFolder: 2, sameFile: 3 };

export class AddressBook<Entry extends { readonly address: Address }> {
  private readonly entries = new Map<string, Entry[]>();
  private readonly parents = new Map<string, readonly string[]>();
  private readonly ancestries = new Map<string, readonly string[]>();

  constructor(all: readonly Entry[]) {
    const add = (name: string, entry: Entry): void => {
      const key = calledKey({ ...entry.address, name });
      if (!this.entries.has(key)) this.entries.set(key, []);
      this.entries.get(key)!.push(entry);
    };
    for (const entry of all) add(entry.address.name, entry);
    for (const entry of all) {
      const { isMain, path, name, convention, parents } = entry.address;
      if (isMain && memberOf(path) !== name) add(memberOf(path), entry);
      if (convention === "class") this.parents.set(name, parents);
    }
  }

  /** What may run, for a call: one program, or the method of each class that fits. */
  find(called: Called, from: Caller): Entry[] {
    const { convention, receiver } = called;
    const real = this.named(called).filter(({ address }) => !address.isPrototype);
    if (convention !== "method") return nearestOf(real, from);
    if (!receiver) return real;
    const subclasses = [...this.parents.keys()].filter(
      (each) => !receiver.isExact && this.ancestryOf(each).includes(receiver.owner),
    );
    const methods = [receiver.owner, ...subclasses].flatMap((owner) =>
      this.methodOf({ ...receiver, owner }, real, from),
    );
    return [...new Set(methods)];
  }

  /** What a compiler would check a call against: a prototype, or else the program or method itself. */
  declaration(called: Called, from: Caller): Entry | undefined {
    const { convention, receiver } = called;
    const all = this.named(called);
    if (convention !== "method") return nearestOf(all, from)[0];
    return receiver && this.methodOf(receiver, all, from)[0];
  }

  private named({ name, convention }: Called): Entry[] {
    return this.entries.get(calledKey({ name, convention })) ?? [];
  }

  /** A class's own method, or else the first that it inherits. */
  private methodOf({ owner, half }: Receiver, methods: readonly Entry[], from: Caller): Entry[] {
    const fitting = methods.filter(({ address }) => !half || (address.half ?? half) === half);
    for (const each of this.ancestryOf(owner)) {
      const own = fitting.filter(({ address }) => address.owner === each);
      if (own.length > 0) return nearestOf(own, from);
    }
    return [];
  }

  /** Each class is taken once, so it ends even where classes inherit from each other. */
  private ancestryOf(owner: string): readonly string[] {
    if (!this.ancestries.has(owner)) {
      const found = new Set([owner]);
      for (const each of found)
        for (const parent of this.parents.get(each) ?? []) found.add(parent);
      this.ancestries.set(owner, [...found]);
    }
    return this.ancestries.get(owner)!;
  }
}

function nearnessOf({ path, nesting, convention }: Address, from: Caller): number {
  const isMethod = convention === "method";
  if (path !== from.path) {
    // A nested program cannot be reached from another file. A method can.
    if (nesting.length > 1 && !isMethod) return NEARNESS.outOfReach;
    return folderOf(path) === folderOf(from.path) ? NEARNESS.sameFolder : NEARNESS.elsewhere;
  }
  if (isMethod) return NEARNESS.sameFile;
  // A name means the innermost program that has it. One that is already running is still the one meant.
  const barrier = barrierIn(from.nesting, nesting);
  return barrier && barrier !== "active" ? NEARNESS.outOfReach : NEARNESS.sameFile + nesting.length;
}

/** Of several with one name, the nearest to the caller, if any can be reached. */
function nearestOf<Entry extends { readonly address: Address }>(
  entries: readonly Entry[],
  from: Caller,
): Entry[] {
  let nearest = { entries: [] as Entry[], nearness: NEARNESS.outOfReach };
  for (const entry of entries) {
    const nearness = nearnessOf(entry.address, from);
    if (nearness > nearest.nearness) nearest = { entries: [entry], nearness };
  }
  return nearest.entries;
}
