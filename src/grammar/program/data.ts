/** Splits a section of the data division into entries, and reads each. */
import { getOrInsert } from "../base/get-or-insert.js";
import { type EntryDraft, isLevel } from "../build/data.js";
import { type Draft, NONE } from "../build/values.js";
import { isBuiltIn } from "../copy/built-in.js";
import { readExec } from "./exec.js";
import { isWord, kindAt, nameOf, type Token, tokenAt } from "../token/token.js";
import { RESERVED, wordSet } from "../token/words.js";
import { UNRESERVED } from "../parse/grammar.js";
import type { DataEntry, DataSection } from "../tree/data.js";
import type { Cursor } from "./cursor.js";
import type { UnitDraft } from "./draft.js";
import { isOperandWord, startsSection } from "./headers.js";
import { startsBareProcedures } from "./recovery.js";

const FILE_LEVELS = wordSet("FD SD RD CD");

/** The words after which a number is an operand, and so no level. */
const BEFORE_NUMBER = wordSet(`
  VALUE VALUES IS ARE OCCURS TO THRU THROUGH AS FROM CONTAINS RECORD BLOCK LINE LINES COLUMN COL
  NUMBER PLUS LIMIT LIMITS LINAGE TOP BOTTOM FOOTING AT HEADING DETAIL PAGE + - * / (`);

/** The keywords that start a clause, and name no item, even directly after the level. */
const CLAUSE_WORD = /^(?:COMP|BINARY|PACKED-|SIGN$|BLANK$|GLOBAL$|EXTERNAL$|INDEX$|FLOAT-)/;
/** The usages that take no picture, so that before one they are names. */
const SIZED_USAGE = /^(?:BINARY|FLOAT)-/;

/** Whether an entry starts here although the one before has no period, which compilers supply. */
function startsEntry(tokens: readonly Token[], index: number): boolean {
  const { kind, text, first } = tokenAt(tokens, index);
  if (kind === "FD" || kind === "SD" || kind === "exec") return true;
  if (kind !== "integer" || !first || !isLevel(Number(text))) return false;
  const name = tokenAt(tokens, index + 1);
  const isPictured = /^PIC(?:TURE)?$/.test(kindAt(tokens, index + 2));
  const isKeyword = isPictured && UNRESERVED.has(name.kind) && !CLAUSE_WORD.test(name.kind);
  const isNamed = !name.first && (name.kind === "name" || name.kind === "FILLER" || isKeyword);
  return isNamed && !BEFORE_NUMBER.has(kindAt(tokens, index - 1));
}

function endsEntry(tokens: readonly Token[], index: number): boolean {
  const kind = kindAt(tokens, index);
  if (kind === ".") return true;
  return (!isOperandWord(kind) && startsEntry(tokens, index)) || startsSection(tokens, index);
}

/** The clause words that some dialect leaves free. No statement has them but as names. */
const FREE_CLAUSE_WORD = /^(?:COMP(?:UTATIONAL)?-[06NX]|BINARY|PACKED-|GLOBAL$|EXTERNAL$|FLOAT-)/;
const usedClauseWords = new WeakMap<readonly Token[], ReadonlySet<string>>();

/** Whether a statement uses this word, so that `05 COMP-X PIC 99` is no unnamed item of that usage. */
function isUsedAsName(tokens: readonly Token[], word: string): boolean {
  if (!FREE_CLAUSE_WORD.test(word)) return false;
  const used = getOrInsert(usedClauseWords, tokens, () => {
    const found = new Set<string>();
    let division = "";
    tokens.forEach(({ kind }, index) => {
      if (kind === "DIVISION") division = kindAt(tokens, index - 1);
      else if (kind === "exec" && division === "PROCEDURE") division = "EXEC";
      else if (kind === "END-EXEC" && division === "EXEC") division = "PROCEDURE";
      else if (division === "PROCEDURE" && kindAt(tokens, index - 1) !== "USE") found.add(kind);
    });
    return found;
  });
  return used.has(word);
}

