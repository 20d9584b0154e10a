/** Tokens: the words and symbols of a program, each with its place. */
import type { AnnotationLine, Extent, Location, Name, Origin } from "../tree/location.js";

/** What a token is, apart from its place. */
export interface Lexeme {
  /**
   * A keyword or a symbol is its own kind. The other kinds are in lower case: name, integer,
   * number, signed, text, picture and so on.
   */
  readonly kind: string;
  /** In upper case, unless it is quoted. */
  readonly text: string;
  /** As written. */
  readonly raw: string;
  /** Whether a space or the start of a line comes before it. */
  readonly spaced: boolean;
}

/** A token is its own extent, so the tree points at tokens and copies no places. */
export interface Token extends Lexeme, Extent {
  /** Whether it starts a line above which a comment may be put. */
  readonly first: boolean;
  /** The annotation lines between it and the token before. */
  readonly annotations: readonly AnnotationLine[] | undefined;
}

/** Every token is made here, so that all have one shape and reading them stays fast. */
export function makeToken(
  lexeme: Lexeme,
  file: string,
  line: number,
  column: number,
  endLine: number,
  endColumn: number,
  first: boolean,
  origin?: Origin,
  annotations?: readonly AnnotationLine[],
): Token {
  const { kind, text, raw, spaced } = lexeme;
  // prettier-ignore
  return {
    file, line, column, endLine, endColumn, origin, kind, text, raw, spaced, first, annotations,
  };
}

/** A token that was brought by `origin`, and follows these annotations. */
export function brought(
  token: Token,
  origin: Origin | undefined,
  annotations: readonly AnnotationLine[] | undefined,
): Token {
  const { file, line, column, endLine, endColumn, first } = token;
  return makeToken(token, file, line, column, endLine, endColumn, first, origin, annotations);
}

/** A token in the place of the run from `first` to `last`. */
export function inPlaceOf(lexeme: Lexeme, first: Token, last: Token = first): Token {
  const { file, line, column, origin, annotations } = first;
  const { endLine, endColumn } = last.file === file ? last : first;
  return makeToken(
    lexeme,
    file,
    line,
    column,
    endLine,
    endColumn,
    first.first,
    origin,
    annotations,
  );
}

export function joined(first: Token, last: Token, kind: string, text: string, raw = text): Token {
  return inPlaceOf({ kind, text, raw, spaced: first.spaced }, first, last);
}

export function withKind(token: Token, kind: string): Token {
  return inPlaceOf({ kind, text: token.text, raw: token.raw, spaced: token.spaced }, token);
}

/** The annotations among some tokens. */
export function annotationsOf(tokens: readonly Token[]): readonly AnnotationLine[] | undefined {
  const found = tokens.flatMap((token) => token.annotations ?? []);
  return found.length > 0 ? found : undefined;
}

const NOTHING: Lexeme = { kind: "end", text: "", raw: "", spaced: true };

/** What reading past the last token gives. */
export const END: Token = makeToken(NOTHING, "", 1, 1, 1, 1, false);

export function tokenAt(tokens: readonly Token[], index: number): Token {
  return index >= 0 && index < tokens.length ? (tokens[index] as Token) : END;
}

export function kindAt(tokens: readonly Token[], index: number): string {
  return index >= 0 && index < tokens.length ? (tokens[index] as Token).kind : END.kind;
}

export function isWord(token: Token): boolean {
  return token.kind === "name" || /^[A-Z]/.test(token.kind);
}

export function locationOf({ file, line, column, origin }: Location): Location {
  return origin ? { file, line, column, origin } : { file, line, column };
}

/** The value of a quoted literal. */
export function unquoted(text: string): string {
  const start = text[0] === '"' || text[0] === "'" ? 0 : text.search(/["']/);
  const quote = text.charAt(start);
  const body = text.slice(start + 1, -1);
  return body.includes(quote) ? body.replaceAll(quote + quote, quote) : body;
}

export function nameOf(token: Token): Name {
  const text = token.kind === "text" ? unquoted(token.text).trim().toUpperCase() : token.text;
  return { text, at: token };
}
