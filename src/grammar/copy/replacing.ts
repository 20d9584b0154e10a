import { checkpoint } from "../base/checkpoint.js";
import { getOrInsert } from "../base/get-or-insert.js";
import { lexemesOf } from "../lex/lexer.js";
import {
  annotationsOf,
  brought,
  inPlaceOf,
  isWord,
  kindAt,
  type Lexeme,
  locationOf,
  type Token,
  tokenAt,
} from "../token/token.js";
import type { Origin } from "../tree/location.js";
import type { Replacement } from "./statements.js";

/** Counts words against the limit on expansion. */
export type Charge = (words: number, at: Token) => void;

function isSeparator({ kind }: Token): boolean {
  return kind === "," || kind === ";";
}

/** Literals match whichever quote they use. */
function keyOf({ kind, text }: Token): string {
  return kind === "text" ? text.replaceAll("'", '"') : text;
}

/** Tokens for `lexemes`, all in the place of `run`. The first takes over its annotations. */
function placed(lexemes: readonly Lexeme[], run: readonly Token[], origin?: Origin): Token[] {
  const head = tokenAt(run, 0);
  const last = run.findLast((word) => word.file === head.file);
  const opening = brought(head, origin, annotationsOf(run));
  const later = { ...opening, first: false, annotations: undefined };
  return lexemes.map((lexeme, index) =>
    index > 0
      ? inPlaceOf(lexeme, later, last)
      : inPlaceOf({ ...lexeme, spaced: head.spaced }, opening, last),
  );
}

interface Matcher {
  readonly replacement: Replacement;
  /** The words of a whole pattern, or the one piece of text of a partial one. */
  readonly keys: readonly string[];
}

function matcherOf(replacement: Replacement): Matcher {
  const { part, pattern } = replacement;
  if (part !== "whole") return { replacement, keys: [partialText(pattern).toUpperCase()] };
  const words = pattern.filter((word) => !isSeparator(word));
  return { replacement, keys: (words.length > 0 ? words : pattern).map(keyOf) };
}

function partialText(words: readonly Token[]): string {
  return words.map(({ kind, raw }) => (kind === "text" ? raw.slice(1, -1) : raw)).join("");
}

/** What a replacement puts for the words from `from` on, and the index after those it matches. */
function match(
  { replacement: { part, by }, keys }: Matcher,
  words: readonly Token[],
  from: number,
): { lexemes: readonly Lexeme[]; end: number } | undefined {
  if (part === "whole") {
    let end = from;
    for (const key of keys) {
      while (end > from && isSeparator(tokenAt(words, end)) && key !== kindAt(words, end)) end++;
      if (keyOf(tokenAt(words, end++)) !== key) return undefined;
    }
    return { lexemes: by, end };
  }
  const word = tokenAt(words, from);
  const [piece = ""] = keys;
  const fits = part === "LEADING" ? word.text.startsWith(piece) : word.text.endsWith(piece);
  if (!fits || !(isWord(word) || word.kind === "integer")) return undefined;
  const text =
    part === "LEADING"
      ? partialText(by) + word.raw.slice(piece.length)
      : word.raw.slice(0, word.raw.length - piece.length) + partialText(by);
  return { lexemes: lexemesOf(text), end: from + 1 };
}

/** What may be part of a word. */
const WORD_PART = /^(?:name|integer|signed|number|-|[A-Z].*)$/;

/** Reads anew each run of word parts that touch, where some came from replacing: `:TAG:-DATE`. */
function rejoin(words: readonly Token[], seams: ReadonlySet<number>, charge: Charge): Token[] {
  const result: Token[] = [];
  const isPart = (index: number): boolean => WORD_PART.test(kindAt(words, index));
  for (let from = 0; from < words.length;) {
    let [end, mended] = [from + 1, false];
    while (!tokenAt(words, end).spaced && isPart(end) && isPart(end - 1)) {
      mended = seams.has(end++) || mended;
    }
    const run = words.slice(from, end);
    from = end;
    const text = mended ? run.map((word) => word.raw).join("") : "";
    if (mended) charge(text.length / 16, tokenAt(run, 0));
    const origin = (run.find((word) => word.origin?.kind === "replace") ?? run[0])?.origin;
    for (const word of mended ? placed(lexemesOf(text), run, origin) : run) result.push(word);
  }
  return result;
}

/**
 * Applies replacements from left to right. The first that matches wins; new text is not matched. A
 * pattern is never empty, so each turn takes a word at least. Matching and new words are charged to
 * the program's limit.
 */
export function replaceIn(
  words: readonly Token[],
  replacements: readonly Replacement[],
  charge: Charge,
): readonly Token[] {
  if (replacements.length === 0) return words;
  const matchers = replacements.map(matcherOf);
  const candidates = new Map<string, readonly Matcher[]>();
  const result: Token[] = [];
  const seams = new Set<number>();
  /** A word that was replaced by nothing, whose space and line start pass to what touched it. */
  let erased: Token | undefined;

  for (let index = 0; index < words.length;) {
    checkpoint();
    const word = tokenAt(words, index);
    const fitting = getOrInsert(candidates, keyOf(word), (key) =>
      matchers.filter((each) => each.replacement.part !== "whole" || each.keys[0] === key),
    );
    let made: readonly Token[] = [word];
    let end = index + 1;
    for (const matcher of word.kind === "missing" ? [] : fitting) {
      charge(matcher.keys.length / 64, word);
      const found = match(matcher, words, index);
      if (!found) continue;
      charge(found.lexemes.length, word);
      end = found.end;
      const at = locationOf({ ...locationOf(matcher.replacement.at), origin: word.origin });
      made = placed(found.lexemes, words.slice(index, end), { kind: "replace", at });
      seams.add(result.length).add(result.length + made.length);
      break;
    }
    const [head] = made;
    if (erased && head && !head.spaced) {
      made = [...placed([head], [erased, head], head.origin), ...made.slice(1)];
    }
    erased = head ? undefined : word.spaced ? word : (erased ?? word);
    for (const each of made) result.push(each);
    index = end;
  }
  return seams.size > 0 ? rejoin(result, seams, charge) : result;
}
