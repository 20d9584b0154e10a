/** Tells where a statement or a paragraph starts. */
import { isWord, kindAt, type Token, tokenAt } from "../token/token.js";
import { COMMON_VERBS, DIALECT_VERBS, RESERVED, TERMINATORS, wordSet } from "../token/words.js";
import { AREA_B } from "../source/lines.js";
import { startsSection } from "./headers.js";

/** The dialect verbs that are verbs only before certain words. */
const SECOND_WORDS: Readonly<Record<string, readonly string[]>> = {
  XML: ["GENERATE", "PARSE"],
  JSON: ["GENERATE", "PARSE"],
  READY: ["TRACE"],
  RESET: ["TRACE"],
  SERVICE: ["LABEL", "RELOAD"],
};

/** The dialect verbs that make a whole statement alone. */
export const LONE_VERBS = wordSet("CONTINUE GOBACK COMMIT ROLLBACK SUPPRESS");

export function startsStatement(tokens: readonly Token[], index: number): boolean {
  const kind = kindAt(tokens, index);
  const next = kindAt(tokens, index + 1);
  if (COMMON_VERBS.has(kind) || kind === "exec") return true;
  if (kind === "NEXT") return next === "SENTENCE";
  if (kind === "ON") return next === "integer";
  return DIALECT_VERBS.has(kind) && (SECOND_WORDS[kind]?.includes(next) ?? true);
}

function mayNameProcedure(token: Token): boolean {
  return token.kind === "integer" || (isWord(token) && !RESERVED.has(token.kind));
}

/** Whether a section header or a paragraph name stands here, where a sentence could start. */
export function startsProcedure(tokens: readonly Token[], index: number): boolean {
  const token = tokenAt(tokens, index);
  const next = tokenAt(tokens, index + 1);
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
