/** Puts paragraphs in another order, with a jump wherever one no longer falls into its successor. */
import { postorder } from "../../base/postorder.js";
import type { Label, Paragraph, Step } from "../../model/control/procedure.js";
import { jumpTo } from "../../model/control/steps.js";
import { targetsIn } from "./step-filters.js";

/** A paragraph, and where control goes from its end if it gets there. */
export interface ParagraphNode {
  readonly paragraph: Paragraph;
  readonly next?: Label;
}

export const successorsOf = ({ paragraph, next }: ParagraphNode): Label[] => [
  ...targetsIn(paragraph.steps),
  ...(next === undefined ? [] : [next]),
];

/** Reverse postorder, in which the only jumps back are those that close loops. */
export function flowOrder(
  nodes: readonly ParagraphNode[],
  starts: readonly Label[],
): ParagraphNode[] {
  const byLabel = new Map(
    nodes.map((node, position) => [node.paragraph.label, { node, position }]),
  );
  // What is visited last comes first, so paragraphs keep their order where they can.
  const latestFirst = (labels: readonly Label[]): Label[] =>
    labels
      .filter((label) => byLabel.has(label))
      .sort((one, other) => byLabel.get(other)!.position - byLabel.get(one)!.position);
  const nodeOf = (label: Label): ParagraphNode => byLabel.get(label)!.node;
  return postorder(starts, (label) => latestFirst(successorsOf(nodeOf(label))))
    .map(nodeOf)
    .reverse();
}

/** The jump that each paragraph needs at its end, if any, in this order. `after` follows the last. */
export function joinsFor(order: readonly ParagraphNode[], after: Label | undefined): Step[][] {
  return order.map(({ next }, at) =>
    next === undefined || next === (order[at + 1]?.paragraph.label ?? after) ? [] : [jumpTo(next)],
  );
}
