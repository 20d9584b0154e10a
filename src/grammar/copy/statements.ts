import { Unreadable } from "../build/values.js";
import { isWord, kindAt, type Token, tokenAt, unquoted } from "../token/token.js";
import { expectedMessage } from "../parse/expected.js";

/** One `pattern BY text` of COPY or REPLACE. */
export interface Replacement {
  readonly part: "whole" | "LEADING" | "TRAILING";
  readonly pattern: readonly Token[];
  readonly by: readonly Token[];
  /** The COPY or REPLACE word. */
  readonly at: Token;
}

export interface CopyStatement {
  readonly at: Token;
  readonly name: string;
  readonly library?: string;
  readonly replacements: readonly Replacement[];
}

export interface ReplaceStatement {
  /** `set` takes the place of those in force, `also` adds to them, and `last-off` drops the latest. */
  readonly action: "set" | "also" | "last-off";
  readonly replacements: readonly Replacement[];
}

const AFTER_REPLACE = new Set(["==", "OFF", "ALSO", "LAST", "LEADING", "TRAILING"]);

/** Tells the statement from SQL's REPLACE function, and from an item of that name. */
export function startsReplace(words: readonly Token[], index: number): boolean {
  return kindAt(words, index) === "REPLACE" && AFTER_REPLACE.has(kindAt(words, index + 1));
}

/**
 * Reads one COPY, INCLUDE or REPLACE statement, and leaves `index` after it. Their operands are
 * arbitrary runs of text words, which no grammar of token kinds describes. Every loop takes a word
 * at each turn, and stops at the end of the text.
 */
export class LibraryStatementReader {
  private readonly at: Token;

  constructor(
    private readonly words: readonly Token[],
    public index: number,
  ) {
    this.at = this.take();
  }

  copy(): CopyStatement {
    const name = this.fileName();
    const library = this.skip("OF", "IN") ? this.fileName() : undefined;
    if (this.skip("SUPPRESS")) this.skip("PRINTING");
    const replacements = this.skip("REPLACING") ? this.replacements() : [];
    this.skip(".", "dot");
    return { at: this.at, name, library, replacements };
  }

  /** `EXEC SQL INCLUDE name END-EXEC`. Its period, if any, belongs to the text around it. */
  include(): CopyStatement {
    this.index += 2;
    const name = this.fileName();
    this.expect("END-EXEC", "END-EXEC");
    return { at: this.at, name, replacements: [] };
  }

  replace(): ReplaceStatement {
    const action = this.skip("ALSO") ? "also" : this.skip("LAST") ? "last-off" : "set";
    const replacements = this.skip("OFF") ? [] : this.replacements();
    this.skip(".", "dot");
    return { action, replacements };
  }

  /** After a fault, passes over what is left of the statement. */
  recover(): void {
    while (this.peek().kind !== "end" && this.take().kind !== ".");
  }

  private peek(): Token {
    return tokenAt(this.words, this.index);
  }

  private take(): Token {
    return tokenAt(this.words, this.index++);
  }

  private skip(...kinds: readonly string[]): boolean {
    while ([",", ";", "annotation"].includes(this.peek().kind)) this.index++;
    const found = kinds.includes(this.peek().kind);
    if (found) this.index++;
    return found;
  }

  private fault(expected: string): Unreadable {
    const found = this.peek();
    return new Unreadable(found.kind === "end" ? this.at : found, expectedMessage(expected, found));
  }

  private expect(kind: string, description: string): void {
    if (!this.skip(kind)) throw this.fault(description);
  }

  /** The words up to the next space. */
  private run(): Token[] {
    const run = [this.take()];
    while (!this.peek().spaced && ![".", ",", ";", "=="].includes(this.peek().kind)) {
      run.push(this.take());
    }
    return run;
  }

  private fileName(): string {
    const { kind } = this.peek();
    if (kind === "text") return unquoted(this.take().text).trim();
    if (kind === "." || kind === "end" || kind === "unclosed")
      throw this.fault("a copybook's name");
    return this.run()
      .map((word) => word.raw)
      .join("");
  }

  private replacements(): Replacement[] {
    const replacements: Replacement[] = [];
    do {
      const part = this.skip("LEADING") ? "LEADING" : this.skip("TRAILING") ? "TRAILING" : "whole";
      const start = this.peek();
      const pattern = this.operand();
      if (pattern.length === 0) throw new Unreadable(start, "Expected text to replace within ==.");
      this.expect("BY", "BY");
      this.skip();
      replacements.push({ part, pattern, by: this.operand(), at: this.at });
      this.skip();
    } while (![".", "dot", "end"].includes(this.peek().kind));
    return replacements;
  }

  /** Pseudo-text, a literal, or a word with its qualifiers and subscripts. */
  private operand(): Token[] {
    const from = this.index;
    if (this.peek().kind === "==") {
      for (this.index++; this.peek().kind !== "=="; this.index++) {
        if (this.peek().kind !== "end") continue;
        this.index = from;
        throw new Unreadable(this.peek(), "Expected == to close this pseudo-text.");
      }
      const text = this.words.slice(from + 1, this.index++);
      return text.filter((word) => !/annotation|debugging/.test(word.kind));
    }
    if (this.peek().kind === "." || this.peek().kind === "end") throw this.fault("text to replace");
    if (isWord(tokenAt(this.run(), 0))) {
      while (["OF", "IN"].includes(this.peek().kind)) this.index += 2;
      const open = this.words.slice(from, this.index).filter(({ kind }) => "()".includes(kind));
      let depth = open.reduce((sum, { kind }) => sum + (kind === "(" ? 1 : -1), 0);
      while ((depth > 0 || this.peek().kind === "(") && ![".", "end"].includes(this.peek().kind)) {
        const { kind } = this.take();
        depth += kind === "(" ? 1 : kind === ")" ? -1 : 0;
      }
    }
    return this.words.slice(from, this.index);
  }
}
