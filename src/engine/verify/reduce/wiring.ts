/** Makes the nodes for actions, tests and assertions. A statement that is performed twice is reduced once. */
import type { Handler, Statement } from "../../../grammar/index.js";
import { type Site, siteOf } from "../../model/site.js";
import { ClaimReader } from "../data/claims.js";
import type { Need, Setting } from "../data/reader.js";
import { Unfollowed } from "../data/unfollowed.js";
import type { Term } from "../logic/term.js";
import { FALSE } from "../logic/truth.js";
import { Actor, chance, type Actions } from "./actions.js";
import type { Assertions, Fault, Placed } from "./assertions.js";
import { STOP, type Claimed, type Demand, type Node } from "./chart.js";
import { reduced, type Reduced } from "./statements.js";
import { checkSubscripts, functionEffects } from "./unfollowed.js";

/** Where the actions of a statement may lead, other than to what follows it. */
export interface Outlets {
  readonly handler?: (phrase: Pick<Handler, "event" | "negated">) => Node;
  readonly declaratives?: (next: Node) => Node;
}

export function fork(site: Site, test: Term, yes: Node, no: Node): Node {
  if (test.op === "truth") return test.value ? yes : no;
  return { kind: "fork", site, test, yes, no };
}

export class Wiring {
  readonly faults: Fault[] = [];
  private readonly known = new Map<object, unknown>();
  private readonly system = new Map<Site["at"], Map<string, Demand>>();

  constructor(
    readonly setting: Setting,
    readonly assertions: Assertions,
  ) {}

  once<Value>(key: object, make: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as Value;
  }

  /** `key` stands for the part of the statement that `work` reduces. */
  reduced(
    statement: Statement,
    key: object = statement,
    work?: (actor: Actor) => Actions,
  ): Reduced {
    return this.once(key, () =>
      reduced(new Actor(this.setting, siteOf(statement)), statement, work),
    );
  }

  actions(site: Site, actions: Actions, then: Node, outlets: Outlets = {}): Node {
    return actions.reduceRight((next, action): Node => {
      switch (action.kind) {
        case "assign":
        case "assume":
          return { ...action, site, next };
        case "check":
          return {
            kind: "check",
            site,
            claims: [{ demand: this.demandOf(site, action.need), claim: action.need.claim }],
            next,
          };
        case "branch":
          return fork(
            site,
            action.test,
            this.actions(site, action.yes, next, outlets),
            this.actions(site, action.no, next, outlets),
          );
        case "declaratives":
          return outlets.declaratives?.(next) ?? next;
        case "handler":
          return outlets.handler?.(action) ?? next;
        case "stop":
          return STOP;
      }
    }, then);
  }

  /** `part` is the piece of the tree that `read` makes a test of. One that is not followed may go either way. */
  test(site: Site, part: object, read: (actor: Actor) => Term, yes: Node, no: Node): Node {
    const { checks, test } = this.once(part, () => {
      const actor = new Actor(this.setting, site);
      try {
        return { test: read(actor), checks: actor.checks() };
      } catch (error) {
        if (!(error instanceof Unfollowed)) throw error;
        const gap = actor.gap(error.message);
        actor.needs.length = 0;
        // An earlier part of the test may be what keeps a subscript in range.
        actor.under(chance("REACHED", gap), () => checkSubscripts(actor, part, gap));
        const checks = [...actor.checks(), ...functionEffects(actor, part, gap)];
        return { test: chance("THE-TEST", gap), checks };
      }
    });
    return this.actions(site, checks, fork(site, test, yes, no));
  }

  /** Assertions that follow one another are one node, so that together they can be an invariant. */
  asserting(list: readonly Placed[], then: Node, turns?: Term): Node {
    return list.reduceRight((next, placed): Node => {
      const { demand } = placed;
      const { site } = demand;
      const claimed = this.once(placed, () => this.claimOf(placed, turns));
      if (!claimed) return next;
      if (demand.kind === "require")
        return { kind: "assume", site, claim: claimed.claim, demand, next };
      if (next === then || next.kind !== "check")
        return { kind: "check", site, claims: [claimed], next };
      return { ...next, site, claims: [claimed, ...next.claims] };
    }, then);
  }

  private claimOf({ assertion, demand }: Placed, turns: Term | undefined): Claimed | undefined {
    const { site } = demand;
    try {
      const reader = new ClaimReader(this.setting, site, this.assertions.definitions, turns);
      const claim = reader.claim(assertion.claim);
      return { demand, claim, operands: claim === FALSE ? reader.operands : undefined };
    } catch (error) {
      if (!(error instanceof Unfollowed)) throw error;
      this.faults.push({ demand, site, reason: error.message });
      return undefined;
    }
  }

  private demandOf(site: Site, { kind, text }: Need): Demand {
    const own = this.system.get(site.at) ?? new Map<string, Demand>();
    this.system.set(site.at, own);
    if (!own.has(text)) own.set(text, { kind, site, text });
    return own.get(text)!;
  }
}
