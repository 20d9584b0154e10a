/** Groups the words of an SQL statement into names, host variables and bracketed lists. */
import { NONE } from "../build/values.js";
import { isWord, joined, kindAt, type Token, tokenAt, unquoted, withKind } from "../token/token.js";
import { LIMITS } from "../base/limits.js";
import type { Reference } from "../tree/expression.js";

/** `text` is empty for a host variable, and is the last part of a qualified name. */
export interface Term {
  readonly text: string;
  readonly at: Token;
  readonly isName?: boolean;
  readonly host?: Reference;
  readonly inner?: Term[];
}

export interface SqlFault {
  readonly fault: string;
  readonly at: Token;
}

function withoutComments(words: readonly Token[]): Token[] {
  const kept: Token[] = [];
  const pairAt = (index: number, pair: RegExp): boolean => {
    const [word, next] = [tokenAt(words, index), tokenAt(words, index + 1)];
    return !next.spaced && pair.test(word.text + next.text);
  };
  for (let index = 0; index < words.length; index++) {
    const word = tokenAt(words, index);
    if (word.kind === "sqlComment") continue;
    if (pairAt(index, /^--/)) {
      const isOnLine = ({ file, line }: Token): boolean => line === word.line && file === word.file;
      while (isOnLine(tokenAt(words, index + 1))) index++;
    } else if (pairAt(index, /^\/\*/)) {
      index++;
      while (index < words.length && !pairAt(index, /^\*+\/$/)) index++;
      // A quote in a comment hides the comment's end. It is kept, to be reported.
      if (index++ >= words.length) return [...kept, withKind(word, "unclosed")];
    } else if (pairAt(index, /^[!^¬]=$/)) {
      kept.push(joined(word, tokenAt(words, ++index), "<>", "<>"));
    } else {
      kept.push(word);
    }
  }
  return kept;
}

/** A name and those joined to it by dots, from `from` on. */
function dottedAt(words: readonly Token[], from: number): Token[] {
  const parts = [tokenAt(words, from)];
  for (let index = from + 1; /^(?:dot|\.)$/.test(kindAt(words, index)); index += 2) {
    if (index + 1 < words.length) parts.push(tokenAt(words, index + 1));
  }
  return parts;
}

/** SQL puts names between double quotes, and text between single ones. */
const isName = (word: Token): boolean => isWord(word) || word.text[0] === '"';
const textOf = (word: Token): string => (word.kind === "text" ? unquoted(word.text) : word.text);

export function termsOf(written: readonly Token[]): Term[] | SqlFault {
  const words = withoutComments(written);
  const root: Term[] = [];
  const open: Term[] = [];
  for (let index = 0; index < words.length; index++) {
    const at = tokenAt(words, index);
    const terms = open.at(-1)?.inner ?? root;
    const isHost = at.kind === ":" && isWord(tokenAt(words, index + 1));
    if (at.kind === "unclosed") {
      return { fault: "Expected the end of this literal or comment. Look for a lone quote.", at };
    }
    if (at.kind === "(") {
      const group = { text: "(", at, inner: [] };
      terms.push(group);
      if (open.push(group) > LIMITS.bracketDepth) {
        return { fault: `Brackets are nested over ${LIMITS.bracketDepth} deep here.`, at };
      }
    } else if (at.kind === ")") {
      if (!open.pop()) return { fault: 'Expected a "(" before this ")".', at };
    } else if (isHost || isName(at)) {
      const parts = dottedAt(words, index + Number(isHost));
      index += 2 * (parts.length - 1) + Number(isHost);
      const [name = "", ...qualifiers] = parts.map(textOf).reverse();
      const [first = at, end = at] = [parts[0], parts.at(-1)];
      const host: Reference = {
        kind: "reference",
        name,
        qualifiers,
        subscripts: NONE,
        at: first,
        end,
      };
      terms.push(isHost ? { text: "", at, host } : { text: name, at, isName: name !== "*" });
    } else {
      terms.push({ text: at.text, at });
    }
  }
  const [unclosed] = open;
  return unclosed ? { fault: 'Expected a ")" to close this "(".', at: unclosed.at } : root;
}

/** The parts of a list, between its commas. */
export function listOf(terms: readonly Term[]): Term[][] {
  const parts: Term[][] = [[]];
  for (const term of terms) {
    if (term.text === ",") parts.push([]);
    else parts.at(-1)?.push(term);
  }
  return terms.length > 0 ? parts : [];
}

/** The terms after the first `start`, up to the next word that `ends` matches. */
export function clauseOf(terms: readonly Term[], start: string, ends: RegExp): Term[] {
  const from = terms.findIndex(({ text }) => text === start) + 1;
  const to = terms.findIndex(({ text }, index) => index >= from && ends.test(text));
  return from === 0 ? [] : terms.slice(from, to < 0 ? undefined : to);
}
