/**
 * The runs that have been made, so that none is made again while all that it read is the same. The
 * worklist starts afresh after each edit, and this is why only what the edit reaches is solved.
 */
import { newMemo } from "../base/memo.js";
import type { Constraint } from "../infer/constraint.js";
import type { Run } from "../infer/run.js";
import type { CallSite, ConstraintSystem } from "../infer/system.js";
import { isSameProvenance, type Live, type Provenance } from "./signature.js";
import type { ExternalCallee, Input, RunSummary, Signature } from "./summary.js";

/** What one run is solved from. */
interface Given extends Pick<Input<Provenance>, "contexts" | "callees" | "shared"> {
  readonly trials: readonly Constraint[];
}

/** A set of dates that a call had to pass on, and whether it could. */
export interface Admission {
  readonly call: CallSite;
  readonly types: string;
  readonly isAdmitted: boolean;
}

export interface SolvedRun extends Given {
  readonly run: Run;
  /** The same for two runs that differ at most in which caller passed them their dates. */
  readonly version: object;
  readonly admissions: readonly Admission[];
  readonly summary: RunSummary<Live>;
}

const sameLists = <Each>(
  one: readonly Each[],
  other: readonly Each[],
  same: (one: Each, other: Each) => boolean = Object.is,
): boolean => one.length === other.length && one.every((each, at) => same(each, other[at]!));

export const sameImports = (one: Given["shared"], other: Given["shared"]): boolean =>
  sameLists(one, other, (a, b) => a.exported === b.exported && a.isTentative === b.isTentative);

const sameAnswer = (one?: Signature<Provenance>, other?: Signature<Provenance>): boolean =>
  one && other
    ? one.shapes === other.shapes && isSameProvenance(one.provenance, other.provenance)
    : one === other;

const sameCallee = (one: ExternalCallee<Provenance>, other: ExternalCallee<Provenance>): boolean =>
  one.name === other.name &&
  one.isUnsettled === other.isUnsettled &&
  (one.takes === other.takes || JSON.stringify(one.takes) === JSON.stringify(other.takes)) &&
  sameAnswer(one.alone, other.alone);

/** Whether a run would go the same way again, whichever callers it has. */
function isAlike(known: SolvedRun, { shared, trials, callees }: Given): boolean {
  return (
    sameImports(known.shared, shared) &&
    sameLists(known.trials, trials) &&
    known.callees.size === callees.size &&
    [...callees].every(([key, all]) => sameLists(known.callees.get(key)!, all, sameCallee)) &&
    known.summary.requests.every(({ called, callee, types }) => {
      const answerIn = (all: Given["callees"]): Signature<Provenance> | undefined =>
        all.get(called)![callee]!.answers.get(types);
      return sameAnswer(answerIn(known.callees), answerIn(callees));
    })
  );
}

/** By the key of the run. */
type Runs = Map<string, SolvedRun[]>;

const lasting = newMemo<ConstraintSystem, Runs>();

export class RunCache {
  private readonly used = new Map<ConstraintSystem, Runs>();

  /** Of the runs that try seeds out, which no analysis can use, only the latest are worth their room. */
  constructor(private readonly keeps: "all" | "latest" = "all") {}

  /** The run itself if it is known, and in any case the version for it. */
  recall(
    system: ConstraintSystem,
    key: string,
    given: Given,
    isStillSo: (admission: Admission) => boolean,
  ): { known?: SolvedRun; version: object } {
    const own = this.used.get(system)?.get(key) ?? [];
    const alike = [...own, ...(lasting.get(system)?.get(key) ?? [])].filter((each) =>
      isAlike(each, given),
    );
    const known = alike.find(
      ({ contexts, admissions }) =>
        sameLists(contexts, given.contexts, (one, other) => one.passed === other.passed) &&
        admissions.every(isStillSo),
    );
    if (known && !own.includes(known)) this.remember(system, key, known);
    return { known, version: alike[0]?.version ?? {} };
  }

  remember(system: ConstraintSystem, key: string, solved: SolvedRun): SolvedRun {
    const runs: Runs = this.used.get(system) ?? new Map();
    const earlier = this.keeps === "all" ? (runs.get(key) ?? []) : [];
    this.used.set(system, runs.set(key, [...earlier, solved]));
    return solved;
  }

  /** Leaves the runs that were used to later caches, for as long as their programs last. */
  commit(): void {
    for (const [system, runs] of this.used) lasting.set(system, runs);
  }
}
