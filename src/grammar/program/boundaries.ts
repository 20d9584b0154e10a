/** Tells where a statement, a phrase that holds statements, or a paragraph starts. */
import { isWord, kindAt, type Token, tokenAt } from "../lex/token.js";
import { COMMON_VERBS, DIALECT_VERBS, RESERVED, TERMINATORS, wordSet } from "../lex/words.js";
import { AREA_B } from "../source/lines.js";
import type { Handler } from "../tree/statement.js";
import { startsSection } from "./headers.js";

/** The words that an operand must follow. */
const BEFORE_OPERAND = wordSet(`
  TO OF IN FROM INTO BY GIVING USING FUNCTION THRU THROUGH MOVE ADD GO UPON CALL SET IF = ( AND OR`);

/** The dialect verbs that are verbs only before certain words. */
const SECOND_WORDS: Readonly<Record<string, readonly string[]>> = {
  XML: ["GENERATE", "PARSE"],
  JSON: ["GENERATE", "PARSE"],
  READY: ["TRACE"],
  RESET: ["TRACE"],
  SERVICE: ["LABEL", "RELOAD"],
};

/** The dialect verbs that make a whole statement alone. */
const LONE_VERBS = wordSet("CONTINUE GOBACK COMMIT ROLLBACK SUPPRESS");

export function startsStatement(tokens: readonly Token[], index: number): boolean {
  const [kind, next] = [kindAt(tokens, index), kindAt(tokens, index + 1)];
  if (COMMON_VERBS.has(kind) || kind === "exec") return true;
  if (kind === "NEXT") return next === "SENTENCE";
  if (kind === "ON") return next === "integer";
  return DIALECT_VERBS.has(kind) && (SECOND_WORDS[kind]?.includes(next) ?? true);
}

export interface HandlerStart extends Pick<Handler, "event" | "negated"> {
  /** How many tokens it has. */
  readonly length: number;
}

const HANDLER_WORDS = wordSet(
  "NOT AT ON END END-OF-PAGE EOP SIZE INVALID OVERFLOW EXCEPTION NO WITH",
);

export function handlerAt(tokens: readonly Token[], from: number): HandlerStart | undefined {
  if (!HANDLER_WORDS.has(kindAt(tokens, from))) return undefined;
  let index = from;
  const skip = (...kinds: string[]): boolean =>
    kinds.includes(kindAt(tokens, index)) && ++index > 0;
  const negated = skip("NOT", "NO");
  const found = (event: Handler["event"]): HandlerStart => ({
    event,
    negated,
    length: index - from,
  });
  if (kindAt(tokens, from) === "NO" || skip("WITH"))
    return skip("DATA") ? found("data") : undefined;
  const isBare = !skip("AT", "ON") && !negated;
  if (isBare && /^(?:FROM|RAISE|RAISING|LAST|TO|ERASE)$/.test(kindAt(tokens, from - 1)))
    return undefined;
  if (skip("END")) {
    const isOther = isBare && /^(?:OF|DECLARATIVES)$/.test(kindAt(tokens, index));
    return isOther || startsSection(tokens, index - 1) ? undefined : found("end");
  }
  if (skip("END-OF-PAGE", "EOP")) return found("end-of-page");
  if (skip("SIZE")) return skip("ERROR") ? found("size-error") : undefined;
  if (skip("INVALID")) {
    skip("KEY");
    return found("invalid-key");
  }
  if (isBare && !startsStatement(tokens, index + 1)) return undefined;
  if (skip("OVERFLOW")) return found("overflow");
  return skip("EXCEPTION", "ESCAPE") ? found("exception") : undefined;
}

function mayNameProcedure(token: Token): boolean {
  return token.kind === "integer" || (isWord(token) && !RESERVED.has(token.kind));
}

/** Whether a section header or a paragraph name stands here, where a sentence could start. */
export function startsProcedure(tokens: readonly Token[], index: number): boolean {
  const [token, next] = [tokenAt(tokens, index), tokenAt(tokens, index + 1)];
  if (!mayNameProcedure(token)) return false;
  if (next.kind === "SECTION") return true;
  if (LONE_VERBS.has(token.kind) || TERMINATORS.has(token.kind)) return false;
  if (next.kind === ".") return true;
  // Compilers supply the period after a name that stands alone in area A.
  const isAlone = token.first && token.column <= AREA_B && next.first;
  return isAlone && !DIALECT_VERBS.has(token.kind) && startsStatement(tokens, index + 1);
}

/** Whether a sentence that has no period ends here, at what must be the next procedure's name. */
export function breaksSentence(tokens: readonly Token[], index: number): boolean {
  if (startsSection(tokens, index)) return kindAt(tokens, index) !== "EXIT";
  const token = tokenAt(tokens, index);
  if (token.kind === "END") return kindAt(tokens, index + 1) === "DECLARATIVES";
  const inAreaA = token.first && token.column <= AREA_B;
  return inAreaA && kindAt(tokens, index + 1) === "." && startsProcedure(tokens, index);
}

/** What is known of the words of the unit being read. */
export interface Vocabulary {
  /** The keywords that are declared as names. */
  readonly keywords: ReadonlySet<string>;
  readonly data: ReadonlySet<string>;
}

/** Whether the verb at `index` is one of the words of the statement that starts at `from`. */
function continuesHead(tokens: readonly Token[], from: number, index: number): boolean {
  const [verb, before, kind] = [from, index - 1, index].map((each) => kindAt(tokens, each));
  if (kind === "PERFORM") return before === "EXIT";
  if (kind === "EXIT") return before === "UNTIL";
  if (kind === "READ") return kindAt(tokens, index + 1) === "ONLY";
  if (verb === "XML" || verb === "JSON") return index === from + 1 || kind === "SUPPRESS";
  return false;
}

function endsHead(
  tokens: readonly Token[],
  from: number,
  index: number,
  words: Vocabulary,
): boolean {
  const token = tokenAt(tokens, index);
  const { kind } = token;
  if (kind === "." || kind === "ELSE" || kind === "end") return true;
  if (kind === "THEN") return !kindAt(tokens, from).startsWith("INITIALI");
  if (kind === "WHEN")
    return !tokens.slice(from + 1, index).some((each) => each.kind === "SUPPRESS");
  if (kind === "OTHERWISE" || TERMINATORS.has(kind)) return !words.keywords.has(kind);
  const before = kindAt(tokens, index - 1);
  if (startsStatement(tokens, index)) {
    if (DIALECT_VERBS.has(kind) && (words.keywords.has(kind) || BEFORE_OPERAND.has(before)))
      return false;
    return !continuesHead(tokens, from, index);
  }
  if (handlerAt(tokens, index)) return true;
  if (!breaksSentence(tokens, index)) return false;
  if (kindAt(tokens, index + 1) !== ".") return true;
  const isOperand =
    words.data.has(token.text) || BEFORE_OPERAND.has(before) || before === "PERFORM";
  return (
    UNIT_HEADER.test(kind) ||
    (kind === "name" && !isOperand && token.column < tokenAt(tokens, from).column)
  );
}

const UNIT_HEADER = /^[A-Z]+-ID$/;

/** The index after the verb at `from` and its operands. */
export function endOfHead(tokens: readonly Token[], from: number, words: Vocabulary): number {
  let index = from + 1;
  while (!endsHead(tokens, from, index, words)) index++;
  return index;
}
