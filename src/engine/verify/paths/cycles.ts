/** The cycles of a chart, one inside another, and the assertions at which each is cut. */
import { checkpoint } from "../../base/progress.js";
import { variablesIn, type Variable } from "../logic/term.js";
import { successorsOf, type Check, type Mark, type Node } from "../reduce/flowchart.js";

export type Part = Node | Cycle;

/** Each comes before all that it leads to. Only the edges among `nodes` count. */
export function partsOf(nodes: readonly Node[]): Part[] {
  const places = new Map(nodes.map((node, at) => [node, at]));
  const nextOf = (node: Node): Node[] => successorsOf(node).filter((each) => places.has(each));
  const [seen, open, parts] = [new Map<Node, number>(), [] as Node[], [] as Part[]];
  const waiting: { node: Node; ahead: Node[]; place: number; low: number }[] = [];
  const enter = (node: Node): void => {
    checkpoint();
    seen.set(node, open.length);
    waiting.push({ node, ahead: nextOf(node), place: open.length, low: open.length });
    open.push(node);
  };
  // Tarjan's algorithm, with a stack of its own. It enters each node once.
  for (const root of nodes) {
    if (!seen.has(root)) enter(root);
    for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
      const next = top.ahead.pop();
      if (next && !seen.has(next)) enter(next);
      else if (next) top.low = Math.min(top.low, seen.get(next)!);
      else if (waiting.pop()!.low < top.place)
        waiting.at(-1)!.low = Math.min(waiting.at(-1)!.low, top.low);
      else {
        const members = open.splice(top.place).sort((a, b) => places.get(a)! - places.get(b)!);
        for (const each of members) seen.set(each, Infinity);
        const isCycle = members.length > 1 || nextOf(top.node).includes(top.node);
        parts.push(isCycle ? new Cycle(members) : top.node);
      }
    }
  }
  return parts.reverse();
}

export class Cycle {
  readonly kind = "cycle";
  readonly head: Mark;
  /** Its invariants: none, unless every way round passes one. */
  readonly cuts: readonly Check[];
  /** The variables that it assigns. */
  readonly changed: readonly Variable[];
  /** Those of them that its ways out depend on. */
  readonly counters: readonly Variable[];
  private readonly members: ReadonlySet<Node>;
  private readonly insides = new Map<boolean, Part[]>();

  constructor(readonly nodes: readonly Node[]) {
    this.members = new Set(nodes);
    this.head = nodes.find((node) => node.kind === "mark")!;
    const { paragraph, invariant } = this.head;
    const own = invariant && this.members.has(invariant) ? [invariant] : [];
    this.cuts = paragraph === undefined ? own : this.assertions();
    const changed = new Set(
      nodes.flatMap((node) => (node.kind === "assign" ? [...node.values.keys()] : [])),
    );
    const leaves = (node: Node): boolean =>
      successorsOf(node).some((each) => !this.members.has(each));
    const tests = nodes.flatMap((node) => (node.kind === "fork" && leaves(node) ? node.test : []));
    this.changed = [...changed];
    this.counters = variablesIn(tests).filter((each) => changed.has(each));
  }

  /**
   * All but its cuts, or else all but its head. A node is taken out at each level, so cycles do not
   * nest for ever.
   */
  inside(isCut: boolean): readonly Part[] {
    const apart: readonly Node[] = isCut ? this.cuts : [this.head];
    if (!this.insides.has(isCut))
      this.insides.set(isCut, partsOf(this.nodes.filter((node) => !apart.includes(node))));
    return this.insides.get(isCut)!;
  }

  /** As few ASSERTs as will do, and the earliest. Any other is checked with all that is known there. */
  private assertions(): Check[] {
    const all = this.nodes.filter(
      (node): node is Check => node.kind === "check" && node.claims[0]!.goal.kind === "assert",
    );
    if (!this.isCutBy(all)) return [];
    const one = all.find((each) => this.isCutBy([each]));
    if (one) return [one];
    return all.reduceRight((kept, each) => {
      const fewer = kept.filter((other) => other !== each);
      return this.isCutBy(fewer) ? fewer : kept;
    }, all);
  }

  /** Whether every way round passes one of the cuts. The search visits each node once. */
  private isCutBy(cuts: readonly Node[]): boolean {
    checkpoint();
    const reached = new Set(successorsOf(this.head));
    for (const node of reached)
      if (this.members.has(node) && !cuts.includes(node))
        for (const next of successorsOf(node)) reached.add(next);
    return !reached.has(this.head);
  }
}
