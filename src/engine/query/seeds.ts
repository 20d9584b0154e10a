/** What a seed would meet if it were put on an item, and how far its type would go. */
import type { Fit } from "../annotate/declared.js";
import { newMemo } from "../base/memo.js";
import { trampoline } from "../base/trampoline.js";
import { itemOf } from "../infer/positions.js";
import { startOf } from "../trace/chains.js";
import { seededOperand } from "../infer/rules/declarations.js";
import type { Link } from "../infer/solution.js";
import type { Item } from "../layout/item.js";
import { componentOf, type Component } from "../trace/components.js";
import { originalOf } from "../trace/graph.js";
import { atomsIn, type Type } from "../types/type.js";
import { SOLUTION } from "./internal.js";
import type { ProgramTypes } from "./program.js";

/** The item's type over the positions of a seed, before literals made nonyears of the rest. */
export const typeUnder = (types: ProgramTypes, item: Item, fit: Fit): Type =>
  types.typeOf(seededOperand(types[SOLUTION].system.storage, item, fit), types.beforeLiterals);

interface Contents {
  readonly items: ReadonlySet<Item>;
  /** The components of other programs that it has copies from. */
  readonly linked: ReadonlyMap<Component, Link["kind"]>;
}

const contents = newMemo<Component, Contents>();

function contentsOf(component: Component): Contents {
  const known = contents.get(component);
  if (known) return known;
  const [items, linked] = [new Set<Item>(), new Map<Component, Link["kind"]>()];
  for (const vertex of component.vertices) {
    const { position } = vertex;
    const [item, original] = [itemOf(position), originalOf(vertex)];
    if (item) items.add(item);
    if (original) linked.set(trampoline(componentOf(original)), position.area.link!.kind);
  }
  return contents.set(component, { items, linked });
}

/**
 * Counts the items of these components and all that they lead to. The search ends, since a
 * component is entered at most twice: from a caller, and otherwise.
 */
function countItems(components: readonly Component[]): number {
  const items = new Set<Item>();
  const [entered, called] = [new Set(components), new Set<Component>()];
  const pending = components.map((component) => ({ component, isInCall: false }));
  for (const { component, isInCall } of pending) {
    const own = contentsOf(component);
    for (const item of own.items) items.add(item);
    for (const [other, kind] of own.linked) {
      const seen = kind === "callee" ? called : entered;
      if (seen.has(other) || (isInCall && kind === "caller")) continue;
      seen.add(other);
      pending.push({ component: other, isInCall: kind === "callee" });
    }
  }
  return items.size;
}

/** The counts that are known, in a tree with one level for each component of a list. */
interface Counts {
  count?: number;
  readonly next: Map<Component, Counts>;
}

const counted = newMemo<Component, Counts>();

/** How many items would take their year from the seed, in its own program and in others. */
export function reachOf(types: ProgramTypes, item: Item, fit: Fit): number {
  const solution = types[SOLUTION];
  const operand = seededOperand(solution.system.storage, item, fit);
  const starts = atomsIn(fit.type).flatMap(
    (spot) => startOf({ solution, operand, spot })?.vertex ?? [],
  );
  const components = starts.map((start) => trampoline(componentOf(start)));
  const [first, ...rest] = components;
  if (!first) return 0;
  let counts = counted.get(first) ?? counted.set(first, { next: new Map() });
  for (const component of rest) {
    if (!counts.next.has(component)) counts.next.set(component, { next: new Map() });
    counts = counts.next.get(component)!;
  }
  return (counts.count ??= countItems(components));
}
