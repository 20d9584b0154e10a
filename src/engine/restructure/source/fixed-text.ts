/** Finds the text of a paragraph that cannot be written afresh from its statements. */
import {
  byPlace,
  flatten,
  placeAfter,
  type Listing,
  type Paragraph,
  type Place,
  type Sentence,
  type Word,
} from "../../../grammar/index.js";
import { copyOf } from "../../layout/own-text.js";
import { phrasesOf, wordNode, type Outline } from "./outline.js";

/** Text that must keep its lines, with the whole of each sentence that it touches. */
export interface FixedText {
  /** The words that follow "this GO TO stays, since". */
  readonly reason: string;
  /** The indexes of its sentences, from `from` up to `to`. Text between sentences has none. */
  readonly from: number;
  readonly to: number;
  /** The lines of the text, if it has them to itself and could stand in a paragraph of its own. */
  readonly lines?: { readonly firstLine: number; readonly lastLine: number };
}

const FILLER = /^(?:[.,;]|THEN)$/;
const DEBUGGING = "its paragraph has debugging lines that cannot be written afresh";
const COPIED = "its paragraph holds text from a copybook";

/** The debugging lines between two places. */
function debuggingLinesIn(
  listing: Listing,
  from: Place,
  to: Place,
): { line: number; words: Word[] }[] {
  const debugging = [];
  for (let line = from.line; line < to.line; line++) {
    const words = listing.debugging.get(line);
    if (words) debugging.push({ line, words });
  }
  return debugging;
}

const mayJump = (words: readonly Word[]): boolean =>
  words.some(({ text }) => /^(?:GO|ALTER|SENTENCE|EXIT|SECTION)$/.test(text)) ||
  // A word alone before a period may be a paragraph's name.
  (words[1]?.text === "." && !/^(?:END-|CONTINUE$|["'])/.test(words[0]!.text));

/** Why the text between two places cannot be dropped or taken for comments. */
function reasonBetween(outline: Outline, from: Place, to: Place): string | undefined {
  const { listing, debuggingOwners } = outline;
  const words = listing.between(from, to);
  const stray = words.find(({ text }) => !FILLER.test(text));
  if (stray?.text === "COPY" || stray?.text === "EXEC") return COPIED;
  if (stray)
    return `its paragraph holds ${stray.text} at line ${stray.line}, which is no statement`;
  const isLoose = debuggingLinesIn(listing, from, to).some(
    ({ line }) => !debuggingOwners.has(line),
  );
  return reasonOfHiddenLines(listing, from, to) ?? (isLoose ? DEBUGGING : undefined);
}

/** The same for the lines that the tree leaves out: directives and debugging lines. */
function reasonOfHiddenLines(listing: Listing, from: Place, to: Place): string | undefined {
  if (listing.directives.some((word) => byPlace(from, word) <= 0 && byPlace(word, to) < 0))
    return "its paragraph holds a compiler directive";
  const changesFlow = ({ words }: { words: Word[] }): boolean =>
    mayJump(words) || words.some(({ text }) => text === ".");
  return debuggingLinesIn(listing, from, to).some(changesFlow) ? DEBUGGING : undefined;
}

/** Where a sentence stands, or why it cannot be written afresh. */
function examine(
  outline: Outline,
  { statements, period }: Sentence,
): { from: Place; to: Place } | string {
  const { listing } = outline;
  const all = flatten(statements);
  const elses = all.flatMap((each) => (each.kind === "plain" && each.elseAt) || []);
  const phrases = [...all.flatMap(phrasesOf), ...elses.map(wordNode)];
  const starts = [...phrases.map(({ at }) => at), ...(period ? [period] : [])];
  const words = [...starts, ...phrases.map(({ end }) => end)];
  if (words.some(copyOf)) return COPIED;
  if (starts.some(({ origin }) => origin)) return "REPLACE makes statements in its paragraph";
  if (words.some(({ line }) => listing.debugging.has(line))) return DEBUGGING;
  if (phrases.length === 0) return "its paragraph has a sentence with no statement";

  phrases.sort((one, other) => byPlace(one.at, other.at));
  const from = phrases[0]!.at;
  const to = placeAfter(period ?? phrases.at(-1)!.end);
  if (listing.between(from, to).some(({ text }) => text === "COPY")) return COPIED;
  for (const [index, { end }] of phrases.entries()) {
    const next = phrases[index + 1]?.at ?? to;
    const reason = reasonBetween(outline, placeAfter(end), next);
    if (reason) return reason;
  }
  return reasonOfHiddenLines(listing, from, to) ?? { from, to };
}

/** The whole lines of the text between two places, if they could stand as a paragraph. */
function linesBetween(listing: Listing, from: Place, to: Place): FixedText["lines"] {
  const words = listing.between(from, to);
  const debugging = debuggingLinesIn(listing, from, to);
  const start = words.findIndex(({ text }) => text !== ".");
  const own = start < 0 ? [] : words.slice(start);
  const lines = [
    ...own.flatMap(({ line, endLine }) => [line, endLine]),
    ...debugging.map(({ line }) => line),
  ];
  if (lines.length === 0 || debugging.some((each) => mayJump(each.words))) return undefined;
  // With no period, the last debugging line is part of the sentence after it.
  const last = debugging.at(-1);
  if (last?.line === Math.max(...lines) && last.words.at(-1)?.text !== ".") return undefined;
  // A NOTE that opens a paragraph makes a comment of all of it.
  const endsEarly = own.findIndex(({ text }) => text === ".") < own.length - 1;
  if (own[0]?.text === "NOTE" && endsEarly) return undefined;
  const [firstLine, lastLine] = [Math.min(...lines), Math.max(...lines)];
  const isAlone = (!own[0] || listing.startsLine(own[0])) && lastLine < to.line;
  return isAlone ? { firstLine, lastLine } : undefined;
}

/** The paragraph must have text, and a header that is the program's own. */
export function fixedTextOf(outline: Outline, paragraph: Paragraph): FixedText[] {
  const { listing } = outline;
  const { sentences } = paragraph;
  const end = outline.chunks.get(paragraph)!.to;
  const found: FixedText[] = [];
  let [from, place] = [0, outline.afterHeader(paragraph)];
  let cause: string | undefined;
  for (let to = 0; to <= sentences.length; to++) {
    const sentence = sentences[to];
    const next = sentence ? examine(outline, sentence) : { from: end, to: end };
    if (typeof next === "string") {
      cause ??= next;
      continue;
    }
    const reason = cause ?? reasonBetween(outline, place, next.from);
    const isEnded = from === to || !!sentences[to - 1]!.period;
    if (reason)
      found.push({
        reason,
        from,
        to,
        lines: isEnded ? linesBetween(listing, place, next.from) : undefined,
      });
    [from, place, cause] = [to + 1, next.to, undefined];
  }
  return found;
}
