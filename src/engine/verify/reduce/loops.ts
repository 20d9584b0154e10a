/** The loops of PERFORM and SEARCH, as tests and branches. */
import type {
  Condition,
  Loop,
  Reference,
  Search,
  Statement,
  Varying,
} from "../../../grammar/index.js";
import { type Site, siteOf } from "../../model/site.js";
import { testOf } from "../data/tests.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, atMost, isNegative, less, number } from "../logic/numbers.js";
import { atScale } from "../logic/spans.js";
import { anyValue, numberShape, variable, type Term } from "../logic/term.js";
import { choice } from "../logic/truth.js";
import { assign, type Actions, type Actor } from "./actions.js";
import { store, valueAt } from "./arithmetic.js";
import { STOP, type Mark, type Node } from "./chart.js";
import { fork, type Wiring } from "./wiring.js";

/** Gives the first node of a loop's body, which goes on to `after`. */
export type Body = (after: Node) => Node;

function advance(actor: Actor, item: Reference, by: Term): Actions {
  const place = actor.place(item);
  return store(actor, place, add(valueAt(actor, place), by));
}

export class Looper {
  private readonly site: Site;
  private readonly head: Mark;

  constructor(
    private readonly wiring: Wiring,
    private readonly statement: Statement,
    private readonly exit: Node,
  ) {
    this.site = siteOf(statement);
    this.head = this.newHead();
  }

  perform(loop: Loop, body: Body): Node {
    const { head, exit } = this;
    switch (loop.kind) {
      case "once":
        return body(exit);
      case "forever":
        head.next = this.invariant(body(head));
        return head;
      case "times":
        return this.times(loop, body);
      case "until":
        head.next = this.invariant(
          loop.testAfter
            ? body(this.until(loop.until, exit, head))
            : this.until(loop.until, exit, body(head)),
        );
        return head;
      case "varying":
        if (loop.testAfter) this.varyingAfter(loop.levels, body);
        else this.varyingBefore(loop.levels, body);
        return this.started(loop.levels, head);
    }
  }

  /** `arms` are where its WHENs lead, and `exit` is its AT END. */
  search(search: Search, arms: readonly Node[]): Node {
    const { wiring, site, head, exit } = this;
    const { table, varying, branches } = search;
    const item = wiring.setting.storage.program.scope.item(table);
    const { indexes = [], dependingOn } = item?.entry.occurs ?? {};
    const own = indexes.find(({ text }) => text === varying?.name) ?? indexes[0];
    const index = (): Reference => {
      if (!own) throw new Unfollowed(`${table.name} has no index`);
      return { ...table, name: own.text, qualifiers: [], subscripts: [] };
    };
    const others = varying && varying.name !== own?.text ? [varying] : [];
    if (others.length > 0)
      wiring.setting.caveat(
        site,
        "SEARCH adds 1 to its VARYING item, as the standard says; GnuCOBOL 3.1 sets it to the index",
      );
    const step = this.doing(search.branches, head, (actor) =>
      [index(), ...others].flatMap((each) => advance(actor, each, number(1))),
    );
    const tests = branches.reduceRight(
      (next, each, at) =>
        wiring.test(
          siteOf(each),
          each.condition,
          (actor) => testOf(actor, each.condition),
          arms[at]!,
          next,
        ),
      step,
    );
    const isPast = (actor: Actor): Term => {
      const place = actor.number(index());
      return less(dependingOn ? actor.number(dependingOn) : number(item!.count), place);
    };
    head.next = this.invariant(wiring.test(site, table, isPast, exit, tests));
    return head;
  }

  private newHead(): Mark {
    return { kind: "mark", site: this.site, next: STOP };
  }

  private invariant(next: Node, turns?: Term): Node {
    const node = this.wiring.asserting(
      this.wiring.assertions.before(this.statement, true),
      next,
      turns,
    );
    if (node !== next && node.kind === "check") this.head.invariant = node;
    return node;
  }

  private until(condition: Condition, yes: Node, no: Node): Node {
    return this.wiring.test(this.site, condition, (actor) => testOf(actor, condition), yes, no);
  }

  private doing(key: object, next: Node, work: (actor: Actor) => Actions): Node {
    return this.wiring.actions(
      this.site,
      this.wiring.reduced(this.statement, key, work).actions,
      next,
    );
  }

  private times(loop: Loop & { kind: "times" }, body: Body): Node {
    const { wiring, site, head, exit } = this;
    const { turns, limit, start } = wiring.once(loop, () => {
      let count: Term | undefined;
      const { actions, gap } = wiring.reduced(this.statement, loop.count, (actor) => {
        count = actor.whole(loop.count);
        return actor.checks();
      });
      const first = count
        ? choice(isNegative(count), number(0), count)
        : anyValue("THE-COUNT", numberShape(0n), 0, gap);
      const shape = numberShape(0n, atScale(first.shape, 0).high);
      const [turns, limit] = [variable("TIMES", shape), variable("THE-COUNT", shape)];
      return { turns, limit, start: [...actions, ...assign([turns, number(0)], [limit, first])] };
    });
    const step = wiring.actions(site, assign([turns, add(turns, number(1))]), head);
    const next = fork(site, less(turns, limit), body(step), exit);
    head.next = this.invariant({ kind: "assume", site, claim: atMost(turns, limit), next }, turns);
    return wiring.actions(site, start, head);
  }

  private started(levels: readonly Varying[], then: Node): Node {
    return levels.reduceRight(
      (next, { item, from }) =>
        this.doing(from, next, (actor) => {
          const value = actor.number(from);
          return store(actor, actor.place(item), value);
        }),
      then,
    );
  }

  private advanced(level: Varying, next: Node): Node {
    const { item, by } = level;
    return this.doing(level, next, (actor) =>
      advance(actor, item, by ? actor.number(by) : number(1)),
    );
  }

  /** Each level is a cycle of its own, so that its counter can be followed turn by turn. */
  private headsFor(levels: readonly Varying[]): Mark[] {
    return levels.map((_, depth) => (depth === 0 ? this.head : this.newHead()));
  }

  /** The invariant stands before the last test, which every turn passes. */
  private varyingBefore(levels: readonly Varying[], body: Body): void {
    const heads = this.headsFor(levels);
    levels.forEach((level, depth) => {
      const done =
        depth === 0
          ? this.exit
          : this.advanced(levels[depth - 1]!, this.started([level], heads[depth - 1]!));
      const inner = heads[depth + 1];
      const test = this.until(
        level.until,
        done,
        inner ?? body(this.advanced(level, heads[depth]!)),
      );
      heads[depth]!.next = inner ? test : this.invariant(test);
    });
  }

  private varyingAfter(levels: readonly Varying[], body: Body): void {
    const heads = this.headsFor(levels);
    const tests = levels.reduce(
      (done, level, depth) =>
        this.until(
          level.until,
          done,
          this.advanced(level, this.started(levels.slice(depth + 1), heads[depth]!)),
        ),
      this.exit,
    );
    heads.forEach((head, depth) => (head.next = heads[depth + 1] ?? this.invariant(body(tests))));
  }
}
