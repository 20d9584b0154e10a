/** The rest of the estate as one file sees it: through its inbox, and by way of its outbox. */
import type { ConstraintSystem } from "../infer/system.js";
import { typeOf } from "../infer/operand.js";
import { isTelling } from "../types/type.js";
import { calledKey } from "./addresses.js";
import { slotsOfCall, slotsOfEntryPoint, takenBy, type Side } from "./calls.js";
import { Directory, mayLeave, targetsIn, type Target } from "./directory.js";
import { unionOf, type Interval } from "./intervals.js";
import { aloneRequest, requestTo, type Linker, type Reachable } from "./linker.js";
import type { Offer } from "./offers.js";
import type { Inbox, Outbox } from "./post.js";
import { replicaOf } from "./replica.js";
import type { Uses } from "./shared-data.js";
import { summaryOf, type Summary } from "./summary.js";
import { plainSite } from "./trails.js";
import { usesOf } from "./uses.js";
import type { Request, Workings } from "./workings.js";

export class Outside {
  /** The requests of callers in other files whose findings are to be reported. */
  readonly reported: readonly Request[];
  private readonly targets: readonly Target[];
  private readonly requests: readonly Request[];
  private readonly replicas = new Map<Summary, Side>();

  constructor(
    private readonly all: readonly ConstraintSystem[],
    private readonly inbox: Inbox,
  ) {
    this.targets = targetsIn(all);
    this.requests = inbox.callers.map(({ entryPoint, context, site, passed }) =>
      requestTo(this.targets[entryPoint]!, context, { ...this.replica(passed), site }),
    );
    this.reported = this.requests.filter((_, place) => inbox.callers[place]!.isReported);
  }

  strangers(called: string): Reachable[] {
    return (this.inbox.callees.get(called) ?? []).map(
      ({ name, takes, isUnsettled, alone, answers }) => ({
        name,
        takes,
        isTooDeep: false,
        isUnsettled,
        alone: () => this.replica(alone),
        given: (context) =>
          answers.has(context) ? this.replica(answers.get(context)!) : undefined,
      }),
    );
  }

  offers(): { offer: Offer; isDisputed: boolean }[] {
    return this.inbox.offers.map(({ offer: { field, summary }, isDisputed }) => ({
      offer: { field, side: this.replica(summary) },
      isDisputed,
    }));
  }

  /** `offers` are those of the file that add to what its inbox says. */
  outbox(linker: Linker, offers: readonly Offer[]): Outbox {
    const alone = (system: ConstraintSystem): Workings => linker.solve(aloneRequest(system))!;
    const answered = this.requests.map((request) => linker.solve(request)!);
    const questions = linker.all().flatMap((workings) => workings.questions);
    const places = new Map(questions.map((question, place) => [question, place]));
    const finalsOf = (roots: readonly Workings[]): number[] =>
      [...linker.reachedFrom(roots)].flatMap(({ finals }) =>
        finals.flatMap((final) => ("called" in final ? places.get(final)! : [])),
      );
    const sideOf = ({ run }: Workings, { entryPoint }: Target): Side => ({
      from: run,
      lastStep: run.beforeLiterals,
      slots: slotsOfEntryPoint(entryPoint),
    });
    return {
      entryPoints: this.targets.map((target) => ({
        address: target.address,
        takes: takenBy(target),
        alone: summaryOf(sideOf(alone(target.system), target)),
      })),
      calls: this.callsOut(linker.all()),
      asks: questions.map(({ called, which, context, passed }) => {
        return { called, which, context, site: plainSite(passed.site), passed: summaryOf(passed) };
      }),
      finals: finalsOf(this.all.map(alone)),
      answers: answered.map((workings, place) => ({
        summary: summaryOf(
          sideOf(workings, this.targets[this.inbox.callers[place]!.entryPoint]!),
          true,
        ),
        finals: finalsOf([workings]),
      })),
      uses: this.uses(),
      offers: offers.map(({ field, side }) => ({
        field,
        summary: summaryOf(side),
        name: side.slots[0]!.name,
        site: plainSite(side.from.system.shares.get(field.key)!.site),
      })),
    };
  }

  private uses(): Uses {
    const uses = new Map<string, readonly Interval[]>();
    for (const system of this.all) {
      for (const [key, bytes] of usesOf(system))
        uses.set(key, unionOf([...(uses.get(key) ?? []), ...bytes]));
    }
    return uses;
  }

  private callsOut(all: readonly Workings[]): Outbox["calls"] {
    const directory = new Directory(this.all);
    const calls = new Map<string, Outbox["calls"][number]>();
    for (const { run } of all) {
      const { program, strict } = run.system;
      const bindings = run.bindings.after(run.beforeLiterals);
      for (const call of strict ? [] : run.system.calls) {
        const { convention, receiver, targets } = call;
        const tells =
          run.isDated &&
          slotsOfCall(call).some((slot) => slot && isTelling(typeOf(slot, bindings)));
        for (const name of targets) {
          if (!mayLeave(call, directory.find(call, name, program))) continue;
          const called = { name, convention, receiver };
          const key = calledKey(called);
          calls.set(key, { ...called, isTelling: tells || !!calls.get(key)?.isTelling });
        }
      }
    }
    return [...calls.values()];
  }

  private replica(summary: Summary): Side {
    if (!this.replicas.has(summary)) this.replicas.set(summary, replicaOf(summary, this.all[0]!));
    return this.replicas.get(summary)!;
  }
}
