/** Declares the blocks that CICS, Db2 and IMS give to a program that uses their fields. */
import { BUILT_INS } from "../copy/built-in.js";
import { wordsOfCopybook } from "../copy/expand.js";
import { ErrorLog } from "../parse/errors.js";
import { refine } from "../lex/refine.js";
import type { Token } from "../token/token.js";
import type { DataEntry } from "../tree/data.js";
import type { SourceFile } from "../tree/source.js";
import { Cursor } from "./cursor.js";
import { readEntry } from "./data.js";
import type { UnitDraft } from "./draft.js";

interface Block {
  readonly source: SourceFile;
  readonly entries: readonly DataEntry[];
}

function blockOf(source: SourceFile): Block {
  const cursor = new Cursor(refine(wordsOfCopybook(source)).tokens, new ErrorLog());
  const entries: DataEntry[] = [];
  while (cursor.kind() !== "end") entries.push(readEntry(cursor, "working-storage"));
  return { source, entries };
}

let blocksByField: Map<string, Block> | undefined;

function blockWith(name: string): Block | undefined {
  blocksByField ??= new Map(
    [...BUILT_INS.values()]
      .map(blockOf)
      .flatMap((block) => block.entries.map((entry) => [entry.name?.text ?? "", block] as const)),
  );
  return blocksByField.get(name);
}

/** Adds the blocks that `used` names to the unit's entries, and gives their sources. */
export function addImplicitData(unit: UnitDraft, used: readonly Token[]): SourceFile[] {
  // The second letter rules out most names far sooner than the pattern does.
  const wanted = used.filter(
    ({ kind, text }) =>
      kind === "name" &&
      (text[1] === "F" || text[1] === "I" || text[1] === "Q") &&
      /^(?:DFH|EIB|SQL|DIB)/.test(text),
  );
  if (wanted.length === 0) return [];
  const declared = new Set(unit.dataNames());
  const undeclared = new Set(wanted.map(({ text }) => text).filter((name) => !declared.has(name)));
  const blocks = new Set([...undeclared].flatMap((name) => blockWith(name) ?? []));
  for (const entry of [...blocks].flatMap(({ entries }) => entries)) {
    // A field that the program declares for itself stays the only one of its name.
    unit.entries.push({
      ...entry,
      name: declared.has(entry.name?.text ?? "") ? undefined : entry.name,
    });
  }
  return [...blocks].map(({ source }) => source);
}
