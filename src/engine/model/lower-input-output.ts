/** Lowers ACCEPT, DISPLAY and the statements on files. */
import type * as Tree from "../../grammar/index.js";
import { lineage, withDescendants, type Item } from "../layout/item.js";
import { itemsOf } from "./effects.js";
import { accessesTo, type Access, type InputOutput, type Lowered } from "./operation.js";
import { meaningOf, type Rvalue } from "./place.js";
import type { Resolver } from "./resolve.js";
import { siteOf } from "./site.js";

/** What ACCEPT gives, by the words after FROM. */
export const SYSTEM_DATES: Readonly<Record<string, string>> = {
  DATE: "YYMMDD",
  DAY: "YYDDD",
  "DATE YYYYMMDD": "YYYYMMDD",
  "DAY YYYYDDD": "YYYYDDD",
  "CENTURY-DATE": "YYYYMMDD",
  "CENTURY-DAY": "YYYYDDD",
};

/** The verbs that change the items which they name, although no data passes into those. */
const CHANGES_OPERANDS = /^(?:ALLOCATE|FREE|VALIDATE)$/;
/** ACCEPT is among them only as ACCEPT ... MESSAGE COUNT. */
const ON_QUEUES = /^(?:ACCEPT|DISABLE|ENABLE|PURGE|RECEIVE|SEND)$/;

export const isReporting = ({ verb }: Tree.Statement): boolean =>
  /^(?:GENERATE|INITIATE|TERMINATE)$/.test(verb);

const CLOCK = /^(?:CENTURY-)?(?:DATE|DAY|TIME)\b/;

function filesNamed({ program }: Resolver, names: readonly string[]): Tree.FileDeclaration[] {
  return names
    .flatMap((name) => program.scope.lookUp({ name, qualifiers: [] }))
    .flatMap((meaning) => (meaning.kind === "file" ? meaning.file : []));
}

/** The items in which the system keeps the state of files: status, relative key and length. */
export function stateOf(resolve: Resolver, files: readonly Tree.FileDeclaration[]): Access[] {
  const items = files.flatMap(({ status = [], relativeKey, recordSize }) => [
    ...status,
    relativeKey,
    recordSize?.dependingOn,
  ]);
  return accessesTo("may-write", resolve.values(items));
}

function onFiles(
  resolve: Resolver,
  names: readonly string[],
  reads: readonly Rvalue[],
  writes: readonly Rvalue[] = [],
): InputOutput {
  const files = filesNamed(resolve, names);
  const channel = { kind: "device", files } as const;
  return { kind: "input-output", channel, reads, writes, sideEffects: stateOf(resolve, files) };
}

/** What the fields of a screen are read into, or show. */
function behindScreen(
  resolve: Resolver,
  screens: readonly Rvalue[],
  clause: "fills" | "shows",
): Rvalue[] {
  const fields = accessesTo("read", screens)
    .flatMap(({ target }) => itemsOf(target))
    .flatMap((item) => (item.entry.section === "screen" ? withDescendants(item) : []));
  return resolve.values(fields.flatMap(({ entry }) => entry[clause] ?? []));
}

export function lowerAccept(resolve: Resolver, { into, from = "" }: Tree.Accept): Lowered {
  const writes = resolve.values([into]);
  if (CLOCK.test(from))
    return { kind: "input-output", channel: { kind: "clock", source: from }, reads: [], writes };
  // CRT STATUS and CURSOR, of SPECIAL-NAMES.
  const terminal = resolve.values(resolve.program.unit.terminalItems);
  const sideEffects = accessesTo("may-write", [
    ...behindScreen(resolve, writes, "fills"),
    ...terminal,
  ]);
  return { kind: "input-output", channel: { kind: "device" }, reads: [], writes, sideEffects };
}

/** Which report or queue a statement names is not kept, so it may be any, and a report in any file. */
function filesOfPlain({ program }: Resolver, statement: Tree.Plain): Tree.Name[] {
  const all = program.unit.files;
  if (isReporting(statement)) return all.map(({ name }) => name);
  if (!ON_QUEUES.test(statement.verb)) return statement.files?.map(({ file }) => file) ?? [];
  return all.filter(({ kind }) => kind === "queue").map(({ name }) => name);
}

