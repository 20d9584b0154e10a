import moo from "moo";
import { KEYWORDS } from "../parse/grammar.js";
import type { Lexeme } from "../token/token.js";

const LETTER = "A-Za-z0-9_$#@\\u00a1-\\u1fff\\u3001-\\ufefe\\uff00-\\uffff";
const PREFIX = "(?:[NnBbUu][Xx]|[XxNnZzGgBbHhUuLl]|[Nn][Cc])?";
const FRACTION = "\\d*\\.\\d+(?:[Ee][+-]?\\d+)?";

/**
 * Splits one line into the text words that COPY and REPLACE compare. It needs no context: picture
 * strings and decimal commas are put together later, once replacing is done.
 */
const lexer = moo.compile({
  // eslint-disable-next-line no-control-regex -- Form feeds and stray control codes separate words.
  space: /[\x00-\x09\x0b-\x20\x7f-\xa0\u2000-\u200b\u3000\ufeff]+/,
  text: new RegExp(`${PREFIX}(?:"[^"\\n]*(?:""[^"\\n]*)*"(?!")|'[^'\\n]*(?:''[^'\\n]*)*'(?!'))`),
  number: new RegExp(FRACTION),
  word: new RegExp(`[${LETTER}](?:[-${LETTER}]*[${LETTER}])?`),
  // A full stop inside a picture string or a file name is a dot.
  dot: /\.(?=[^\s=*]|\*[^>]|=[^=])/,
  // A sign that touches the operand before it is an operator.
  signed: new RegExp(`(?<![${LETTER})])[+-](?:${FRACTION}|\\d+)`),
  comment: /\*>.*/,
  // An SQL comment is taken whole where a quote in it would hide its end. No COBOL looks like one.
  sqlComment: /(?<!\S)\/\*(?:[^*"'\n]|\*(?!\/))*["'].*?\*\//,
  continued: /(?<=["'])-(?=\s*$|\s+\*>)/,
  unclosed: /["'].*/,
  symbol: /\*\*|==|>=|<=|<>|::(?=\s*["'])|[-+*/=<>().,;:&^]/,
  stray: { match: /[^]/, lineBreaks: true },
});

export interface PlacedLexeme extends Lexeme {
  readonly offset: number;
}

function kindOfWord(text: string): string {
  const first = text.charCodeAt(0);
  return (
    KEYWORDS.get(text) ?? (first >= 48 && first <= 57 && !/\D/.test(text) ? "integer" : "name")
  );
}

const REMEMBERED_WORDS = 100_000;
const words = new Map<string, Omit<Lexeme, "spaced">>();

/** One copy of each word. It is hashed once, and every later look-up of a name is by identity. */
function wordOf(raw: string): Omit<Lexeme, "spaced"> {
  let word = words.get(raw);
  if (!word) {
    if (words.size >= REMEMBERED_WORDS) words.clear();
    const upper = raw.toUpperCase();
    const text = upper === raw ? raw : upper;
    words.set(raw, (word = { kind: kindOfWord(text), text, raw }));
  }
  return word;
}

function lex(line: string): PlacedLexeme[] {
  const lexemes: PlacedLexeme[] = [];
  let spaced = true;
  lexer.reset(line);
  for (let match = lexer.next(); match && match.type !== "comment"; match = lexer.next()) {
    const { type = "stray", text: raw, offset } = match;
    if (type !== "space") {
      const word = type === "word" ? wordOf(raw) : undefined;
      const kind = word?.kind ?? (type === "symbol" ? raw : type === "continued" ? "&" : type);
      const text = word?.text ?? (type === "text" ? raw : raw.toUpperCase());
      lexemes.push({ kind, text, raw: word?.raw ?? raw, spaced, offset });
    }
    spaced = type === "space";
  }
  return lexemes;
}

const REMEMBERED_LINES = 50_000;
const remembered = new Map<string, readonly PlacedLexeme[]>();

/** The lexemes of a line of program text. Programs repeat lines, their own and each other's. */
export function lexemesOf(line: string): readonly PlacedLexeme[] {
  let lexemes = remembered.get(line);
  if (!lexemes) {
    if (remembered.size >= REMEMBERED_LINES) remembered.clear();
    // A slice keeps its whole file in memory; a string built anew does not.
    const own = ` ${line}`.slice(1);
    lexemes = lex(own);
    remembered.set(own, lexemes);
  }
  return lexemes;
}
