/** Builds headers, and what the environment division and the file descriptions declare. */
import { nameOf, type Token } from "../token/token.js";
import type { FileDeclaration, Key } from "../tree/data.js";
import type { Literal, Reference } from "../tree/expression.js";
import type { Extent, Name } from "../tree/location.js";
import type { Specifier, Unit } from "../tree/program.js";
import type { Parameter } from "../tree/statement.js";
import { flatten, type Maybe, type Nested } from "./values.js";

/** The fields of a file that one clause of its SELECT sets. */
type SelectFields = Pick<FileDeclaration, "assign" | "status" | "relativeKey">;
export type Selection = Pick<FileDeclaration, "name" | "optional" | "keys" | "organization"> &
  SelectFields;

/** What OPTIONS, the environment division and the file descriptions say about a unit. */
export type Declaration =
  | { readonly kind: "name" | "function"; readonly name: string; readonly specifier?: Specifier }
  /** A name after ASSIGN. Where nothing declares it, compilers make it an item that holds a path. */
  | { readonly kind: "assigned"; readonly name: string }
  | { readonly kind: "currency"; readonly sign: string }
  | { readonly kind: "decimal-comma" | "all-intrinsics" | "collating-sequence" }
  | { readonly kind: "rounding"; readonly mode: string }
  | { readonly kind: "terminal-item"; readonly item: Reference }
  /** Those that a FACTORY or OBJECT paragraph implements. */
  | { readonly kind: "interfaces"; readonly names: readonly Name[] }
  | { readonly kind: "same-record-area"; readonly files: readonly Name[] }
  | { readonly kind: "select"; readonly file: Selection }
  | { readonly kind: "description"; readonly file: Omit<FileDeclaration, "keys"> };

export type UnitHeader = Pick<
  Unit,
  | "kind"
  | "name"
  | "externalName"
  | "common"
  | "recursive"
  | "prototype"
  | "isAccessor"
  | "parents"
  | "half"
>;
export type ProcedureHeader = Pick<Unit, "parameters" | "chaining" | "returning">;

/** The kind of unit that a word such as PROGRAM-ID opens. */
export function unitKindOf(word: Token): Unit["kind"] {
  return word.text.replace("-ID", "").toLowerCase() as Unit["kind"];
}

/** What compilers call a program that has no PROGRAM-ID: its file's name. */
export function nameAfterFile(at: Extent): Name {
  return { text: at.file.replace(/^.*[/\\]|\.[^.]*$/g, "").toUpperCase(), at };
}

export function plainHeader(kind: Unit["kind"], name: Name): UnitHeader {
  return { kind, name, common: false, recursive: false, prototype: false, parents: [] };
}

export function unitHeader(
  word: Token,
  name: Token,
  external: Maybe<Token>,
  phrases: readonly (Token | Name[])[],
): UnitHeader {
  const has = (kind: string): boolean =>
    phrases.some((each) => "kind" in each && each.kind === kind);
  return {
    kind: unitKindOf(word),
    name: nameOf(name),
    externalName: external && nameOf(external).text,
    common: has("COMMON"),
    recursive: has("RECURSIVE"),
    prototype: has("PROTOTYPE") || has("EXTERNAL"),
    parents: phrases.filter((each) => Array.isArray(each)).flat(),
    half: has("STATIC") ? "factory" : undefined,
  };
}

export function accessorHeader(name: Name): UnitHeader {
  return { ...plainHeader("method", name), isAccessor: true };
}

export function specifier(word: Token, { text: name }: Token, external: Maybe<Token>): Declaration {
  const kind = word.text.toLowerCase() as Specifier["kind"];
  const externalName = external && nameOf(external).text;
  return { kind: "name", name, specifier: { kind, name, externalName } };
}

export function procedureHeader(
  using: Maybe<[Token, Parameter[]]>,
  returning: Maybe<Reference>,
): ProcedureHeader {
  const [word, parameters = []] = using ?? [];
  return { parameters, chaining: word?.kind === "CHAINING", returning };
}

export const options = (each: Nested<Declaration>): Declaration[] => flatten(each);

export const rounding = ({ text }: Token): Declaration => ({ kind: "rounding", mode: text });

export const terminalItem = (item: Reference): Declaration => ({ kind: "terminal-item", item });

export function interfaces(names: Maybe<Name[]>): Declaration[] {
  return names ? [{ kind: "interfaces", names }] : [];
}

export function otherName(token: Token): Declaration {
  return { kind: "name", name: token.text };
}

export function functionName(token: Token): Declaration {
  return { kind: "function", name: token.text };
}

export function currency(sign: Literal, symbol: Maybe<Literal>): Declaration {
  return { kind: "currency", sign: (symbol ?? sign).value.toUpperCase() };
}

export function sameRecordArea(files: readonly Name[]): Declaration {
  return { kind: "same-record-area", files };
}

/** A split key's own name is declared by its clause, and is no data item. */
export function splitKey(
  name: Reference,
  parts: readonly Reference[],
): (Reference | Declaration)[] {
  return [{ kind: "name", name: name.name }, ...parts];
}

export function keys(
  parts: readonly (Reference | Declaration)[],
  at: Token,
): (Key | Declaration)[] {
  return parts.map((item) => (item.kind === "reference" ? { item, at } : item));
}

export function status(code: Reference, detail: Maybe<Reference>): SelectFields[] {
  return [{ status: flatten([code, detail]) }];
}

export const relativeKey = (item: Reference): SelectFields[] => [{ relativeKey: item }];

/** The one clause that is a string is the organization. */
export function select(
  optional: boolean,
  name: Name,
  clauses: readonly (string | (Key | Declaration | SelectFields)[])[],
): Declaration[] {
  const organization = clauses.find((clause) => typeof clause === "string");
  const all = clauses.filter((clause) => typeof clause !== "string").flat();
  const fileKeys = all.filter((each): each is Key => "at" in each);
  const parts = all.filter((each): each is SelectFields => !("at" in each || "kind" in each));
  const fields = parts.reduce((one, other) => ({ ...one, ...other }), {});
  return [
    { kind: "select", file: { name, optional, keys: fileKeys, organization, ...fields } },
    ...all.filter((each) => "kind" in each),
  ];
}

const FILE_KINDS = { FD: "file", SD: "sort", RD: "report", CD: "queue" } as const;

type FileFields = Partial<
  Pick<FileDeclaration, "external" | "global" | "recordSize" | "blockSize">
>;
type FileClause = Declaration | FileFields;

type Count = Maybe<Literal | Reference>;

export function recordSize(least: Count, most: Count, dependingOn: Maybe<Reference>): FileFields {
  return { recordSize: { counts: flatten([least, most]), dependingOn } };
}

export function blockSize(least: Count, most: Count): FileFields {
  return { blockSize: { counts: flatten([least, most]) } };
}

export function description(
  level: Token,
  name: Name,
  clauses: readonly FileClause[],
): Declaration[] {
  const kind = FILE_KINDS[level.text as keyof typeof FILE_KINDS];
  const file = { name, kind, external: false, global: false };
  Object.assign(file, ...clauses.filter((clause) => !("kind" in clause)));
  const fields = clauses.filter((clause) => "kind" in clause);
  return [{ kind: "description", file }, ...fields];
}
