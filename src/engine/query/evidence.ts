/** Plain ids for what a finding rests on, so that a finding need hold nothing of the solver's. */
import type { Site } from "../model/site.js";
import type { Spot } from "../types/type.js";
import type { Operand, Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type { Step } from "./steps.js";
import type { LiteralUse } from "./uses.js";

export interface Evidence {
  /** The program, in the calling context in which the finding arises. */
  readonly types: ProgramTypes;
  readonly site: Site;
  /** The years, or other data, whose types lead to the finding. */
  readonly subjects: readonly Subject[];
  /** The constraint that it is about. */
  readonly step?: Step;
  readonly literalUse?: LiteralUse;
}

/** Evidence as numbers, which mean something only to the table that gave them. */
export interface EvidenceIds {
  readonly context: number;
  readonly site: number;
  readonly subjects: readonly { operand: number; spot: Spot; lastStep?: number }[];
  readonly step?: number;
  readonly literalUse?: number;
}

/** Numbers things in the order in which they first come up. */
class Numbering<Thing> {
  readonly things: Thing[] = [];
  private readonly ids = new Map<Thing, number>();

  idOf(thing: Thing): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.things.push(thing) - 1);
    return this.ids.get(thing)!;
  }
}

/** Each analysis has its own, so the same sources give the same ids, whatever was cached. */
export class EvidenceTable {
  private readonly contexts = new Numbering<ProgramTypes>();
  private readonly sites = new Numbering<Site>();
  private readonly operands = new Numbering<Operand>();
  private readonly literalUses = new Numbering<LiteralUse>();

  idsOf({ types, site, subjects, step, literalUse }: Evidence): EvidenceIds {
    return {
      context: this.contexts.idOf(types),
      site: this.sites.idOf(site),
      subjects: subjects.map(({ operand, spot: { offset, digit }, lastStep }) => {
        return { operand: this.operands.idOf(operand), spot: { offset, digit }, lastStep };
      }),
      step: step?.number,
      literalUse: literalUse && this.literalUses.idOf(literalUse),
    };
  }

  resolve({ context, site, subjects, step, literalUse }: EvidenceIds): Evidence {
    const types = this.contexts.things[context]!;
    return {
      types,
      site: this.sites.things[site]!,
      subjects: subjects.map((each) => ({ ...each, operand: this.operands.things[each.operand]! })),
      step: step === undefined ? undefined : types.steps[step - 1],
      literalUse: literalUse === undefined ? undefined : this.literalUses.things[literalUse],
    };
  }
}
