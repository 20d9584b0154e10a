/** The loops of PERFORM and SEARCH, as tests and branches. */
import type { Loop, Statement } from "../../../grammar/index.js";
import type { Compute, Copy, Operation, Test, Unknown } from "../../model/operation.js";
import { nameOf, partsOf, withParts, type Place, type Rvalue } from "../../model/place.js";
import { type Site, siteOf } from "../../model/site.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, atMost, isNegative, less, number } from "../logic/numbers.js";
import { atScale } from "../logic/bounds.js";
import { anyValue, numberShape, variable, type Term } from "../logic/term.js";
import { choice } from "../logic/truth.js";
import { assign, type Actions, type Reducer } from "./actions.js";
import { store } from "./arithmetic.js";
import { STOP, type Mark, type Node } from "./flowchart.js";
import { fork, type Emitter, type Read } from "./emitter.js";

/** Gives the first node of a loop's body, which goes on to `after`. */
export type Body = (after: Node) => Node;

/** The operations of one VARYING or AFTER phrase. */
interface Level {
  readonly start: Copy;
  readonly step: Compute;
  readonly until: Operation & Test;
}

function advance(reducer: Reducer, counter: Rvalue, by: Term): Actions {
  const region = reducer.region(counter);
  return store(reducer, region, add(reducer.numberAt(region), by));
}

/** Builds one loop. `exit` is where it ends, and `head` is the mark that each turn passes. */
export class LoopBuilder {
  private readonly site: Site;
  private readonly head: Mark;

  constructor(
    private readonly emitter: Emitter,
    private readonly statement: Statement,
    private readonly exit: Node,
  ) {
    this.site = siteOf(statement);
    this.head = this.newHead();
  }

  perform(loop: Loop, body: Body): Node {
    const { emitter, statement, head, exit } = this;
    switch (loop.kind) {
      case "once":
        return body(exit);
      case "forever":
        head.next = this.invariant(body(head));
        return head;
      case "times":
        return this.times(loop, body);
      case "until": {
        const until = (no: Node): Node => emitter.test(emitter.testsOf(statement)[0]!, exit, no);
        head.next = this.invariant(loop.testAfter ? body(until(head)) : until(body(head)));
        return head;
      }
      case "varying": {
        const { operations } = emitter.written(statement);
        const starts = operations.filter((each) => each.kind === "copy");
        const steps = operations.filter((each) => each.kind === "compute");
        const levels = emitter
          .testsOf(statement)
          .map((until, depth) => ({ start: starts[depth]!, step: steps[depth]!, until }));
        if (loop.testAfter) this.varyingAfter(levels, body);
        else this.varyingBefore(levels, body);
        return this.started(levels, head);
      }
    }
  }

  /** `arms` are where the WHENs of the SEARCH lead, and `exit` is its AT END. */
  search(arms: readonly Node[]): Node {
    const { emitter, statement, site, head, exit } = this;
    const counting = emitter.written(statement).operations[0] as Unknown;
    const [table] = partsOf(counting.reads[0]!) as [Rvalue];
    const own = counting.sideEffects?.[0]?.target;
    const index = (): Rvalue => {
      if (!own) throw new Unfollowed(`${nameOf(table)} has no index`);
      return own;
    };
    const others = counting.writes.filter((varying) => nameOf(varying) !== nameOf(own));
    if (others.length > 0)
      emitter.context.caveat(
        site,
        "SEARCH adds 1 to its VARYING item, as the standard says; GnuCOBOL 3.1 sets it to the index",
      );
    const step = this.doing(counting, head, (reducer) =>
      [index(), ...others].flatMap((each) => advance(reducer, each, number(1))),
    );
    const tests = emitter
      .testsOf(statement)
      .reduceRight((next, when, at) => emitter.test(when, arms[at]!, next), step);
    const isPast = (reducer: Reducer): Term => {
      const position = reducer.number(index());
      const { entry, count } = (table as Place).item;
      const [length] = reducer.resolve.values([entry.occurs?.dependingOn]);
      return less(length ? reducer.number(length) : number(count), position);
    };
    head.next = this.invariant(emitter.branch(site, table, withParts(table), isPast, exit, tests));
    return head;
  }

  private newHead(): Mark {
    return { kind: "mark", site: this.site, next: STOP };
  }

  private invariant(next: Node, turns?: Term): Node {
    const invariants = this.emitter.assertions.before(this.statement, true);
    const node = this.emitter.asserting(invariants, next, turns);
    if (node !== next && node.kind === "check") this.head.invariant = node;
    return node;
  }

  private doing(key: object, next: Node, work: Read<Actions>): Node {
    const { actions } = this.emitter.reduced(this.statement, key, work);
    return this.emitter.actions(this.site, actions, next);
  }

  private times(loop: Loop & { kind: "times" }, body: Body): Node {
    const { emitter, site, head, exit } = this;
    const { turns, limit, start } = emitter.once(loop, () => {
      let count: Term | undefined;
      const { actions, gap } = emitter.reduced(this.statement, loop.count, (reducer) => {
        count = reducer.whole(reducer.resolve.value(loop.count));
        return reducer.pending();
      });
      const first = count
        ? choice(isNegative(count), number(0), count)
        : anyValue("THE-COUNT", numberShape(0n), 0, gap);
      const shape = numberShape(0n, atScale(first.shape, 0).high);
      const [turns, limit] = [variable("TIMES", shape), variable("THE-COUNT", shape)];
      return { turns, limit, start: [...actions, ...assign([turns, number(0)], [limit, first])] };
    });
    const step = emitter.actions(site, assign([turns, add(turns, number(1))]), head);
    const next = fork(site, less(turns, limit), body(step), exit);
    head.next = this.invariant({ kind: "assume", site, claim: atMost(turns, limit), next }, turns);
    return emitter.actions(site, start, head);
  }

  private started(levels: readonly Level[], then: Node): Node {
    return levels.reduceRight(
      (next, { start }) =>
        this.doing(start, next, (reducer) => {
          const value = reducer.number(start.from);
          return store(reducer, reducer.region(start.to[0]!), value);
        }),
      then,
    );
  }

  private advanced({ step }: Level, next: Node): Node {
    const [counter, by] = partsOf(step.value) as [Rvalue, Rvalue];
    return this.doing(step, next, (reducer) => advance(reducer, counter, reducer.number(by)));
  }

  /** Each level is a cycle of its own, so that its counter can be followed turn by turn. */
  private headsFor(levels: readonly Level[]): Mark[] {
    return levels.map((_, depth) => (depth === 0 ? this.head : this.newHead()));
  }

  /** The invariant stands before the last test, which every turn passes. */
  private varyingBefore(levels: readonly Level[], body: Body): void {
    const heads = this.headsFor(levels);
    levels.forEach((level, depth) => {
      const done =
        depth === 0
          ? this.exit
          : this.advanced(levels[depth - 1]!, this.started([level], heads[depth - 1]!));
      const inner = heads[depth + 1];
      const turn = inner ?? body(this.advanced(level, heads[depth]!));
      const test = this.emitter.test(level.until, done, turn);
      heads[depth]!.next = inner ? test : this.invariant(test);
    });
  }

  private varyingAfter(levels: readonly Level[], body: Body): void {
    const heads = this.headsFor(levels);
    const tests = levels.reduce((done, level, depth) => {
      const again = this.advanced(level, this.started(levels.slice(depth + 1), heads[depth]!));
      return this.emitter.test(level.until, done, again);
    }, this.exit);
    heads.forEach((head, depth) => (head.next = heads[depth + 1] ?? this.invariant(body(tests))));
  }
}
