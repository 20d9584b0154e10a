import { FILLER, lineage, type Item } from "./item.js";
import type { Program } from "./program.js";

/** The item's name, with as few qualifiers as make it unique in a program. */
export function uniqueName({ scope }: Program, item: Item): string {
  const qualifiers: string[] = [];
  const count = (more: readonly string[]): number =>
    scope.lookUp({ name: item.name, qualifiers: [...qualifiers, ...more] }).length;
  for (const { name } of lineage(item).slice(1)) {
    if (name !== FILLER && count([name]) < count([])) qualifiers.push(name);
  }
  return [item.name, ...qualifiers].join(" OF ");
}
