/** Each node after those that it leads to, except where they go round. It does not recurse. */
export function postorder<Node>(
  all: readonly Node[],
  next: (node: Node) => Iterable<Node>,
): Node[] {
  const [seen, order] = [new Set<Node>(), new Set<Node>()];
  const pending = all.toReversed().map((node) => ({ node, opened: false }));
  for (let top = pending.pop(); top; top = pending.pop()) {
    const { node, opened } = top;
    if (opened) order.add(node);
    if (seen.has(node)) continue;
    seen.add(node);
    pending.push({ node, opened: true });
    for (const each of next(node)) pending.push({ node: each, opened: false });
  }
  return [...order];
}
