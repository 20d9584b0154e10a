/** Finds the end of a statement's head, which is its verb and operands, and parses it. */
import type { Head } from "../build/statement.js";
import { kindAt, type Token, tokenAt, withKind } from "../token/token.js";
import { DIALECT_VERBS, TERMINATORS, wordSet } from "../token/words.js";
import { Failure, parsePiece } from "../parse/piece.js";
import { breaksSentence, startsStatement } from "./boundaries.js";
import type { Cursor } from "./cursor.js";
import type { UnitDraft } from "./draft.js";
import { handlerAt } from "./handlers.js";
import { isOperandWord, mayFollowHeading, UNIT_WORDS } from "./headers.js";

/** The words that an operand must follow. */
const BEFORE_OPERAND = wordSet(`
  TO OF IN FROM INTO BY GIVING USING FUNCTION THRU THROUGH MOVE ADD GO UPON CALL SET IF = ( AND OR`);

const isMarkup = (verb: string): boolean => verb === "XML" || verb === "JSON";

/** Whether the verb at `index` is one of the words of the statement that starts at `from`. */
function continuesHead(tokens: readonly Token[], from: number, index: number): boolean {
  const verb = kindAt(tokens, from);
  const token = tokenAt(tokens, index);
  const next = tokenAt(tokens, index + 1);
  switch (token.kind) {
    case "PERFORM": {
      const isOwnLine = token.first && !next.first && next.kind !== "CYCLE" && next.kind !== ".";
      return verb === "EXIT" && index === from + 1 && !isOwnLine;
    }
    case "EXIT":
      return kindAt(tokens, index - 1) === "UNTIL";
    case "READ":
      return next.kind === "ONLY";
    default:
      return isMarkup(verb) && (index === from + 1 || token.kind === "SUPPRESS");
  }
}

/** Whether the WHEN at `index` is that of `SUPPRESS ... WHEN ZERO`. */
function isSuppression(tokens: readonly Token[], from: number, index: number): boolean {
  return (
    isMarkup(kindAt(tokens, from)) &&
    /^(?:ZERO|SPACE|LOW-|HIGH-)/.test(kindAt(tokens, index + 1)) &&
    tokens.slice(from, index).some(({ kind }) => kind === "SUPPRESS")
  );
}

export class HeadReader {
  private readonly data: ReadonlySet<string>;
  /** The functions that may be called without the word FUNCTION. */
  private readonly functions: ReadonlySet<string>;

  constructor(
    private readonly cursor: Cursor,
    unit: UnitDraft,
    procedures: ReadonlySet<string>,
  ) {
    this.data = unit.dataNames();
    this.functions = new Set(
      [...unit.functions()].filter((name) => !this.data.has(name) && !procedures.has(name)),
    );
  }

  /** Reads the head at the cursor. One that cannot be read is reported, and gives nothing. */
  read(): Head | undefined {
    const { cursor } = this;
    const { tokens, index: from } = cursor;
    const to = this.end();
    if (!startsStatement(tokens, from) && cursor.kind() !== "ON") {
      cursor.expected("a statement, such as MOVE or IF");
      cursor.index = to;
      return undefined;
    }
    const head = parsePiece("statement", tokens, from, to, cursor.names);
    if (head instanceof Failure) return cursor.piece("statement", this.misspeltVerb(head) ?? to);
    cursor.index = to;
    return head;
  }

  /** The end of the head that starts at the cursor. Its calls without FUNCTION are marked. */
  end(): number {
    const { tokens, index: from } = this.cursor;
    let to = from + 1;
    while (!this.endsAt(to)) to++;
    for (let index = from + 1; this.functions.size > 0 && index < to; index++) {
      const token = tokenAt(tokens, index);
      if (!this.functions.has(token.text) || kindAt(tokens, index - 1) === "FUNCTION") continue;
      const isCall = /^(?:name|RANDOM)$/.test(token.kind) || kindAt(tokens, index + 1) === "(";
      if (isCall) tokens[index] = withKind(token, "intrinsic");
    }
    return to;
  }

  /** An unknown word that starts a line where a verb would, so that the head before it is whole. */
  private misspeltVerb({ stop }: Failure): number | undefined {
    const { tokens, index: from, names } = this.cursor;
    const { column } = tokenAt(tokens, from);
    const nested = /^(?:IF|PERFORM)$/.test(kindAt(tokens, from));
    let index = stop;
    while (index > from && !tokenAt(tokens, index).first) index--;
    const word = tokenAt(tokens, index);
    const isUnknown = word.kind === "name" && !this.data.has(word.text);
    if (index === from || !isUnknown || (word.column > column && !nested)) return undefined;
    return parsePiece("statement", tokens, from, index, names) instanceof Failure
      ? undefined
      : index;
  }

  private endsAt(index: number): boolean {
    const { tokens, index: from, names } = this.cursor;
    const token = tokenAt(tokens, index);
    const { kind } = token;
    if (kind === "." || kind === "ELSE" || kind === "end") return true;
    if (isOperandWord(kind) && !mayFollowHeading(kindAt(tokens, index + 1))) return false;
    if (kind === "THEN") return !kindAt(tokens, from).startsWith("INITIALI");
    if (kind === "WHEN") return !isSuppression(tokens, from, index);
    if (kind === "OTHERWISE" || TERMINATORS.has(kind)) return !names.has(kind);
    const before = kindAt(tokens, index - 1);
    if (startsStatement(tokens, index)) {
      const isName = DIALECT_VERBS.has(kind) && (names.has(kind) || BEFORE_OPERAND.has(before));
      return !isName && !continuesHead(tokens, from, index);
    }
    if (handlerAt(tokens, index)) return true;
    if (!breaksSentence(tokens, index)) return false;
    if (kindAt(tokens, index + 1) !== "." || UNIT_WORDS.has(kind)) return true;
    const isOperand =
      this.data.has(token.text) || BEFORE_OPERAND.has(before) || before === "PERFORM";
    return kind === "name" && !isOperand && token.column < tokenAt(tokens, from).column;
  }
}