function parseEntry(cursor: Cursor, section: DataSection, to: number): EntryDraft | undefined {
  const level = Number(cursor.peek().text);
  if (level <= 49 && section === "report") return cursor.piece("reportEntry", to);
  if (level <= 49 && section === "screen") return cursor.piece("screenEntry", to);
  const second = cursor.kind(1);
  const isDescribed = SIZED_USAGE.test(second) && /^(?:PIC|COMP|USAGE|REDEF)/.test(cursor.kind(2));
  const isName =
    UNRESERVED.has(second) &&
    (isDescribed || !CLAUSE_WORD.test(second) || isUsedAsName(cursor.tokens, second));
  const names = isName ? new Set([...cursor.names, second]) : cursor.names;
  return cursor.piece(level === 78 ? "constantEntry" : "dataEntry", to, names);
}

/** What is known of an entry whose clauses cannot be read. */
function unreadEntry(level: Token, name: Token): EntryDraft {
  const isNamed = isWord(name) && !RESERVED.has(name.kind);
  const clauses = [{ unread: true }];
  return { level: Number(level.text), name: isNamed ? nameOf(name) : undefined, clauses };
}

export function readEntry(cursor: Cursor, section: DataSection, file?: string): DataEntry {
  const from = cursor.index;
  const number = cursor.peek();
  const word = cursor.peek(1);
  const { level, name, clauses } =
    parseEntry(cursor, section, cursor.scanTo(endsEntry)) ?? unreadEntry(number, word);
  cursor.take(".");
  const { at, end, annotations, startsLine } = cursor.annotated(from, cursor.index);
  // The common clauses have their places from the start, so that most entries have one shape.
  // prettier-ignore
  const entry: Draft<DataEntry> = {
    at, end, annotations, startsLine, level, name, section, file, values: NONE, valueAt: undefined,
    picture: undefined, usage: undefined, usageWord: undefined, redefines: undefined, occurs: undefined,
  };
  for (const clause of clauses) {
    const { shows, fills } = entry;
    Object.assign(entry, clause);
    if (shows && clause.shows) entry.shows = [...shows, ...clause.shows];
    if (fills && clause.fills) entry.fills = [...fills, ...clause.fills];
  }
  if (isBuiltIn(at.file)) entry.builtIn = true;
  if (name) cursor.declare(name.text);
  for (const index of entry.occurs?.indexes ?? NONE) cursor.declare(index.text);
  return entry;
}

function readDescription(cursor: Cursor, unit: UnitDraft): string {
  const name = cursor.peek(1).text;
  cursor.declare(name);
  unit.declarations.push(...(cursor.piece("fileDescription", cursor.scanTo(endsEntry)) ?? []));
  return name;
}

export function readDataSection(cursor: Cursor, unit: UnitDraft, section: DataSection): void {
  let file: string | undefined;
  for (;;) {
    for (const { name } of cursor.takeGaps()) {
      unit.missingCopybooks.push({ name, entriesBefore: unit.entries.length });
    }
    if (cursor.take(".")) continue;
    if (startsSection(cursor.tokens, cursor.index)) return;
    const { kind, text } = cursor.peek();
    if (kind === "integer" && isLevel(Number(text))) {
      const entry = readEntry(cursor, section, file);
      unit.entries.push(unit.openHalf ? { ...entry, half: unit.openHalf } : entry);
    } else if (FILE_LEVELS.has(kind)) {
      file = readDescription(cursor, unit);
    } else if (kind === "exec") {
      const statement = readExec(cursor, unit);
      if (statement.kind === "sql" && statement.cursor) unit.sqlCursors.push(statement);
      if (statement.kind === "sql" && statement.whenever) unit.sqlWhenevers.push(statement);
    } else if (kind === "PROCEDURE" || startsBareProcedures(cursor.tokens, cursor.index)) {
      return;
    } else {
      cursor.expected("a level number (01 to 49, 66, 77, 78 or 88)");
      cursor.index = cursor.scanTo(endsEntry);
    }
  }
}