function alsoWrittenBy(resolve: Resolver, statement: Tree.Plain, reads: Rvalue[]): Rvalue[] {
  const recordsIn = (section: Tree.DataSection): Rvalue[] =>
    resolve.program.records
      .filter(({ entry }) => entry.section === section)
      .map((record) => resolve.place(record));
  if (isReporting(statement)) return recordsIn("report");
  if (ON_QUEUES.test(statement.verb)) return recordsIn("communication");
  return CHANGES_OPERANDS.test(statement.verb) ? reads : [];
}

export function lowerPlain(resolve: Resolver, statement: Tree.Plain): Lowered {
  const names = filesOfPlain(resolve, statement).map(({ text }) => text);
  const reads = resolve.values(statement.reads);
  const own = onFiles(resolve, names, reads, resolve.values(statement.writes));
  const sideEffects = [
    ...own.sideEffects!,
    ...accessesTo("read", behindScreen(resolve, reads, "shows")),
    ...accessesTo("may-write", alsoWrittenBy(resolve, statement, reads)),
  ];
  return { ...own, sideEffects };
}

export function lowerRead(resolve: Resolver, { file, into, key }: Tree.Read): Lowered[] {
  const area = resolve.recordArea(file);
  const input = onFiles(resolve, [file.text], resolve.values([key]), [area]);
  if (!into) return [input];
  return [
    input,
    { kind: "copy", how: "move", from: area, to: [resolve.name(into)], mayFail: true },
  ];
}

export function lowerWrite(resolve: Resolver, { record, from }: Tree.Write): Lowered[] {
  const named = resolve.name(record);
  const isFile = meaningOf(named)?.kind === "file";
  const to = isFile ? resolve.recordArea({ text: record.name, at: record.at }) : named;
  const files = isFile ? [record.name] : itemsOf(named).flatMap(({ entry }) => entry.file ?? []);
  const output = onFiles(resolve, files, [to]);
  if (!from) return [output];
  return [{ kind: "copy", how: "move", from: resolve.value(from), to: [to] }, output];
}

export const lowerStart = (resolve: Resolver, { file, key }: Tree.Start): Lowered =>
  onFiles(resolve, [file.text], resolve.values([key?.item]));

export function lowerSort(resolve: Resolver, sort: Tree.Sort): Lowered[] {
  const { subject, using, giving, at } = sort;
  const sorted = resolve.name(subject);
  const table = sorted.kind === "place" ? sorted.item : undefined;
  const owns = (item: Item): boolean =>
    table ? lineage(item).includes(table) : item.entry.file === subject.name;
  // A table with no key of its own, and none in the statement, is sorted on its whole element.
  const isKeyless = sort.keys.length === 0 && table && !table.entry.occurs?.keys.length;
  const keys = (isKeyless ? [subject] : sort.keys.map(({ item }) => item)).map((name) => ({
    key: resolve.key(name, owns),
    site: siteOf(name, undefined, at),
  }));
  const files = filesNamed(resolve, [
    subject.name,
    ...[...using, ...giving].map(({ text }) => text),
  ]);
  const area = resolve.recordArea({ text: subject.name, at: subject.at });
  const isFile = meaningOf(sorted)?.kind === "file";
  const copy = (from: Rvalue, to: Rvalue): Lowered[] =>
    isFile ? [{ kind: "copy", how: "sort", from, to: [to] }] : [];
  return [
    ...using.flatMap((file) => copy(resolve.recordArea(file), area)),
    {
      kind: "input-output",
      channel: { kind: "sort", files, keys },
      reads: keys.map(({ key }) => key),
      writes: [isFile ? area : sorted],
      sideEffects: stateOf(resolve, files),
    },
    ...giving.flatMap((file) => copy(area, resolve.recordArea(file))),
  ];
}
