import { FILLER, type Item } from "../layout/item.js";
import { fieldOf, type Place, type Rvalue } from "./place.js";

function takesPart({ name, entry, redefines, renames }: Item): boolean {
  return name !== FILLER && !entry.occurs && !redefines && !renames;
}

/** The fields of two groups that CORRESPONDING pairs, sender first. */
function pairUp(from: Item, to: Item): [Item, Item][] {
  const receivers = new Map(to.children.filter(takesPart).map((child) => [child.name, child]));
  return from.children.filter(takesPart).flatMap((sender): [Item, Item][] => {
    const receiver = receivers.get(sender.name);
    if (!receiver) return [];
    const bothGroups = sender.form.category === "group" && receiver.form.category === "group";
    return bothGroups ? pairUp(sender, receiver) : [[sender, receiver]];
  });
}

/** The same for two places, each field in the occurrence of its group. */
export function correspondingFields(from: Rvalue, to: Rvalue): [Place, Place][] {
  if (from.kind !== "place" || to.kind !== "place") return [];
  return pairUp(from.item, to.item).map(([one, other]) => [fieldOf(from, one), fieldOf(to, other)]);
}
