/** Carries types between one run and the programs that it calls, wherever they are solved. */
import type { Site } from "../model/site.js";
import type { CallSite, EntryPoint } from "../infer/system.js";
import type { Operand } from "../infer/operand.js";
import type { Import, Run } from "../infer/run.js";
import { typeShown } from "../infer/shown.js";
import type { Solution, Unfollowed } from "../infer/solution.js";
import { ANY_LENGTH, isOpenText } from "../layout/item.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import type { Target } from "./directory.js";

/** What passes in a call, by place: first what is returned, and then the arguments. */
export type Slots = readonly (Operand | undefined)[];

/** One side of a call, solved so far. */
export interface Side {
  readonly from: Solution;
  readonly lastStep: number;
  readonly slots: Slots;
}

export interface Passed extends Side {
  readonly site: Site;
}

export interface Callee {
  readonly name: string;
  /** For each slot: whether it takes one. For one of any length, the sizes that can be followed. */
  readonly takes: readonly (boolean | { readonly least: number; readonly most: number })[];
  /** It is past the depth to which calls are followed. */
  readonly isTooDeep: boolean;
  /** It is in a ring of programs whose answers to each other did not stop changing. */
  readonly isUnsettled?: boolean;
  /** Whether this call may pass it one more set of dates. */
  readonly admits: (context: string) => boolean;
  /** Solved by itself. Like `given`, nothing while that is under way. */
  readonly alone: () => Side | undefined;
  /** Solved for the dates that are passed, which `context` spells. */
  readonly given: (context: string, passed: Passed) => Side | undefined;
}

export const slotsOfEntryPoint = ({ returning, parameters }: EntryPoint): Slots => [
  returning,
  ...parameters,
];

export const slotsOfCall = ({ returning, args }: CallSite): Slots => [
  returning,
  ...args.map((arg) => (arg.kind === "data" ? arg.operand : undefined)),
];

export const takenBy = ({ entryPoint, system }: Target): Callee["takes"] =>
  slotsOfEntryPoint(entryPoint).map((slot) => {
    if (!slot?.item?.entry.anyLength) return !!slot;
    const { item, size } = slot;
    const length = system.lengths.get(item);
    if (!length) return { least: 0, most: isOpenText(item) ? size : 0 };
    const bytes = (length * size) / ANY_LENGTH;
    return { least: bytes, most: bytes };
  });

function isTaken({ size }: Operand, takes: Callee["takes"][number] = false): boolean {
  return typeof takes === "boolean" ? takes : size >= takes.least && size <= takes.most;
}

/** The slots that both sides have, in the order in which they are tied. */
function common(one: Slots, other: readonly unknown[]): number[] {
  const places = [...one.keys()];
  return [...places.slice(1), 0].filter((place) => one[place] && other[place]);
}

export function importOf(kind: Import["kind"], site: Site, own: Slots, other: Side): Import {
  const { from, lastStep, slots } = other;
  const crossings = common(own, slots).map((at) => ({ local: own[at]!, remote: slots[at]! }));
  return { kind, site, from, lastStep, crossings, tentative: kind === "caller" };
}

/** One call, and one of the programs that it may reach. */
export class Connection {
  /** The arguments that still cross. One that has clashed is reported, and crosses no more. */
  private slots: Slots;
  private context?: string;

  /** Takes what the callee needs of its parameters by itself. A clash here is the CALL's error. */
  constructor(
    private readonly run: Run,
    private readonly call: CallSite,
    private readonly callee: Callee,
  ) {
    const all = slotsOfCall(call);
    const { takes } = callee;
    this.slots = all.map((slot, place) => (slot && isTaken(slot, takes[place]) ? slot : undefined));
    if (all.some((slot, place) => slot && takes[place] && !this.slots[place]))
      this.lose("any-length");
    if (callee.isUnsettled) this.lose("unsettled");
    if (!callee.isTooDeep) this.take(callee.alone());
  }

  /**
   * Solves the callee for the dates that are now passed to it, and says whether that was new. It is
   * new only so often, since a run's types only ever become better known.
   */
  follow(): boolean {
    const { run, call, callee, slots } = this;
    if (!run.isDated) return false;
    const types = slots.map((slot) => (slot ? typeShown(run, slot) : []));
    const context = types.map((type) => spell(type)).join(" ");
    if (!types.some(holdsYear) || context === this.context) return false;
    this.context = context;
    if (callee.isTooDeep || !callee.admits(context)) {
      this.lose(callee.isTooDeep ? "too-deep" : "too-many");
      return false;
    }
    const passed = { site: call.site, from: run, lastStep: run.steps.length, slots };
    return this.take(callee.given(context, passed));
  }

  private take(side: Side | undefined): boolean {
    if (!side) return false;
    const held = this.run.take(importOf("callee", this.call.site, this.slots, side));
    const failed = common(this.slots, side.slots).filter((_, index) => !held[index]);
    this.slots = this.slots.map((slot, place) => (failed.includes(place) ? undefined : slot));
    return true;
  }

  private lose(why: Unfollowed["why"]): void {
    this.run.unfollowed.set(this.call, { name: this.callee.name, why });
  }
}
