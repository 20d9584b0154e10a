/** Puts paragraphs in another order, with a jump wherever one no longer falls into its successor. */
import type { Label, Paragraph, Step } from "../model/control/procedure.js";
import { allSteps, jumpTo, targetsOf } from "../model/control/steps.js";
import { postorder } from "../base/postorder.js";

/** A paragraph, and where control goes from its end if it gets there. */
export interface Linked {
  readonly paragraph: Paragraph;
  readonly next?: Label;
}

export const successorsOf = ({ paragraph, next }: Linked): Label[] => [
  ...allSteps(paragraph.steps).flatMap(targetsOf),
  ...(next === undefined ? [] : [next]),
];

/** Reverse postorder, in which the only jumps back are those that close loops. */
export function flowOrder(links: readonly Linked[], starts: readonly Label[]): Linked[] {
  const byLabel = new Map(links.map((link, place) => [link.paragraph.label, { link, place }]));
  // What is visited last comes first, so paragraphs keep their order where they can.
  const latestFirst = (labels: readonly Label[]): Label[] =>
    labels
      .filter((label) => byLabel.has(label))
      .sort((one, other) => byLabel.get(other)!.place - byLabel.get(one)!.place);
  const linkOf = (label: Label): Linked => byLabel.get(label)!.link;
  return postorder(starts, (label) => latestFirst(successorsOf(linkOf(label))))
    .map(linkOf)
    .reverse();
}

/** What must be added to each paragraph in this order. `after` follows the last. */
export function joinsFor(order: readonly Linked[], after: Label | undefined): Step[][] {
  return order.map(({ next }, at) =>
    next === undefined || next === (order[at + 1]?.paragraph.label ?? after) ? [] : [jumpTo(next)],
  );
}
