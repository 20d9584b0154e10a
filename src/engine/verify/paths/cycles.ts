/** The loops of a flowchart, one inside another, and the assertions that are their cut points. */
import { cached } from "../../base/cached.js";
import { postorder } from "../../base/postorder.js";
import { checkpoint } from "../../base/progress.js";
import { variablesIn, type Variable } from "../logic/term.js";
import { assignedIn, successorsOf, type Check, type Mark, type Node } from "../reduce/flowchart.js";

export type Part = Node | Cycle;

/**
 * The strongly connected components of some nodes, each before all that it leads to. Only the edges
 * among `nodes` count. This is Kosaraju's algorithm: in reverse postorder, a node's component is all
 * that leads to it and has no component yet. Each of its two searches enters a node once.
 */
export function partsOf(nodes: readonly Node[]): Part[] {
  const places = new Map(nodes.map((node, at) => [node, at]));
  const nextOf = (node: Node): Node[] => successorsOf(node).filter((each) => places.has(each));
  const earlier = new Map(nodes.map((node) => [node, [] as Node[]]));
  for (const node of nodes) for (const next of nextOf(node)) earlier.get(next)!.push(node);
  const seen = new Set<Node>();
  const roots = postorder(nodes, (node) => nextOf(node).reverse()).reverse();
  return roots.flatMap((root): Part | Part[] => {
    const members = postorder([root], (node) => earlier.get(node)!, seen);
    const isCycle = members.length > 1 || members.some((node) => nextOf(node).includes(node));
    return isCycle ? new Cycle(members.sort((a, b) => places.get(a)! - places.get(b)!)) : members;
  });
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
    const changed = assignedIn(nodes);
    const leaves = (node: Node): boolean =>
      successorsOf(node).some((each) => !this.members.has(each));
    const tests = nodes.flatMap((node) => (node.kind === "fork" && leaves(node) ? node.test : []));
    this.changed = [...changed];
    this.counters = variablesIn(tests).filter((each) => changed.has(each));
  }

  /**
   * Its parts, without its cuts or else without its head. A node is taken out at each level, so cycles do not
   * nest for ever.
   */
  inside(isCut: boolean): readonly Part[] {
    const apart: readonly Node[] = isCut ? this.cuts : [this.head];
    return cached(this.insides, isCut, () =>
      partsOf(this.nodes.filter((node) => !apart.includes(node))),
    );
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
