import type { Token } from "../lex/token.js";
import type { Key } from "../tree/data.js";
import type { Expression, Reference, Relation } from "../tree/expression.js";
import type { Name } from "../tree/location.js";
import type { FileUse, ProcedureRange, Start } from "../tree/statement.js";
import type { Head } from "./statement.js";
import type { Maybe } from "./values.js";

export function opening(mode: Token, names: readonly Name[]): FileUse[] {
  return names.map((file) => ({ file, mode: mode.kind as FileUse["mode"] }));
}

export function open(openings: readonly FileUse[][]): Head {
  return { kind: "plain", reads: [], writes: [], bodies: [], files: openings.flat() };
}

export function close(names: readonly Name[]): Head {
  return open([names.map((file) => ({ file }))]);
}

export function read(file: Name, into: Maybe<Reference>, key: Maybe<Reference>): Head {
  return { kind: "read", file, into, key };
}

export function readByKey(file: Name, key: Reference, into: Reference): Head {
  return read(file, into, key);
}

export function returnRecord(file: Name, into: Maybe<Reference>): Head {
  return read(file, into, undefined);
}

export function write(record: Reference, from: Maybe<Expression>): Head {
  return { kind: "write", record, from };
}

export function startKey(relation: Relation, item: Reference): Start["key"] {
  return { relation, item };
}

export function start(file: Name, key: Start["key"]): Head {
  return { kind: "start", file, key };
}

export function sortKeys(items: readonly Reference[], at: Token): Key[] {
  return items.map((item) => ({ item, at }));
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
