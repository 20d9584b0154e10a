/** Runs single steps of a chart on symbols, and notes what each arrival at an assertion must show. */
import { groupedBy } from "../../base/grouped-by.js";
import type { Site } from "../../model/site.js";
import { replacing } from "../logic/rebuild.js";
import { variable, type Gap, type Term, type Variable } from "../logic/term.js";
import { FALSE, not } from "../logic/truth.js";
import { isWritten, type Chart, type Check, type Claimed, type Node } from "../reduce/chart.js";
import { knowing, merged, type Origin, type State } from "./state.js";
import type { Values } from "./values.js";

/** One arrival at a demand. */
export interface Duty extends Claimed {
  readonly node: Node;
  readonly state: State;
}

/** Where a value came from that the program does not determine. */
export interface Birth {
  readonly site: Site;
  /** It is what an item holds at the top of this loop. */
  readonly origin?: Origin;
}

/** Puts the values in a term. Whatever it may choose, `choose` gives. */
export function reading(
  chart: Chart,
  values: Values,
  choose: (chosen: Variable) => Term = (chosen) => chosen,
): (term: Term) => Term {
  return replacing((term) => {
    if (term.op !== "variable") return undefined;
    if (term.isChosen) return choose(term);
    return term.oldOf ? chart.atEntry(term) : values.get(term);
  });
}

export class Runner {
  readonly duties: Duty[] = [];
  readonly births = new Map<Term, Birth>();
  private waiting = new Map<Node, readonly State[]>();

  /** Without `trustsAssertions`, an ASSERT that has been passed is not taken to hold. */
  constructor(
    readonly chart: Chart,
    private readonly trustsAssertions: boolean,
  ) {}

  send(node: Node, state: State): void {
    if (node.kind !== "stop") this.waiting.set(node, [...this.waitingAt(node), state]);
  }

  waitingAt(node: Node): readonly State[] {
    return this.waiting.get(node) ?? [];
  }

  /** One state for each origin. */
  take(node: Node): State[] {
    const states = this.waitingAt(node);
    this.waiting.delete(node);
    if (states.length <= 1) return [...states];
    return [...groupedBy(states, ({ origin }) => origin).values()].map(merged);
  }

  /** Gives a function that takes back all that is done from now on. */
  checkpoint(): () => void {
    const [waiting, { length }] = [new Map(this.waiting), this.duties];
    return () => {
      this.waiting = waiting;
      this.duties.length = length;
    };
  }

  born({ name, shape, rank }: Variable, birth: Birth, gap: Gap | undefined): Variable {
    const fresh = variable(name, shape, rank, { gap });
    this.births.set(fresh, birth);
    return fresh;
  }

  private reader(site: Site, { values }: State): (term: Term) => Term {
    return reading(this.chart, values, (chosen) => this.born(chosen, { site }, chosen.gap));
  }

  /** Gives the state in which its claims hold. Without `isDue`, they are taken on trust. */
  checked(node: Check, first: State, isDue = true): State {
    const read = this.reader(node.site, first);
    const last = node.claims.reduce((state, { demand, claim: written }) => {
      const claim = read(written);
      if (isDue) this.duties.push({ demand, claim, node, state });
      return isWritten(demand) && !this.trustsAssertions ? state : knowing(state, claim, true);
    }, first);
    return passing(node, last);
  }

  run(node: Node, state: State): void {
    if (node.kind === "stop") return;
    const read = this.reader(node.site, state);
    switch (node.kind) {
      case "assign": {
        const changes = [...node.values].map(([each, value]) => [each, read(value)] as const);
        return this.send(
          node.next,
          passing(node, { ...state, values: state.values.with(changes) }),
        );
      }
      case "fork": {
        const test = read(node.test);
        if (test !== FALSE) this.send(node.yes, passing(node, knowing(state, test, false), true));
        if (not(test) !== FALSE)
          this.send(node.no, passing(node, knowing(state, not(test), false), false));
        return;
      }
      case "check":
        return this.send(node.next, this.checked(node, state));
      case "assume": {
        const [claim, { demand }] = [read(node.claim), node];
        if (demand) this.duties.push({ demand, claim, node, state });
        return this.send(node.next, passing(node, knowing(state, claim, true)));
      }
      case "mark":
        return this.send(node.next, passing(node, state));
    }
  }
}

function passing(node: Node, state: State, isYes?: boolean): State {
  const { values, trail: before } = state;
  return { ...state, trail: { kind: "passage", node, isYes, values, before } };
}
