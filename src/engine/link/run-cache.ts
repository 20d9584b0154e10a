/** The runs that have been made, so that none is made again while its inputs stand. */
import type { Demands } from "../infer/demands.js";
import type { Import } from "../infer/run.js";
import { newMemo, type Memo } from "../memo.js";
import { sameImport, sameLists, type Request, type Workings } from "./workings.js";

type Cached = Map<string, Workings>;

export class RunCache {
  /** It lasts as long as the programs do, and has each round's run for the next analysis. */
  static readonly lasting = new RunCache(newMemo(), (key, shared) => `${shared.length} ${key}`);

  private constructor(
    private readonly byProgram: Memo<Demands, Cached>,
    private readonly slotOf: (key: string, shared: readonly Import[]) => string,
  ) {}

  /** For runs that try seeds out, which no other analysis can use. It keeps the latest only. */
  static temporary(): RunCache {
    const all = new Map<Demands, Cached>();
    const byProgram: Memo<Demands, Cached> = {
      get: (key) => all.get(key),
      set: (key, own) => all.set(key, own).get(key)!,
    };
    return new RunCache(byProgram, (key) => key);
  }

  /** The last such run, if it had the same shared data and called the same programs. */
  recall(
    { demands, key }: Request,
    { shared, targets, trials }: Pick<Workings, "shared" | "targets" | "trials">,
  ): Workings | undefined {
    const known = this.of(demands).get(this.slotOf(key, shared));
    const isAlike =
      known &&
      sameLists(known.shared, shared, sameImport) &&
      sameLists(known.targets, targets) &&
      sameLists(known.trials, trials);
    return isAlike ? known : undefined;
  }

  remember({ demands, key }: Request, workings: Workings): void {
    this.of(demands).set(this.slotOf(key, workings.shared), workings);
  }

  private of(demands: Demands): Cached {
    return this.byProgram.get(demands) ?? this.byProgram.set(demands, new Map());
  }
}
