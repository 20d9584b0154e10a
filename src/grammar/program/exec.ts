/** Reads an EXEC ... END-EXEC block. */
import type { Head } from "../build/statement.js";
import { NONE } from "../build/values.js";
import { isWord, kindAt, type Token, tokenAt, withKind } from "../token/token.js";
import type { Cursor } from "./cursor.js";
import type { UnitDraft } from "./draft.js";
import type { Statement } from "../tree/statement.js";
import { sqlStatement, sqlTable } from "../embedded/sql.js";
import { termsOf } from "../embedded/sql-terms.js";

/** Outside brackets every word is the name of an option, whatever COBOL makes of it. */
function withOptionNames(words: readonly Token[]): Token[] {
  let depth = 0;
  return words.map((word) => {
    depth += word.kind === "(" ? 1 : word.kind === ")" ? -1 : 0;
    return depth === 0 && isWord(word) ? withKind(word, "name") : word;
  });
}

function readBody(cursor: Cursor, unit: UnitDraft, to: number): Head | undefined {
  const [at, { text: language }] = [cursor.peek(), cursor.peek(1)];
  const words = cursor.tokens.slice(cursor.index + 2, to);
  if (language === "CICS" || language === "DLI") {
    const options = cursor.pieceOf("execOptions", withOptionNames(words), to);
    return options && { kind: "exec", language, options };
  }
  if (!language.startsWith("SQL")) {
    cursor.log.syntax(
      at,
      `Expected CICS, SQL or DLI after EXEC. This ${language} block is not read.`,
    );
    return undefined;
  }
  const terms = termsOf(words);
  if ("fault" in terms) {
    cursor.log.syntax(terms.at, terms.fault);
    return undefined;
  }
  const table = sqlTable(terms);
  if (table) unit.sqlTables.push(table);
  return sqlStatement(terms);
}

/** Where a block that has no END-EXEC most likely ends: at a period, or a verb that is not SQL's. */
function resumesCobol(tokens: readonly Token[], index: number): boolean {
  const { kind, first } = tokenAt(tokens, index);
  if (kind === ".") return tokenAt(tokens, index + 1).spaced;
  return first && /^(?:MOVE|IF|EVALUATE|PERFORM|DISPLAY|COMPUTE|ADD|SUBTRACT|GOBACK)$/.test(kind);
}

export function readExec(cursor: Cursor, unit: UnitDraft): Statement {
  const from = cursor.index;
  const to = cursor.scanTo((tokens, index) => /^(?:END-EXEC|exec)$/.test(kindAt(tokens, index)));
  let head: Head | undefined;
  if (kindAt(cursor.tokens, to) === "END-EXEC") {
    head = readBody(cursor, unit, to);
    cursor.index = to + 1;
  } else {
    cursor.log.syntax(cursor.peek(), "Expected END-EXEC to close this EXEC, but found none.");
    cursor.index = cursor.scanTo((tokens, index) => index === to || resumesCobol(tokens, index));
  }
  head ??= { kind: "unread", names: cursor.namesIn(from + 2, cursor.index), body: NONE };
  return { ...head, ...cursor.annotated(from, cursor.index), verb: "EXEC", handlers: NONE };
}
