/** What one who writes statements must know of COBOL's words. */
import { lexemesOf } from "../lex/lexer.js";
import { RESERVED, STRUCTURE_WORDS, TERMINATORS } from "../token/words.js";
import { KEYWORDS } from "../parse/grammar.js";
import { takesHandler } from "../program/handlers.js";
import type { Handler } from "../tree/statement.js";

export const isReservedWord = (word: string): boolean =>
  KEYWORDS.has(word) || RESERVED.has(word) || STRUCTURE_WORDS.has(word);

export const terminatorOf = (verb: string): string | undefined =>
  TERMINATORS.has(`END-${verb}`) ? `END-${verb}` : undefined;

/** Whether a statement with this verb would take such a phrase for its own. */
export const canHandle = (verb: string, event: Handler["event"]): boolean =>
  takesHandler({ verb, handlers: [] }, { event, negated: false, length: 0 });

/** The words of some program text, in upper case unless they are quoted. */
export const wordsOfText = (text: string): string[] => lexemesOf(text).map((word) => word.text);
