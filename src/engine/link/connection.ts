/** Carries types between one call of a run and one entry point that the call may reach. */
import type { Operand } from "../infer/operand.js";
import type { Run } from "../infer/run.js";
import { typeShown } from "../infer/shown.js";
import type { Unfollowed } from "../infer/solution.js";
import type { CallSite } from "../infer/system.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import { importOf, signatureOf, type Live, type Provenance } from "./signature.js";
import { slotsOfCall, type Slots } from "./slots.js";
import type { ExternalCallee, Request, Signature, Takes } from "./summary.js";

function isTaken({ size }: Operand, takes: Takes[number] = false): boolean {
  return typeof takes === "boolean" ? takes : size >= takes.least && size <= takes.most;
}

export class Connection {
  /** The arguments that still cross. One that has clashed is reported, and crosses no more. */
  private slots: Slots;
  private types?: string;
  private readonly made: Pick<Request<Live>, "types" | "passed">[] = [];

  /** Takes what the callee needs of its parameters by itself. A clash here is the CALL's error. */
  constructor(
    private readonly run: Run,
    private readonly call: CallSite,
    private readonly target: Pick<Request<Live>, "called" | "callee">,
    private readonly callee: ExternalCallee<Provenance>,
  ) {
    const all = slotsOfCall(call);
    const { takes } = callee;
    this.slots = all.map((slot, index) => (slot && isTaken(slot, takes[index]) ? slot : undefined));
    if (all.some((slot, index) => slot && takes[index] && !this.slots[index]))
      this.lose("any-length");
    if (callee.isUnsettled) this.lose("unsettled");
    this.take(callee.alone);
  }

  /**
   * Requests the callee for the dates that the call passes, if those have changed, and says whether
   * an answer was there to take. They change only so often: a run's types only become better known.
   */
  follow(admits: (call: CallSite, types: string) => boolean): boolean {
    const { run, call, callee, slots } = this;
    if (!run.isDated) return false;
    const all = slots.map((slot) => (slot ? typeShown(run, slot) : []));
    const types = all.map((type) => spell(type)).join(" ");
    if (!all.some(holdsYear) || types === this.types) return false;
    this.types = types;
    if (!admits(call, types)) {
      this.lose("too-many");
      return false;
    }
    const passed = signatureOf({ from: run, lastStep: run.steps.length, slots, version: {} });
    this.made.push({ types, passed });
    return this.take(callee.answers.get(types));
  }

  requests(): Request<Live>[] {
    const { target, call, made } = this;
    return made.map((each) => {
      return { ...target, ...each, site: call.site, isFinal: each === made.at(-1) };
    });
  }

  private take(answer: Signature<Provenance> | undefined): boolean {
    if (!answer) return false;
    const { run, call, slots } = this;
    const imported = importOf(run.system, { kind: "callee", site: call.site }, slots, answer);
    const held = run.take(imported);
    const failed = imported.indexes.filter((_, index) => !held[index]);
    this.slots = slots.map((slot, index) => (failed.includes(index) ? undefined : slot));
    return true;
  }

  private lose(why: Unfollowed["why"]): void {
    this.run.unfollowed.set(this.call, { name: this.callee.name, why });
  }
}
