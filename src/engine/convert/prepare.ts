/** Puts the annotations in order before conversion, so that all programs agree on what grows. */
import { analyse, type Analysis } from "../analysis/analysis.js";
import { addition, applyEdits, type Edit } from "../annotate/edits.js";
import { placeKey } from "../annotate/overlay.js";
import { spell } from "../types/spell.js";
import { blank, mapLeaves } from "../types/type.js";
import { Growth, yearsAsked } from "./growth.js";
import type { Request } from "./request.js";
import { shortYears } from "./years.js";

/** `WW -> WW@1950` expands nothing: it chooses a window. */
function windowsChosen({ estate, typesOf }: Analysis): Edit[] {
  return estate.programs.map(typesOf).flatMap(({ declared }) =>
    declared.seeds.flatMap((seed) => {
      const { item, annotation, type, expanded } = seed;
      const kinds = (of: typeof type): string =>
        String(shortYears(of).map(({ atom }) => atom.kind));
      if (!expanded || yearsAsked(seed).length > 0 || kinds(type) !== kinds(expanded)) return [];
      const subject = item.name;
      return [
        { drop: [{ annotation, subject }], add: [addition(item.entry, spell(expanded), subject)] },
      ];
    }),
  );
}

/** A field of a copybook that grows for one program grows for all, so all must know its year. */
function seedsToShare(analysis: Analysis, growth: Growth): Edit[] {
  const members = growth.families.flatMap((family) => family.members);
  const growing = new Map(members.map((member) => [placeKey(member.item.entry.at), member]));
  return analysis.estate.programs.flatMap((program) =>
    program.items.flatMap((item): Edit[] => {
      const member = growing.get(placeKey(item.entry.at));
      if (!member || shortYears(analysis.typesOf(program).typeOf(item)).length > 0) return [];
      const known = member.types.typeWithWindows(member.item);
      const years = mapLeaves(known, (each) => [each.kind === "nonyear" ? blank(each.size) : each]);
      return [{ drop: [], add: [addition(item.entry, spell(years), item.name)] }];
    }),
  );
}

/**
 * The rounds end since each but the last adds a seed. No seed is dropped or added twice, and an
 * item has finitely many types.
 */
export function prepared(
  start: Analysis,
  request: Request,
): { analysis: Analysis; growth: Growth } {
  const { estate, options } = start;
  const withEdits = (analysis: Analysis, edits: readonly Edit[]): Analysis =>
    edits.length === 0 ? analysis : analyse(estate, applyEdits(analysis.changes, edits), options);
  for (let analysis = withEdits(start, windowsChosen(start)); ;) {
    const growth = new Growth(analysis, request);
    const next = withEdits(analysis, seedsToShare(analysis, growth));
    if (next.changes.length === analysis.changes.length) return { analysis, growth };
    analysis = next;
  }
}
