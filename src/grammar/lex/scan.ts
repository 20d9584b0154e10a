import {
  ANNOTATION_MARK,
  classifyLine,
  endOfText,
  formatSetBy,
  type Line,
  OPTION_CARD,
} from "../source/lines.js";
import { checkpoint } from "../base/checkpoint.js";
import type { SourceFile, SourceFormat } from "../tree/source.js";
import { commentEntryIn, endOfCommentEntry } from "./comment-entry.js";
import { continuedTokens, type NumberedLine } from "./continuation.js";
import { lexemesOf } from "./lexer.js";
import { makeToken, type Token } from "../token/token.js";

const LISTING_CONTROL =
  /^(?:(?:EJECT|SKIP[123]|TITLE\s+(?:"[^"]*"|'[^']*'))\s*\.?\s*$|\*(?:CBL|CONTROL)\s)/i;
/** Librarian's, Panvalet's and HP's forms of COPY. */
const INCLUDE = /^(?:-INC|\+\+INCLUDE|\$INCLUDE)\s+([\w$#@/.-]*[\w$#@])/i;
const FIRST_DIGIT = "0".charCodeAt(0);
const OPENS_IDENTIFICATION =
  /^(?:ID(?:ENTIFICATION)?\s+DIVISION|PROGRAM-ID(?![\w-])|(?:FUNCTION|CLASS|INTERFACE|METHOD)-ID\s*\.\s*[\w"'])/i;
const LEAVES_IDENTIFICATION = /\b(?:ENVIRONMENT|DATA|PROCEDURE)\s+DIVISION|\sSECTION\s*\./i;

/**
 * Turns the lines of a file into tokens. What depends on the program that the file is read into
 * is left as a token for `expand` to act on: `annotation`, `misplaced-annotation`, `directive`,
 * `debugging` and `end-debugging`, and `unknown-indicator`.
 */
class Scanner {
  private readonly tokens: Token[] = [];
  private format: SourceFormat;
  private index = 0;
  private sawCode = false;
  private inIdentification = false;
  /** The index of the line after the latest comment entry. */
  private commentEnd = 0;

  constructor(private readonly source: SourceFile) {
    this.format = source.format;
  }

  run(): Token[] {
    for (let ahead = this.lineAt(0); this.index < this.source.lines.length;) {
      checkpoint();
      const line = ahead;
      const number = ++this.index;
      this.format = formatSetBy(line) ?? this.format;
      ahead = this.lineAt(number);
      if (this.isPassedOver(line, number)) continue;
      if (line.kind === "annotation") this.annotation(line, number);
      else if (line.kind === "directive" || line.kind === "unknown-indicator") {
        this.mark(line.kind, line.text, number, line.offset);
      } else {
        this.code(line, number, ahead);
        if (this.index !== number) ahead = this.lineAt(this.index);
      }
    }
    return this.tokens;
  }

  private lineAt(index: number): Line {
    const raw = this.source.lines[index] ?? "";
    const line = classifyLine(raw, this.format);
    const isCode = line.kind === "code" || line.kind === "directive";
    const text = raw[0] === "-" ? raw : isCode ? line.text : "";
    // All three forms start with a sign, and signs come before the digits.
    const include = text.charCodeAt(0) < FIRST_DIGIT && INCLUDE.exec(text);
    if (!include) return line;
    return {
      kind: "code",
      text: `COPY "${include[1]}".`,
      offset: raw[0] === "-" ? 0 : line.offset,
    };
  }

  /** Comments, comment entries and option cards. */
  private isPassedOver(line: Line, number: number): boolean {
    if (line.kind === "blank" || line.kind === "comment") return true;
    if (line.kind === "annotation" || line.kind === "directive") return false;
    if (!this.sawCode && OPTION_CARD.test(this.source.lines[number - 1] ?? "")) return true;
    return number <= this.commentEnd;
  }

  /** The text of a line without the comment entry that starts in it, if one does. */
  private beforeCommentEntry(text: string, number: number): string {
    this.inIdentification ||= OPENS_IDENTIFICATION.test(text);
    if (!this.inIdentification) return text;
    const start = commentEntryIn(text);
    const code = start < 0 ? text : text.slice(0, start);
    if (LEAVES_IDENTIFICATION.test(code)) {
      this.inIdentification = false;
      return text;
    }
    if (start >= 0) {
      const { format, source } = this;
      const lineAt = (index: number): Line => this.lineAt(index);
      this.commentEnd = endOfCommentEntry(lineAt, number - 1, source.lines.length, format);
    }
    return code;
  }

  private mark(kind: string, text: string, line: number, offset: number): void {
    const lexeme = { kind, text, raw: text, spaced: true };
    const [column, end] = [offset + 1, offset + 1 + text.length];
    this.tokens.push(makeToken(lexeme, this.source.path, line, column, line, end, false));
  }

  private annotation(line: Line, number: number): void {
    this.mark("annotation", line.text.replace(ANNOTATION_MARK, "").trim(), number, line.offset);
  }

  /** Takes the continuation lines that come next, and the comments among them. */
  private takeContinuations(): NumberedLine[] {
    const taken: NumberedLine[] = [];
    for (let index = this.index; index < this.source.lines.length; index++) {
      const line = this.lineAt(index);
      if (line.kind === "continuation") {
        for (; this.index < index; this.index++) {
          const between = this.lineAt(this.index);
          if (between.kind === "annotation") this.annotation(between, this.index + 1);
        }
        taken.push({ ...line, number: ++this.index });
      } else if (line.kind !== "blank" && line.kind !== "comment" && line.kind !== "annotation") {
        break;
      }
    }
    return taken;
  }

  private code(line: Line, number: number, ahead: Line): void {
    const { tokens } = this;
    const { path } = this.source;
    const text = this.beforeCommentEntry(line.text.trimEnd(), number);
    if (text === "") return;
    const lexemes = lexemesOf(text);
    if ((lexemes.length <= 3 || text[0] === "*") && LISTING_CONTROL.test(text)) return;
    this.sawCode = true;
    const continuations = ahead.kind === "code" ? undefined : this.takeContinuations();
    if (line.kind === "debugging") this.mark("debugging", "", number, line.offset);
    if (continuations?.length) {
      const lines = [{ ...line, number }, ...continuations];
      for (const token of continuedTokens(path, lines)) tokens.push(token);
    } else {
      let first = line.kind !== "continuation";
      for (const lexeme of lexemes) {
        const column = line.offset + lexeme.offset + 1;
        const end = column + lexeme.raw.length;
        tokens.push(makeToken(lexeme, path, number, column, number, end, first));
        first = false;
      }
    }
    if (line.kind === "debugging") this.mark("end-debugging", "", number, line.offset);
    if (text.includes("*>")) {
      const { commentAt } = endOfText(text);
      if (ANNOTATION_MARK.test(text.slice(commentAt))) {
        this.mark("misplaced-annotation", "", number, line.offset + commentAt);
      }
    }
  }
}

export function scan(source: SourceFile): readonly Token[] {
  return new Scanner(source).run();
}
