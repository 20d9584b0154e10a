import { checkpoint } from "./progress.js";

/**
 * All that the starts lead to, depth first, each after its successors but for those that close a
 * cycle. It ends since each node is entered once, and keeps its own stack, so a chain may be of any
 * length. `successorsOf` is called once for each node, as it is entered. The nodes in `seen` are
 * passed over, and it gains the rest.
 */
export function postorder<Node>(
  starts: readonly Node[],
  successorsOf: (node: Node) => readonly Node[],
  seen = new Set<Node>(),
): Node[] {
  const order: Node[] = [];
  const open: { node?: Node; successors: readonly Node[]; next: number }[] = [
    { successors: starts, next: 0 },
  ];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.next === top.successors.length) {
      open.pop();
      if (open.length > 0) order.push(top.node!);
      continue;
    }
    const node = top.successors[top.next++]!;
    if (seen.has(node)) continue;
    checkpoint();
    seen.add(node);
    open.push({ node, successors: successorsOf(node), next: 0 });
  }
  return order;
}
