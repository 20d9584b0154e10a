/** Proposes seeds for the items that no seed reaches yet. Nothing is applied here. */
import { placeKey } from "../annotate/overlay.js";
import { memoised } from "../base/memo.js";
import { mapWithProgress } from "../base/progress.js";
import { lineage, withDescendants, type Item } from "../layout/item.js";
import { pathOf, type Program } from "../layout/program.js";
import { isAllNines, isEmptyValue } from "../model/literals.js";
import type { EstateTypes } from "../query/estate.js";
import type { ProgramTypes } from "../query/program.js";
import { reachOf, typeUnder } from "../query/seeds.js";
import { agrees } from "../query/unification.js";
import { literalUsesOf } from "../query/uses.js";
import { spell } from "../types/spell.js";
import { atomsIn, holdsYear, sizeOf, type Type } from "../types/type.js";
import { couldBe, guessesIn, isMask, type Candidate, type Guess } from "./guess.js";
import type { Rejection, SeedingRules } from "./rules.js";

export interface Suggestion {
  /** Where a copybook declares it, its item in the first program that copies it. */
  readonly item: Item;
  readonly program: Program;
  /** The likeliest first. */
  readonly candidates: readonly Candidate[];
  readonly evidence: readonly string[];
  /** The name or the fields say where the year stands, so the order is no guess. */
  readonly firm: boolean;
  /** Whether the suggestion disagrees with the type that the item has from elsewhere. */
  readonly conflicts: boolean;
  /** How many items it would type, its own among them. */
  readonly reach: number;
}

export const declarationKey = ({ entry }: Item): string => placeKey(entry.at);

export function rejectionOf(item: Item): Rejection {
  return {
    file: item.entry.at.file,
    item: lineage(item)
      .map(({ name }) => name)
      .join(" OF "),
  };
}

/**
 * Whether the item is only divided, and not where the fields of this layout end. Such divisions
 * come from unrelated records that share its bytes, and say nothing of where the year stands.
 */
function isDividedOtherwise(known: Type, { picture }: Candidate): boolean {
  if (!picture || known.some(({ kind }) => kind !== "unknown")) return false;
  const edges = [...picture.matchAll(/YY|MM|DDD?|./g)].map(({ index }) => index);
  return known.some((_, place) => !edges.includes(sizeOf(known.slice(0, place))));
}

function typeByFlow(types: ProgramTypes, item: Item): string {
  const spelt = types.spell(item, types.beforeLiterals);
  // Unknown parts can disagree too, by where they end or by being tied to each other.
  return /[NWYCKA]/.test(spelt) ? spelt : "another layout";
}

function weigh(
  types: ProgramTypes,
  item: Item,
  found: Guess,
  literals: readonly string[],
): Suggestion | undefined {
  const { program } = types;
  const suited = found.candidates.filter(
    ({ picture }) => !picture || literals.every((literal) => couldBe(picture, literal)),
  );
  const firm =
    found.namesYear && new Set(found.candidates.map(({ type }) => spell(type))).size === 1;
  // One odd literal may be the bug. Where most are odd, the name has misled.
  const mostlySuited = ({ picture = "" }: Candidate): boolean =>
    2 * literals.filter((literal) => couldBe(picture, literal)).length >= literals.length - 1;
  const possible = suited.length > 0 || !firm ? suited : found.candidates.filter(mostlySuited);
  const fitting = possible.filter((candidate) =>
    agrees(candidate.type, typeUnder(types, item, candidate)),
  );
  const isChance =
    fitting.length > 0 &&
    fitting[0] !== possible[0] &&
    fitting.every((each) => isDividedOtherwise(typeUnder(types, item, each), each));
  const agreeing = isChance ? possible.slice(0, 1) : fitting;
  const [best] = [...agreeing, ...possible];
  if (!best) return undefined;
  const known = typeUnder(types, item, best);
  const conflicts = agreeing.length === 0;
  if (!conflicts && atomsIn(known).length >= atomsIn(best.type).length) return undefined;
  // A guess at the order gives way to any year that the flow shows.
  if (conflicts && !firm && holdsYear(known)) return undefined;

  const evidence = [
    found.evidence,
    ...(suited.length > 0 && literals[0] ? [`meets ${literals[0]}`] : []),
    ...(!firm && (isChance || new Set(agreeing.map(({ type }) => spell(type))).size > 1)
      ? ["order guessed"]
      : []),
    ...(conflicts ? [`but the flow gives ${typeByFlow(types, item)}`] : []),
  ];
  return {
    item,
    program,
    candidates: conflicts ? [best] : agreeing,
    evidence,
    firm,
    conflicts,
    reach: conflicts ? 0 : reachOf(types, item, best),
  };
}

function suggestIn(types: ProgramTypes, rules: SeedingRules): Suggestion[] {
  const { program, declared, strict } = types;
  const literals = new Map<Item | undefined, string[]>();
  for (const { literal, operand } of literalUsesOf(types)) {
    const isWhole = operand.name === operand.item?.name && !literal.all;
    if (
      !isWhole ||
      !/\d/.test(literal.value) ||
      (isEmptyValue(literal) && !isMask(literal.value)) ||
      isAllNines(literal, operand.size)
    )
      continue;
    literals.set(operand.item, [
      ...(literals.get(operand.item) ?? []).slice(0, 20),
      literal.value.replace(/^\+/, ""),
    ]);
  }
  const seeded = new Set(declared.seeds.map(({ item }) => item));
  const rejected = new Set(rules.rejected.map(({ file, item }) => `${file} ${item}`));
  const guesses = guessesIn(program, rules, strict);

  const visit = (item: Item): Suggestion[] => {
    if (declared.opaque.has(item) || seeded.has(item)) return [];
    const found = guesses.get(item);
    // A field's own name says more about where the year stands than its group's name does.
    const yields =
      found?.by === "name" &&
      withDescendants(item).some((each) => each !== item && guesses.get(each));
    if (!found || yields) return item.children.flatMap(visit);
    const { file, item: name } = rejectionOf(item);
    const suggestion = rejected.has(`${file} ${name}`)
      ? undefined
      : weigh(types, item, found, literals.get(item) ?? []);
    return suggestion ? [suggestion] : [];
  };
  return program.records.flatMap(visit);
}

const suggestionsFor = memoised(suggestIn);

/** The most useful first: those that type the most items, and among equals the firm ones. */
export function suggest(
  { estate, typesOf }: Pick<EstateTypes, "estate" | "typesOf">,
  rules: SeedingRules,
): Suggestion[] {
  const byDeclaration = new Map<string, Suggestion>();
  const byProgram = mapWithProgress(
    "checking",
    estate.programs,
    (program) => suggestionsFor(typesOf(program), rules),
    pathOf,
  );
  for (const suggestion of byProgram.flat()) {
    const key = declarationKey(suggestion.item);
    const earlier = byDeclaration.get(key);
    const surer =
      earlier &&
      (earlier.conflicts ||
        (!suggestion.conflicts && earlier.candidates.length <= suggestion.candidates.length))
        ? earlier
        : suggestion;
    byDeclaration.set(key, { ...surer, reach: suggestion.reach + (earlier?.reach ?? 0) });
  }
  return [...byDeclaration.values()].sort(
    (one, other) => other.reach - one.reach || Number(other.firm) - Number(one.firm),
  );
}
