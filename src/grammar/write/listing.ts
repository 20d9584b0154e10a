/** A file's own words by their places, before any COPY or REPLACE is carried out. */
import { getOrInsert } from "../base/get-or-insert.js";
import { firstPassing } from "../base/halving.js";
import { scan } from "../lex/scan.js";
import { AREA_A, AREA_B, formatSetBy, type Line, OPTION_CARD } from "../source/lines.js";
import { formatAt, lineAt } from "../source/quote.js";
import type { Extent, Node } from "../tree/location.js";
import type { SourceFile } from "../tree/source.js";
import { byPlace, type Place, placeAfter } from "./blocks.js";
import { Frame } from "./frame.js";

export interface Word extends Extent {
  /** In upper case, unless it is quoted. */
  readonly text: string;
  readonly raw: string;
}

const CONDITIONAL = /^(?:>>|\$)\s*(?:IF|ELSE|ELIF|END|EVALUATE|WHEN)\b/i;
const SETS_OPTIONS = /^(?:>>\s*(?:SOURCE|SET|DEFINE|TURN)|\$\s*SET)\b/i;
const COMMENT_MARK = /^(?:\*>|[*/]) ?/;

/** Whether a directive chooses among lines, as >>IF does. */
export const isConditional = ({ text }: Word): boolean => CONDITIONAL.test(text);

const listings = new WeakMap<SourceFile, Listing>();

export class Listing {
  /** The file's words, without those of debugging lines. */
  readonly words: Word[] = [];
  readonly directives: Word[] = [];
  /** The words of each debugging line. */
  readonly debugging = new Map<number, Word[]>();
  private readonly worded = new Set<number>();

  private constructor(readonly source: SourceFile) {
    let list = this.words;
    for (const token of scan(source)) {
      if (token.kind === "debugging") this.debugging.set(token.line, (list = []));
      else if (token.kind === "end-debugging") list = this.words;
      else if (token.kind === "directive") this.directives.push(token);
      else if (!/annotation$|^unknown-indicator$/.test(token.kind)) list.push(token);
    }
    for (const { line, endLine } of this.words) {
      this.worded.add(line).add(endLine);
      for (let inner = line + 1; inner < endLine; inner++)
        if (this.kindOf(inner) === "continuation") this.worded.add(inner);
    }
  }

  static of(source: SourceFile): Listing {
    return getOrInsert(listings, source, () => new Listing(source));
  }

  /** The place after the last line. */
  get end(): Place {
    return { line: this.source.lines.length + 1, column: 1 };
  }

  kindOf(line: number): Line["kind"] {
    return lineAt(this.source, line).kind;
  }

  hasWords(line: number): boolean {
    return this.worded.has(line);
  }

  /** Whether a `*>` comment follows the code of the line. */
  hasComment(line: number): boolean {
    return !!this.source.lines[line - 1]?.includes("*>") && new Frame(this.source, line).hasComment;
  }

  /** The first of the comments and blank lines directly above a line. */
  topOf(line: number): number {
    let top = line;
    for (; top > 1; top--) {
      const { kind, text } = lineAt(this.source, top - 1);
      // A line that a letter in column 7 leaves out is code for another build.
      const isComment = kind === "comment" && COMMENT_MARK.test(text);
      if (!isComment && kind !== "blank" && kind !== "annotation") break;
    }
    return top;
  }

  /** The text of the comments directly above a line, without their marks. */
  commentsAbove(line: number): string[] {
    const top = this.topOf(line);
    return Array.from({ length: line - top }, (_, offset) => lineAt(this.source, top + offset))
      .filter(({ kind }) => kind === "comment")
      .map(({ text }) => text.trimEnd().replace(COMMENT_MARK, ""));
  }

  /** The option cards above a line, and the directives there that set options, as they stand. */
  optionsAbove(line: number): string[] {
    return this.source.lines.slice(0, line - 1).filter((raw, index) => {
      const { kind, text } = lineAt(this.source, index + 1);
      return kind === "directive"
        ? SETS_OPTIONS.test(text)
        : kind !== "comment" && OPTION_CARD.test(raw);
    });
  }

  setsFormat(line: number): boolean {
    return formatSetBy(lineAt(this.source, line)) !== undefined;
  }

  /** The columns of headers and of statements, unless the format leaves them free. */
  areasAt(line: number): { readonly a: number; readonly b: number } | undefined {
    return formatAt(this.source, line) === "free" ? undefined : { a: AREA_A + 1, b: AREA_B + 1 };
  }

  /** The index of the first word that starts at the place or after it. */
  indexFrom(place: Place): number {
    return firstPassing(0, this.words.length, (at) => byPlace(this.words[at]!, place) >= 0);
  }

  between(from: Place, to: Place): Word[] {
    return this.words.slice(this.indexFrom(from), this.indexFrom(to));
  }

  wordsOf({ at, end }: Node): Word[] {
    return this.between(at, placeAfter(end));
  }

  wordAfter(extent: Extent): Word | undefined {
    return this.words[this.indexFrom(placeAfter(extent))];
  }

  wordBefore(place: Place): Word | undefined {
    return this.words[this.indexFrom(place) - 1];
  }

  startsLine(place: Place): boolean {
    return (this.wordBefore(place)?.endLine ?? 0) < place.line;
  }

  /** Where the text after a word starts: at the next word of its line, or else on the next line. */
  restAfter(extent: Extent): Place {
    const next = this.wordAfter(extent);
    return next?.line === extent.endLine ? next : { line: extent.endLine + 1, column: 1 };
  }

  /**
   * Where the text that belongs to a header starts. The comments above it do, but for those that
   * touch the code before and are parted from the header by a blank line.
   */
  startOf(header: Place): Place {
    if (!this.startsLine(header)) return header;
    let [line, blank] = [header.line, 0];
    const isNote = (each: number): boolean =>
      each > 0 && !this.hasWords(each) && !/debugging|directive/.test(this.kindOf(each));
    for (; isNote(line - 1); line--) if (this.kindOf(line - 1) === "blank") blank = line - 1;
    let isAnnotated = false;
    for (let each = line; each < blank; each++) isAnnotated ||= this.kindOf(each) === "annotation";
    return { line: blank === 0 || isAnnotated ? line : blank, column: 1 };
  }

  /** An expression or a condition, with the brackets that its first and last words leave out. */
  balanced(node: Node): Node {
    let [depth, lowest] = [0, 0];
    const words = this.wordsOf(node);
    for (const { text } of words) {
      depth += Number(text === "(") - Number(text === ")");
      lowest = Math.min(lowest, depth);
    }
    const first = this.indexFrom(node.at);
    const [at, end] = [first + lowest, first + words.length - 1 + depth - lowest];
    return { at: this.words[at] ?? node.at, end: this.words[end] ?? node.end };
  }

  /** Whether one pair of brackets holds all of it. */
  isBracketed(node: Node): boolean {
    let depth = 0;
    const inner = this.wordsOf(node).slice(0, -1);
    const stays = ({ text }: Word): boolean =>
      (depth += Number(text === "(") - Number(text === ")")) > 0;
    return inner.length > 0 && inner.every(stays);
  }
}
