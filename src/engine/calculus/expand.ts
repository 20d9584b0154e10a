/** Expands the years of a well-typed COBOL2000 program (§5 of the AnnoDomini paper), as new lines of source. */
import { printPhrase, printPieces, type Calculus, type Node } from "../../grammar/index.js";
import { yearsAsked } from "../convert/growth.js";
import type { Remark } from "../convert/request.js";
import { elementaryIn, everyPlace, lookUp, type Place } from "../model/calculus/places.js";
import type { ProgramTypes } from "../query/program.js";
import { CENTURY } from "./evaluate.js";
import { Growth } from "./growth.js";
import { replaced, type Replacement } from "./splice.js";
import { Transformer, widened } from "./transform.js";
import { conditionOf, phrasesOf, statementsIn, Years, type Phrase } from "./years.js";

export interface Expansion {
  readonly lines: readonly string[];
  /** The positions of the old store at which a year has grown. */
  readonly grown: ReadonlySet<number>;
  /** The years that were asked for and keep their two digits. */
  readonly unexpanded: readonly Remark[];
}

const within = ({ offset, size }: Place, positions: Iterable<number>): number[] =>
  [...positions].map((each) => each - offset).filter((each) => each >= 0 && each < size);

const overlap = (one: Place, other: Place): boolean =>
  one.offset < other.offset + other.size && other.offset < one.offset + one.size;

/** Whether a MOVE that always runs fills an item before anything can read it. */
function isFilledFirst(years: Years, place: Place): boolean {
  const names = (phrase: Phrase): boolean =>
    phrase.kind === "name" && overlap(years.placeOf(phrase), place);
  const uses = (statement: Calculus.Statement): Phrase[] =>
    statementsIn([statement]).flatMap(phrasesOf).filter(names);
  const first = years.program.statements.find((each) => uses(each).length > 0);
  return first?.kind === "move" && uses(first).every((each) => each === first.to);
}

/** The store starts as zeros, and the year 00 is 1900. */
function openingMoves(years: Years, { grown }: Growth): string[] {
  const { places } = years;
  const named = everyPlace(places).filter((each) => lookUp(places, each.path) === each);
  const holders = elementaryIn(places)
    .filter((place) => within(place, grown).length > 0 && !isFilledFirst(years, place))
    // An item that a later one hides can be reached only through its group.
    .flatMap((place) => named.findLast((each) => overlap(each, place)) ?? []);
  return [...new Set(holders)].map((holder) => {
    const old = elementaryIn([holder]).flatMap(({ declaration }) => years.typeOf(declaration));
    const type = widened(old, within(holder, grown));
    const digits = type.map((each, at) => (each === old[at] ? "" : CENTURY).padEnd(each.size, "0"));
    return `MOVE assume ${digits.join("")} is ${printPieces(type)} TO ${holder.path.join(" IN ")}`;
  });
}

/** The opening moves go before the first statement. A program with none reads no year. */
function openingOf(
  { statements: [first] }: Calculus.Program,
  moves: readonly string[],
): Replacement[] {
  if (!first) return [];
  const at = { ...first.at, endColumn: first.at.column };
  const text = moves.map((each) => `${each}\n${" ".repeat(at.column - 1)}`).join("");
  return [{ node: { at, end: at }, text }];
}

function replacementsIn(years: Years, growth: Growth): Replacement[] {
  const transformer = new Transformer(years, growth);
  const changed = (node: Node, before: string, text: string): Replacement[] =>
    text === before ? [] : [{ node, text }];
  const printed = (old: Phrase | Calculus.Condition, fresh: typeof old): Replacement[] =>
    changed(old, printPhrase(old), printPhrase(fresh));
  return [
    ...elementaryIn(years.places).flatMap((place) => {
      const { declaration } = place;
      if (declaration.kind !== "elem") return [];
      const type = widened(years.typeOf(declaration), within(place, growth.grown));
      return changed(declaration.type, printPieces(declaration.type.pieces), printPieces(type));
    }),
    ...statementsIn(years.program.statements).flatMap((statement) => {
      if (statement.kind !== "move")
        return printed(conditionOf(statement), transformer.condition(conditionOf(statement)));
      const { from, to } = statement;
      return [
        ...printed(from, transformer.sender(from, growth.in(to))),
        ...printed(to, transformer.receiver(to)),
      ];
    }),
  ];
}

/** With `all` false, it is the years that a seed marks with `->`. Inferred types are written in, and seeds taken out. */
export function expandCalculus(
  types: ProgramTypes,
  program: Calculus.Program,
  all: boolean,
): Expansion {
  const { file, items } = types.program;
  const years = new Years(types, program);
  const places = everyPlace(years.places);
  const asked = all
    ? elementaryIn(years.places).flatMap(({ declaration, offset }) =>
        years.in(declaration).map((each) => offset + each),
      )
    : types.declared.seeds.flatMap((seed) => {
        const { offset } = places.find(({ declaration }) => declaration.at === seed.item.entry.at)!;
        return yearsAsked(seed).map((year) => offset + year.offset);
      });
  const growth = new Growth(years, asked);
  const { grown, pins } = growth;
  const unexpanded = elementaryIn(years.places).flatMap((place) => {
    const pin = within(place, asked)
      .map((each) => pins.get(place.offset + each))
      .find(Boolean);
    return pin ? [{ at: pin.node.at, text: `${place.path.join(" IN ")}: ${pin.reason}` }] : [];
  });
  if (grown.size === 0) return { lines: file.source.lines, grown, unexpanded };
  const seeds = items.flatMap(({ entry }) => entry.annotations.map(({ at }) => at.line));
  const replacements = [
    ...replacementsIn(years, growth),
    ...openingOf(program, openingMoves(years, growth)),
  ];
  return { lines: replaced(file.source.lines, replacements, seeds), grown, unexpanded };
}
