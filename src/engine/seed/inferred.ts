/** Writes down what inference has found, so that each item carries its own type. */
import { getOrInsert } from "../../grammar/index.js";
import { addition, type Edit } from "../annotate/edits.js";
import { FILLER, lineage, type Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import type { EstateTypes } from "../query/estate.js";
import { spell } from "../types/spell.js";
import { declarationKey } from "./suggest.js";

export interface Inferred {
  readonly edits: readonly Edit[];
  /** Items of a copybook that have different types in different programs, and so get none. */
  readonly disputed: readonly Item[];
}

/** For each elementary item that holds a year and has no seed. */
export function inferredSeeds(
  { estate, typesOf }: EstateTypes,
  isWanted: (item: Item, program: Program) => boolean,
): Inferred {
  const found = new Map<string, { item: Item; types: Set<string>; wanted: boolean }>();
  for (const program of estate.programs) {
    const types = typesOf(program);
    const seeded = new Set(types.declared.seeds.map(({ item }) => item));
    // What a literal made a nonyear is a default, and not something that was found out.
    const lastStep = types.beforeLiterals;
    for (const item of program.items) {
      if (
        item.children.length > 0 ||
        item.name === FILLER ||
        item.entry.builtIn ||
        item.entry.anyLength ||
        lineage(item).some((each) => seeded.has(each))
      )
        continue;
      if (!types.holdsYear(item, lastStep)) continue;
      const known = getOrInsert(found, declarationKey(item), () => ({
        item,
        types: new Set<string>(),
        wanted: false,
      }));
      known.types.add(spell(types.typeWithWindows(item, lastStep)));
      known.wanted ||= isWanted(item, program);
    }
  }
  const wanted = [...found.values()].filter((each) => each.wanted);
  return {
    edits: wanted.flatMap(({ item, types }) =>
      types.size === 1
        ? [{ drop: [], add: [addition(item.entry, [...types][0]!, item.name)] }]
        : [],
    ),
    disputed: wanted.filter(({ types }) => types.size > 1).map(({ item }) => item),
  };
}
