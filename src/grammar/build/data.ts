/** Builds data entries from their clauses. */
import type { Token } from "../token/token.js";
import type { DataEntry, ObjectClass, Occurs, Usage, ValueRange } from "../tree/data.js";
import type { Expression, Reference } from "../tree/expression.js";
import type { Name } from "../tree/location.js";
import { orderedKeys } from "./files.js";
import { flatten, type Maybe, type Nested, Unreadable } from "./values.js";

/** The fields of an entry that one clause sets. */
type Clause = Partial<DataEntry>;

export interface EntryDraft {
  readonly level: number;
  readonly name: Maybe<Name>;
  readonly clauses: readonly Clause[];
}

export function isLevel(number: number): boolean {
  return (number >= 1 && number <= 49) || [66, 77, 78, 88].includes(number);
}

export function entry(number: Token, name: Maybe<Name>, clauses: readonly Clause[]): EntryDraft {
  // A second picture is most often the next entry, run into this one.
  const second = clauses.length > 1 && clauses.filter((clause) => clause.picture)[1]?.picture;
  if (second) throw new Unreadable(second.at, "Expected one PICTURE clause, but found a second.");
  return { level: Number(number.text), name, clauses };
}

export function constant(name: Name, global: Maybe<Clause>, from: Expression): EntryDraft {
  return { level: 78, name, clauses: [{ ...global, values: [{ from }], valueAt: from.at }] };
}

export function picture(token: Token): Clause {
  return { picture: { text: token.text, at: token } };
}

/** A UTF-8 item of a fixed number of bytes. */
export function pictureOfBytes(token: Token, count: Token): Clause {
  return { picture: { text: `X(${count.text})`, at: token } };
}

/** The builder for the words that give one usage. */
export function usage(value: Usage): (first: Token, last: Token) => Clause {
  return ({ text }, last) =>
    last.text.startsWith("UNSIGNED")
      ? { usage: value, usageWord: text, unsigned: true }
      : { usage: value, usageWord: text };
}

export function objectClass(factory: Maybe<Token>, name: Token, only: Maybe<Token>): ObjectClass {
  return { name: name.text, factory: factory !== undefined, only: only !== undefined };
}

export function objectReference(of: Maybe<ObjectClass>): Clause {
  return { usage: "pointer", objectClass: of };
}

export function sign(place: Token, separate: Maybe<Token>): Clause {
  return { sign: { leading: place.kind === "LEADING", separate: separate !== undefined } };
}

export function redefines(name: Name): Clause {
  return { redefines: name };
}

export function renames(from: Reference, through: Maybe<Reference>): Clause {
  return { renames: { from, through } };
}

export function typeName(name: Name): Clause {
  return { typeName: name };
}

export function sameAs(item: Reference): Clause {
  return { sameAs: item };
}

export function dateFormat(pattern: Token, at: Token): Clause {
  return { dateFormat: { pattern: pattern.text, at } };
}

export function whenFalse(value: Expression): Clause {
  return value.kind === "literal" ? { whenFalse: value } : {};
}

const MULTIPLES: Readonly<Record<string, number>> = { K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

/** The size that the Db2 precompiler gives to a host variable of this SQL type. */
function sqlBytes(words: string): number {
  const [, count, multiple = ""] = /\( (\d+) ?([KMG])? \)/.exec(words) ?? [];
  if (count === undefined) return /ROWID/.test(words) ? 42 : /FILE/.test(words) ? 267 : 4;
  const size = Number(count) * (MULTIPLES[multiple] ?? 1) * (/DBCLOB/.test(words) ? 2 : 1);
  return size + (/LOB/.test(words) ? 4 : /VAR/.test(words) ? 2 : 0);
}

export function sqlType(words: string, at: Token): Clause {
  return { picture: { text: `X(${sqlBytes(words)})`, at } };
}

export function range(from: Expression, through: Maybe<Expression>): ValueRange {
  return through ? { from, through } : { from };
}

export function valueList(first: ValueRange, rest: readonly ValueRange[], at: Token): Clause {
  return { values: [first, ...rest], valueAt: at };
}

export function oneValue(from: Expression, at: Token): Clause {
  return valueList({ from }, [], at);
}

export function shows(sources: Nested<Expression>): Clause {
  return { shows: flatten(sources) };
}

export function fills(item: Reference): Clause {
  return { fills: [item] };
}

export function showsAndFills(item: Reference): Clause {
  return { shows: [item], fills: [item] };
}

type OccursPart = Partial<Occurs>;

export function fixedCount(times: Expression): OccursPart {
  return { times };
}

export function countRange(least: Expression, times: Maybe<Expression>): OccursPart {
  return { least, times };
}

/** The CAPACITY name is declared by the clause, as an index is. */
export function dynamicCount(capacity: Maybe<Name>, least: Maybe<Expression>): OccursPart {
  return { least, indexes: capacity ? [capacity] : [] };
}

export function tableKeys(order: Token, items: readonly Reference[], at: Token): OccursPart {
  return { keys: orderedKeys(order, items, at) };
}

export function indexes(names: readonly Name[]): OccursPart {
  return { indexes: names };
}

export function dependingOn(item: Reference): OccursPart {
  return { dependingOn: item };
}

export function occurs(
  count: OccursPart,
  phrases: readonly OccursPart[],
  at: Token,
  end: Token,
): Clause {
  const parts = [count, ...phrases];
  return {
    occurs: {
      ...count,
      dependingOn: parts.find((part) => part.dependingOn)?.dependingOn,
      keys: parts.flatMap((part) => part.keys ?? []),
      indexes: parts.flatMap((part) => part.indexes ?? []),
      at,
      end,
    },
  };
}

/** `OCCURS 5 PIC X INDEXED BY I`, which compilers put in order with a warning. */
export function interruptedOccurs(
  start: Clause,
  between: readonly Clause[],
  phrases: readonly OccursPart[],
  at: Token,
  end: Token,
): Clause {
  return Object.assign(occurs(start.occurs ?? {}, phrases, at, end), ...between) as Clause;
}

export function screenOccurs(times: Expression, at: Token, end: Token): Clause {
  return occurs({ times }, [], at, end);
}
