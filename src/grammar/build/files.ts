/** Builds the statements on files, and SORT and MERGE. */
import type { Token } from "../token/token.js";
import type { Key } from "../tree/data.js";
import type { Expression, Reference, Relation } from "../tree/expression.js";
import type { Name } from "../tree/location.js";
import type { FileUse, Phrase, ProcedureRange, Start } from "../tree/statement.js";
import { type Phrases, phrasesIn } from "./phrases.js";
import type { Head } from "./statement.js";
import { flatten, type Maybe, type Nested } from "./values.js";

export function opening(
  mode: Token,
  retry: Phrases,
  files: readonly [Name, Phrases][],
): Nested<FileUse | Phrase> {
  const uses = files.map(([file, rest]) => [{ file, mode: mode.kind as FileUse["mode"] }, rest]);
  return [retry, uses];
}

export function named(file: Name): FileUse {
  return { file };
}

/** OPEN, CLOSE, DELETE, UNLOCK and SEEK. */
export function onFiles(...values: Nested<FileUse | Phrase | Token>[]): Head {
  const files = flatten<FileUse | Phrase | Token>(values).filter(
    (each): each is FileUse => "file" in each && !("kind" in each),
  );
  return { kind: "plain", reads: [], writes: [], bodies: [], files, phrases: phrasesIn(values) };
}

/** An item after INTO or KEY, with the phrases on locks beside it. */
type Locked = Maybe<readonly [Reference, Phrases]>;

export function readInto(locks: Phrases, item: Reference): Locked {
  return [item, locks];
}

export function read(
  file: Name,
  direction: Phrases,
  into: Locked,
  locks: Phrases,
  key: Locked,
): Head {
  const phrases = phrasesIn(direction, into?.[1], locks, key?.[1]);
  return { kind: "read", file, into: into?.[0], key: key?.[0], phrases };
}

export function readByKey(file: Name, key: Locked, into: Reference): Head {
  return read(file, [], [into, []], [], key);
}

export function returnRecord(file: Name, into: Locked): Head {
  return read(file, [], into, [], undefined);
}

export function write(record: Reference, from: Maybe<Expression>, rest: Phrases): Head {
  return { kind: "write", record, from, phrases: phrasesIn(rest) };
}

export function startKey(relation: Relation, item: Reference): Start["key"] {
  return { relation, item };
}

export function start(file: Name, key: Start["key"], rest: Phrases): Head {
  return { kind: "start", file, key, phrases: phrasesIn(rest) };
}

/** The keys of a sort or of a table. */
export function orderedKeys(order: Token, items: readonly Reference[], at: Token): Key[] {
  return items.map((item) => ({ item, at, descending: order.kind === "DESCENDING" }));
}

type FilesOrProcedure = Maybe<Name[] | ProcedureRange>;

export function sort(
  subject: Reference,
  keys: readonly Key[][],
  input: FilesOrProcedure,
  output: FilesOrProcedure,
): Head {
  return {
    kind: "sort",
    subject,
    keys: keys.flat(),
    using: Array.isArray(input) ? input : [],
    giving: Array.isArray(output) ? output : [],
    input: Array.isArray(input) ? undefined : input,
    output: Array.isArray(output) ? undefined : output,
  };
}
