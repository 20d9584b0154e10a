import { qualified } from "../build/expression.js";
import { NONE } from "../build/values.js";
import type { ErrorLog } from "../parse/errors.js";
import type { Gap } from "../lex/refine.js";
import { END, inPlaceOf, kindAt, type Token, tokenAt } from "../token/token.js";
import { expectedMessage } from "../parse/expected.js";
import { UNRESERVED } from "../parse/grammar.js";
import { Failure, parsePiece } from "../parse/piece.js";
import type { Pieces } from "../parse/pieces.js";
import type { Reference } from "../tree/expression.js";
import type { Annotated, AnnotationLine } from "../tree/location.js";

/** A place among a program's tokens, with what is known so far of its words. */
export class Cursor {
  index = 0;
  /** The keywords that the program declares as names. */
  readonly names = new Set<string>();
  /** The annotations that an entry or a statement has taken. */
  readonly claimed = new Set<AnnotationLine>();
  private gapsPassed = 0;

  constructor(
    readonly tokens: Token[],
    readonly log: ErrorLog,
    private readonly gaps: readonly Gap[] = [],
  ) {}

  peek(ahead = 0): Token {
    return tokenAt(this.tokens, this.index + ahead);
  }

  kind(ahead = 0): string {
    return kindAt(this.tokens, this.index + ahead);
  }

  /** Takes the next token if it is of this kind. */
  take(kind: string): Token | undefined {
    return this.kind() === kind ? this.tokens[this.index++] : undefined;
  }

  declare(name: string): void {
    if (UNRESERVED.has(name)) this.names.add(name);
  }

  /** The index of the first token after the next one at which `stops` holds, or of the end. */
  scanTo(stops: (tokens: readonly Token[], index: number) => boolean): number {
    let end = this.index + 1;
    while (end < this.tokens.length && !stops(this.tokens, end)) end++;
    return end;
  }

  /** Parses the tokens up to `to` and moves past them. A failure is reported, and gives nothing. */
  piece<Start extends keyof Pieces>(
    start: Start,
    to: number,
    names: ReadonlySet<string> = this.names,
  ): Pieces[Start] | undefined {
    return this.passed(parsePiece(start, this.tokens, this.index, to, names), to);
  }

  /** The same for a piece whose tokens were first put in order. */
  pieceOf<Start extends keyof Pieces>(
    start: Start,
    words: readonly Token[],
    to: number,
  ): Pieces[Start] | undefined {
    const stopper = [...words, tokenAt(this.tokens, to)];
    return this.passed(parsePiece(start, stopper, 0, words.length, this.names), to);
  }

  /** The same for a piece in which periods mean nothing. */
  pieceWithoutPeriods<Start extends keyof Pieces>(
    start: Start,
    to: number,
  ): Pieces[Start] | undefined {
    const words = this.tokens.slice(this.index, to).filter(({ kind }) => kind !== ".");
    return this.pieceOf(start, words, to);
  }

  private passed<Result>(result: Result | Failure, to: number): Result | undefined {
    const from = this.index;
    this.index = to;
    if (!(result instanceof Failure)) return result;
    // A copybook that is missing from the middle of a piece is the cause, and is reported already.
    if (!this.gaps.some(({ index }) => index > from && index <= to && this.endsAbruptly(index))) {
      this.log.add(result.error);
    }
    return undefined;
  }

  private endsAbruptly(index: number): boolean {
    return kindAt(this.tokens, index - 1) !== ".";
  }

  /** Reports that the next token is not what must come. */
  expected(what: string): void {
    const found = this.peek();
    const last = this.peek(-1);
    const afterLast = inPlaceOf(END, { ...last, line: last.endLine, column: last.endColumn });
    this.log.syntax(found === END ? afterLast : found, expectedMessage(what, found));
  }

  /** The place and the annotations of the tokens from `from` up to `to`. */
  annotated(from: number, to: number): Annotated {
    let annotations: readonly AnnotationLine[] = NONE;
    for (let index = from; index < to; index++) {
      const above = this.tokens[index]?.annotations?.filter(({ isAssertion }) => !isAssertion);
      if (!above) continue;
      annotations = [...annotations, ...above];
      for (const line of above) this.claimed.add(line);
    }
    const at = tokenAt(this.tokens, from);
    return { at, end: tokenAt(this.tokens, to - 1), annotations, startsLine: at.first };
  }

  /** The tokens from `from` up to `to` that could be names. */
  namesIn(from: number, to: number): Reference[] {
    return this.tokens
      .slice(from, to)
      .filter(({ kind }) => kind === "name" || this.names.has(kind))
      .map((word) => qualified(word, NONE, word, word));
  }

  /** The missing copybooks that stand before the next token and have not yet been given. */
  takeGaps(): readonly Gap[] {
    const from = this.gapsPassed;
    while ((this.gaps[this.gapsPassed]?.index ?? Infinity) <= this.index) this.gapsPassed++;
    return from === this.gapsPassed ? NONE : this.gaps.slice(from, this.gapsPassed);
  }
}
