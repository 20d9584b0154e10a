/** The runs that have been made, so that none is made again while its inputs stand. */
import type { ConstraintSystem } from "../infer/system.js";
import type { Import } from "../infer/run.js";
import { newMemo, type Memo } from "../base/memo.js";
import { sameImport, sameLists, type Request, type Workings } from "./workings.js";

type Cached = Map<string, Workings>;

export class RunCache {
  /** It lasts as long as the programs do, and has each round's run for the next analysis. */
  static readonly lasting = new RunCache(newMemo(), (key, shared) => `${shared.length} ${key}`);

  private constructor(
    private readonly byProgram: Memo<ConstraintSystem, Cached>,
    private readonly slotOf: (key: string, shared: readonly Import[]) => string,
  ) {}

  /** For runs that try seeds out, which no other analysis can use. It keeps the latest only. */
  static temporary(): RunCache {
    const all = new Map<ConstraintSystem, Cached>();
    const byProgram: Memo<ConstraintSystem, Cached> = {
      get: (key) => all.get(key),
      set: (key, own) => all.set(key, own).get(key)!,
    };
    return new RunCache(byProgram, (key) => key);
  }

  /** The last such run, if it had the same shared data and called the same programs. */
  recall(
    { system, key }: Request,
    { shared, targets, trials }: Pick<Workings, "shared" | "targets" | "trials">,
  ): Workings | undefined {
    const known = this.of(system).get(this.slotOf(key, shared));
    const isAlike =
      known &&
      sameLists(known.shared, shared, sameImport) &&
      sameLists(known.targets, targets) &&
      sameLists(known.trials, trials);
    return isAlike ? known : undefined;
  }

  remember({ system, key }: Request, workings: Workings): void {
    this.of(system).set(this.slotOf(key, workings.shared), workings);
  }

  private of(system: ConstraintSystem): Cached {
    return this.byProgram.get(system) ?? this.byProgram.set(system, new Map());
  }
}
