/**
 * The worklist's record of the data that programs share by name. An export is kept only if it says
 * something of a position that no earlier one has said. If it has a year, it wakes the programs
 * that use those bytes and did not export the same. So a program imports each field once, however
 * many others know it, and there are as many rounds as a type needs to get from field to field.
 * The rounds end: each keeps at least one more type of one more position, nothing is ever dropped,
 * and the program text allows only so many of either.
 */
import { groupedBy } from "../base/grouped-by.js";
import { holdsYear } from "../types/type.js";
import { overlaps } from "./spans.js";
import { SharedFacts } from "./shared-facts.js";
import type { Export, SharedImport, Undelivered, Uses } from "./summary.js";

interface Kept<P> {
  /** Its index among all that are kept. */
  readonly number: number;
  readonly exported: Export<P>;
  /**
   * It contradicts an earlier export. Its exporters have the error, on importing the earlier one,
   * and the other programs take it only if it fits.
   */
  readonly isDisputed: boolean;
  readonly exporters: Set<number>;
}

/** One piece of shared data. */
interface Data<P> {
  readonly users: number[];
  readonly kept: Kept<P>[];
}

/**
 * Whether an export can bring a program a year that it lacks. One that disputes what is known of
 * the same positions cannot, since the program would import the earlier one first.
 */
const bringsYear = ({ exported: { field }, isDisputed }: Kept<unknown>): boolean =>
  holdsYear(field.type) && !(isDisputed && field.picture === "");

export class SharedData<P> {
  private readonly data = new Map<string, Data<P>>();
  private facts = new SharedFacts();
  /** The ids of the fields that have been weighed. */
  private weighed = new Set<string>();
  private count = 0;
  /** In the order in which they were woken. */
  private readonly waiting = new Set<number>();
  /** For each program: its imports, and how many exports had been kept when it got the last. */
  private delivered: { readonly imports: readonly SharedImport<P>[]; readonly count: number }[];

  /** A program is an index among `uses`. */
  constructor(private readonly uses: readonly Uses[]) {
    this.delivered = uses.map(() => ({ imports: [], count: 0 }));
    uses.forEach((own, program) => {
      for (const key of own.keys()) {
        if (!this.data.has(key)) this.data.set(key, { users: [], kept: [] });
        this.data.get(key)!.users.push(program);
      }
    });
  }

  /** For more rounds, which leave this as it is. Programs keep their imports, and get only what is new. */
  continued(uses: readonly Uses[]): SharedData<P> {
    const next = new SharedData<P>(uses);
    next.facts = this.facts.copy();
    next.weighed = new Set(this.weighed);
    next.delivered = this.delivered.map(({ imports }) => ({ imports, count: 0 }));
    return next;
  }

  /**
   * Takes each program's exports of one round, and wakes those that they concern. Where two
   * disagree the earlier stands, but a year comes before data that is none.
   */
  weigh(exports: readonly (readonly Export<P>[])[]): void {
    const news = new Map<string, Kept<P>>();
    for (const withYear of [true, false]) {
      exports.forEach((own, program) => {
        for (const exported of own) {
          const { id, type } = exported.field;
          if (holdsYear(type) !== withYear) continue;
          const kept = this.weighed.has(id) ? undefined : this.keep(exported);
          if (kept) news.set(id, kept);
          news.get(id)?.exporters.add(program);
        }
      });
    }
    const woken = new Set([...news.values()].flatMap((kept) => this.wokenBy(kept)));
    for (const program of [...woken].sort((one, other) => one - other)) this.waiting.add(program);
  }

  /** The programs that have imports waiting, in the order in which they were woken. */
  woken(): number[] {
    return [...this.waiting];
  }

  /** All of a program's imports. Data that is no year waits until something else wakes the program. */
  deliverTo(program: number): readonly SharedImport<P>[] {
    if (this.waiting.delete(program)) {
      const more = this.newsFor(program).map(({ exported, isDisputed }) => {
        return { exported, isTentative: isDisputed };
      });
      const imports = [...this.delivered[program]!.imports, ...more];
      this.delivered[program] = { imports, count: this.count };
    }
    return this.delivered[program]!.imports;
  }

  /** What the others know of a program's data, and has not been delivered to it. */
  unusedBy(program: number): SharedImport<P>[] {
    const news = this.delivered[program]!.count;
    return this.knownTo(program)
      .filter((kept) => kept.number >= news || !this.isUsed(program, kept))
      .map(({ exported }) => ({ exported, isTentative: true }));
  }

  /** The years that programs are still waiting for: at the end, those that a ration has cut off. */
  undelivered(): Undelivered<P>[] {
    const missed = this.woken().flatMap((program) =>
      this.newsFor(program)
        .filter(bringsYear)
        .map(({ exported }) => ({ exported, program })),
    );
    return [...groupedBy(missed, ({ exported }) => exported)].map(([exported, all]) => ({
      exported,
      programs: all.map(({ program }) => program),
    }));
  }

  private keep(exported: Export<P>): Kept<P> | undefined {
    const { field } = exported;
    const { kept } = this.data.get(field.key)!;
    this.weighed.add(field.id);
    if (this.facts.has(field)) return undefined;
    const isDisputed = this.facts.contradicts(field);
    this.facts.add(field, isDisputed);
    kept.push({ number: this.count++, exported, isDisputed, exporters: new Set() });
    return kept.at(-1);
  }

  /** The exporters of a disputed field may not have imported the earlier one, and must meet it. */
  private wokenBy(kept: Kept<P>): number[] {
    const { exported, exporters, isDisputed } = kept;
    const mayLearn = bringsYear(kept);
    return this.data
      .get(exported.field.key)!
      .users.filter((user) =>
        exporters.has(user) ? isDisputed : mayLearn && this.isUsed(user, kept),
      );
  }

  /** What the others know of a program's data, in the order in which it became known. */
  private knownTo(program: number): Kept<P>[] {
    return [...this.uses[program]!.keys()]
      .flatMap((key) => this.data.get(key)!.kept.filter(({ exporters }) => !exporters.has(program)))
      .sort((one, other) => one.number - other.number);
  }

  /** What has become known of the bytes that a program uses since its last delivery. */
  private newsFor(program: number): Kept<P>[] {
    const { count } = this.delivered[program]!;
    return this.knownTo(program).filter(
      (kept) => kept.number >= count && this.isUsed(program, kept),
    );
  }

  private isUsed(program: number, { exported: { field } }: Kept<P>): boolean {
    return overlaps(this.uses[program]!.get(field.key)!, field);
  }
}
