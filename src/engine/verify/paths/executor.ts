/** Symbolic execution: runs single nodes of a flowchart, and notes what each arrival at an assertion must show. */
import { groupedBy } from "../../base/grouped-by.js";
import type { Site } from "../../model/site.js";
import { replacing } from "../logic/rebuild.js";
import { variable, type Gap, type Term, type Variable } from "../logic/term.js";
import { FALSE, not } from "../logic/truth.js";
import {
  isWritten,
  type Flowchart,
  type Check,
  type GoalClaim,
  type Node,
} from "../reduce/flowchart.js";
import { assuming, merged, type Origin, type State } from "./state.js";
import type { Values } from "./values.js";

/** A proof obligation: one arrival at a goal, whose claim is in terms of the state's values. */
export interface Obligation extends GoalClaim {
  readonly node: Node;
  readonly state: State;
}

/** Where a value came from that the program does not determine. */
export interface Provenance {
  readonly site: Site;
  /** The loop at whose top an item holds the value. */
  readonly origin?: Origin;
}

/** Gives a function that puts values in the place of a term's variables. `choose` makes its choices. */
export function reading(
  chart: Flowchart,
  values: Values,
  choose: (chosen: Variable) => Term = (chosen) => chosen,
): (term: Term) => Term {
  return replacing((term) => {
    if (term.op !== "variable") return undefined;
    if (term.isChosen) return choose(term);
    return term.oldOf ? chart.atEntry(term) : values.get(term);
  });
}

export class Executor {
  readonly obligations: Obligation[] = [];
  readonly provenances = new Map<Term, Provenance>();
  private waiting = new Map<Node, readonly State[]>();

  /** Without `trustsAssertions`, an ASSERT that has been passed is not taken to hold. */
  constructor(
    readonly chart: Flowchart,
    private readonly trustsAssertions: boolean,
  ) {}

  send(node: Node, state: State): void {
    if (node.kind !== "stop") this.waiting.set(node, [...this.waitingAt(node), state]);
  }

  waitingAt(node: Node): readonly State[] {
    return this.waiting.get(node) ?? [];
  }

  /** Takes the states that wait at a node, merged into one for each origin. */
  take(node: Node): State[] {
    const states = this.waitingAt(node);
    this.waiting.delete(node);
    if (states.length <= 1) return [...states];
    return [...groupedBy(states, ({ origin }) => origin).values()].map(merged);
  }

  /** Gives a function that takes back all that is done from now on. */
  checkpoint(): () => void {
    const [waiting, { length }] = [new Map(this.waiting), this.obligations];
    return () => {
      this.waiting = waiting;
      this.obligations.length = length;
    };
  }

  fresh({ name, shape, rank }: Variable, provenance: Provenance, gap: Gap | undefined): Variable {
    const fresh = variable(name, shape, rank, { gap });
    this.provenances.set(fresh, provenance);
    return fresh;
  }

  private reader(site: Site, { values }: State): (term: Term) => Term {
    return reading(this.chart, values, (chosen) => this.fresh(chosen, { site }, chosen.gap));
  }

  /** Gives the state after a check, in which its claims hold. Without `isDue`, they are only assumed. */
  checked(node: Check, first: State, isDue = true): State {
    const read = this.reader(node.site, first);
    const last = node.claims.reduce((state, { goal, claim: written }) => {
      const claim = read(written);
      if (isDue) this.obligations.push({ goal, claim, node, state });
      return isWritten(goal) && !this.trustsAssertions ? state : assuming(state, claim, true);
    }, first);
    return passing(node, last);
  }

  run(node: Node, state: State): void {
    if (node.kind === "stop") return;
    const read = this.reader(node.site, state);
    switch (node.kind) {
      case "assign": {
        const values = state.values.with([...node.values].map(([each, to]) => [each, read(to)]));
        return this.send(node.next, passing(node, { ...state, values }));
      }
      case "fork": {
        const test = read(node.test);
        if (test !== FALSE) this.send(node.yes, passing(node, assuming(state, test, false), true));
        if (not(test) !== FALSE)
          this.send(node.no, passing(node, assuming(state, not(test), false), false));
        return;
      }
      case "check":
        return this.send(node.next, this.checked(node, state));
      case "assume": {
        const [claim, { goal }] = [read(node.claim), node];
        if (goal) this.obligations.push({ goal, claim, node, state });
        return this.send(node.next, passing(node, assuming(state, claim, true)));
      }
      case "mark":
        return this.send(node.next, passing(node, state));
    }
  }
}

function passing(node: Node, state: State, isYes?: boolean): State {
  const { values, trace: before } = state;
  return { ...state, trace: { kind: "step", node, isYes, values, before } };
}
