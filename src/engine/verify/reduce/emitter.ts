/** Makes the nodes for actions, tests and assertions. A statement that is performed twice is reduced once. */
import type { Handler, Statement } from "../../../grammar/index.js";
import { cached } from "../../base/cached.js";
import { rvaluesIn } from "../../model/effects.js";
import type { Operation, Test } from "../../model/operation.js";
import type { Rvalue } from "../../model/place.js";
import { type Site, siteOf } from "../../model/site.js";
import { WrittenStatement } from "../../model/written.js";
import { ClaimReader } from "../data/claims.js";
import { testOf } from "../data/conditions.js";
import type { Context } from "../data/reader.js";
import { attempt } from "../data/unfollowed.js";
import type { Gap, Term } from "../logic/term.js";
import { FALSE } from "../logic/truth.js";
import { Reducer, chance, type Actions } from "./actions.js";
import type { Assertions, Fault, Placed } from "./assertions.js";
import { STOP, type GoalClaim, type Goal, type Node } from "./flowchart.js";
import { actionsOf } from "./statements.js";
import { checkSubscripts, havocOfFunctions, havocOfStatement } from "./havoc.js";

/** Where the actions of a statement may lead, other than to what follows it. */
export interface Exits {
  readonly handler?: (phrase: Pick<Handler, "event" | "negated">) => Node;
  readonly declaratives?: (next: Node) => Node;
}

interface Reduced {
  readonly actions: Actions;
  /** Why the statement is not followed, if it is not. It may then take any of its phrases. */
  readonly gap?: Gap;
}

export type Read<Result> = (reducer: Reducer) => Result;

export function fork(site: Site, test: Term, yes: Node, no: Node): Node {
  if (test.op === "truth") return test.value ? yes : no;
  return { kind: "fork", site, test, yes, no };
}

export class Emitter {
  readonly faults: Fault[] = [];
  private readonly known = new Map<object, unknown>();
  private readonly statements = new Map<Statement, WrittenStatement>();
  /** A precondition is one goal, by its statement and its text, however often it is performed. */
  private readonly goals = new Map<Site["at"], Map<string, Goal>>();

  constructor(
    readonly context: Context,
    readonly assertions: Assertions,
  ) {}

  once<Value>(key: object, make: () => Value): Value {
    return cached(this.known, key, make) as Value;
  }

  written(statement: Statement): WrittenStatement {
    const { program } = this.context.storage;
    return cached(this.statements, statement, () => new WrittenStatement(program, statement));
  }

  /** The conditions of a statement and of its WHENs, in order. */
  testsOf(statement: Statement): (Operation & Test)[] {
    return this.written(statement).operations.filter((each) => each.kind === "test");
  }

  /** With `work`, only the part that `key` stands for is reduced, such as the step of a VARYING. */
  reduced(statement: Statement, key: object = statement, work?: Read<Actions>): Reduced {
    return this.once(key, () => {
      const [reducer, written] = [
        new Reducer(this.context, siteOf(statement)),
        this.written(statement),
      ];
      return attempt(
        () => ({ actions: (work ?? actionsOf)(reducer, written) }),
        (reason) => {
          const gap = reducer.abandon(reason);
          return { actions: havocOfStatement(reducer, written, gap), gap };
        },
      );
    });
  }

  actions(site: Site, actions: Actions, then: Node, exits: Exits = {}): Node {
    return actions.reduceRight((next, action): Node => {
      switch (action.kind) {
        case "assign":
        case "assume":
          return { ...action, site, next };
        case "check": {
          const { kind, text, claim } = action.need;
          const goals = cached(this.goals, site.at, () => new Map<string, Goal>());
          const goal = cached(goals, text, () => ({ kind, site, text }));
          return { kind: "check", site, claims: [{ goal, claim }], next };
        }
        case "branch": {
          const side = (own: Actions): Node => this.actions(site, own, next, exits);
          return fork(site, action.test, side(action.yes), side(action.no));
        }
        case "declaratives":
          return exits.declaratives?.(next) ?? next;
        case "handler":
          return exits.handler?.(action) ?? next;
        case "stop":
          return STOP;
      }
    }, then);
  }

  /** The fork of a condition. `subjects` are the operations that work out those of an EVALUATE. */
  test(test: Operation & Test, yes: Node, no: Node, subjects: readonly Operation[] = []): Node {
    const values = [...subjects, test].flatMap(rvaluesIn);
    return this.branch(test.site, test, values, (each) => testOf(each, test.predicate), yes, no);
  }

  /** `key` stands for the test that `read` makes of `values`. One that is not followed may go either way. */
  branch(site: Site, key: object, values: Rvalue[], read: Read<Term>, yes: Node, no: Node): Node {
    const { checks, test } = this.once(key, () => {
      const reducer = new Reducer(this.context, site);
      return attempt(
        () => ({ test: read(reducer), checks: reducer.pending() }),
        (reason) => {
          const gap = reducer.abandon(reason);
          // An earlier part of the test may be what keeps a subscript in range.
          reducer.under(chance("REACHED", gap), () => checkSubscripts(reducer, values, gap));
          const checks = [...reducer.pending(), ...havocOfFunctions(reducer, values, gap)];
          return { test: chance("THE-TEST", gap), checks };
        },
      );
    });
    return this.actions(site, checks, fork(site, test, yes, no));
  }

  /** Assertions that follow one another are one node, so that together they can be an invariant. */
  asserting(list: readonly Placed[], then: Node, turns?: Term): Node {
    return list.reduceRight((next, placed): Node => {
      const { goal } = placed;
      const { site } = goal;
      const claimed = this.once(placed, () => this.claimOf(placed, turns));
      if (!claimed) return next;
      if (goal.kind === "require")
        return { kind: "assume", site, claim: claimed.claim, goal, next };
      if (next === then || next.kind !== "check")
        return { kind: "check", site, claims: [claimed], next };
      return { ...next, site, claims: [claimed, ...next.claims] };
    }, then);
  }

  private claimOf({ assertion, goal }: Placed, turns: Term | undefined): GoalClaim | undefined {
    const { site } = goal;
    const reader = new ClaimReader(this.context, site, this.assertions.definitions, turns);
    const claim = attempt(
      () => reader.claim(assertion.claim),
      (reason) => void this.faults.push({ goal, site, reason }),
    );
    return claim && { goal, claim, operands: claim === FALSE ? reader.operands : undefined };
  }
}
