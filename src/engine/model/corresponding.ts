import { FILLER, type Item } from "../layout/item.js";

function takesPart({ name, entry, redefines, renames }: Item): boolean {
  return name !== FILLER && !entry.occurs && !redefines && !renames;
}

/** The fields of two groups that CORRESPONDING pairs, sender first. */
export function pairUp(from: Item, to: Item): [Item, Item][] {
  const receivers = new Map(to.children.filter(takesPart).map((child) => [child.name, child]));
  return from.children.filter(takesPart).flatMap((sender): [Item, Item][] => {
    const receiver = receivers.get(sender.name);
    if (!receiver) return [];
    const bothGroups = sender.form.category === "group" && receiver.form.category === "group";
    return bothGroups ? pairUp(sender, receiver) : [[sender, receiver]];
  });
}
