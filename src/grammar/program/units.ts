/** Reads a file's tokens into programs, functions, classes and methods, division by division. */
import { type UnitHeader, unitKindOf } from "../build/declarations.js";
import { isWord, joined, kindAt, nameOf, type Token, tokenAt } from "../lex/token.js";
import { LimitReached, LIMITS } from "../limits.js";
import type { Unit } from "../tree/program.js";
import type { SourceFile } from "../tree/source.js";
import type { Cursor } from "./cursor.js";
import { readDataSection } from "./data.js";
import { UnitDraft } from "./draft.js";
import {
  DATA_SECTIONS,
  endsUnit,
  ENVIRONMENT_PARAGRAPHS,
  startsEnvironmentParagraph,
  startsOptions,
  startsSection,
  UNIT_WORDS,
} from "./headers.js";
import { addImplicitData } from "./implicit.js";
import { readProcedureDivision } from "./procedure.js";

const PASSIVE_HEADERS =
  /^(?:ID|IDENTIFICATION|ENVIRONMENT|DATA|CONFIGURATION|INPUT-OUTPUT|OBJECT)$/;

function startsAnything(tokens: readonly Token[], index: number): boolean {
  return startsEnvironmentParagraph(tokens, index) || startsOptions(tokens, index);
}

export class UnitReader {
  /** The built-in copybooks that were used with no COPY. */
  readonly implicit = new Set<SourceFile>();
  private readonly outermost: UnitDraft[] = [];
  private unit: UnitDraft | undefined;
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  /** The units read so far. */
  units(): Unit[] {
    return this.outermost.flatMap((draft) => draft.finish());
  }

  read(): void {
    const { cursor } = this;
    for (;;) {
      for (const { name } of cursor.takeGaps()) this.unit?.missingCopybooks.push({ name });
      if (cursor.kind() === "end") return;
      if (cursor.take(".")) continue;
      if (UNIT_WORDS.has(cursor.kind())) this.open();
      else if (endsUnit(cursor.tokens, cursor.index)) this.close();
      else if (this.isHeader() && PASSIVE_HEADERS.test(cursor.peek().text)) this.passHeader();
      else this.readPart(this.unit ?? this.openUnnamed());
    }
  }

  private isHeader(): boolean {
    return /^(?:DIVISION|SECTION)$/.test(this.cursor.kind(1));
  }

  private passHeader(): void {
    const { cursor, unit } = this;
    const isData = cursor.kind() === "DATA";
    cursor.index += 2;
    // Compilers take entries with no section header as working storage.
    if (isData && unit) readDataSection(cursor, unit, "working-storage");
  }

  private readPart(unit: UnitDraft): void {
    const { cursor } = this;
    const { kind, text } = cursor.peek();
    const section = cursor.kind(1) === "SECTION" ? DATA_SECTIONS.get(text) : undefined;
    if (section) {
      cursor.index += 2;
      readDataSection(cursor, unit, section);
    } else if (kind === "PROCEDURE" && this.isHeader()) {
      const from = cursor.index;
      readProcedureDivision(cursor, unit);
      for (const source of addImplicitData(unit, cursor.tokens.slice(from, cursor.index))) {
        this.implicit.add(source);
      }
    } else if (ENVIRONMENT_PARAGRAPHS.has(kind)) {
      const declarations = cursor.pieceWithoutPeriods(
        "environmentEntry",
        cursor.scanTo(startsAnything),
      );
      for (const each of declarations ?? []) {
        if ("name" in each)
          cursor.declare(typeof each.name === "string" ? each.name : each.name.text);
        unit.declarations.push(each);
      }
    } else if (startsOptions(cursor.tokens, cursor.index)) {
      cursor.pieceWithoutPeriods("optionsParagraph", cursor.scanTo(startsAnything));
    } else {
      this.recover(unit);
    }
  }

  /** After a damaged header, what follows shows which part of the program it opened. */
  private recover(unit: UnitDraft): void {
    const { cursor } = this;
    cursor.expected("a division, a section or one of their paragraphs");
    const startsLevel = (tokens: readonly Token[], index: number): boolean =>
      kindAt(tokens, index - 1) === "." && /^(?:0?1|77|FD|SD)$/.test(tokenAt(tokens, index).text);
    if (!startsLevel(cursor.tokens, cursor.index)) {
      if (this.isHeader()) cursor.index++;
      cursor.index = cursor.scanTo(
        (tokens, index) => startsAnything(tokens, index) || startsLevel(tokens, index),
      );
    }
    if (startsLevel(cursor.tokens, cursor.index)) readDataSection(cursor, unit, "working-storage");
  }

  /** The words of a header or an end marker, with the name after the first `fixed` as one token. */
  private named(fixed: number): { words: Token[]; to: number } {
    const { tokens, index: from } = this.cursor;
    const words = tokens.slice(from, from + fixed);
    let to = from + fixed + Number(fixed === 1 && kindAt(tokens, from + 1) === ".");
    const first = tokenAt(tokens, to);
    if (
      (isWord(first) || first.kind === "integer") &&
      !startsSection(tokens, to) &&
      kindAt(tokens, to + 1) !== "PROPERTY"
    ) {
      let text = tokenAt(tokens, to++).text;
      // A name may be a keyword, or hold signs that no data name does.
      const touches = (index: number): boolean => !tokenAt(tokens, index).spaced;
      while (touches(to) && (kindAt(tokens, to) !== "." || touches(to + 1)))
        text += tokenAt(tokens, to++).text;
      words.push(joined(first, tokenAt(tokens, to - 1), "name", text));
    }
    while (kindAt(tokens, to) !== "." && !startsAnything(tokens, to))
      words.push(tokenAt(tokens, to++));
    return { words, to };
  }

  private open(): void {
    const word = this.cursor.peek();
    const { words, to } = this.named(1);
    const name = nameOf(words[1] ?? joined(word, word, "name", "UNNAMED"));
    const unread: UnitHeader = { kind: unitKindOf(word), name, common: false };
    this.begin(this.cursor.pieceOf("unitHeader", words, to) ?? unread);
  }

  private openUnnamed(): UnitDraft {
    const at = this.cursor.peek();
    this.cursor.expected("PROGRAM-ID");
    return this.begin({ kind: "program", name: { text: "UNNAMED", at }, common: false });
  }

  private begin(header: UnitHeader): UnitDraft {
    if (++this.depth > LIMITS.unitDepth) {
      const message = `Programs are nested over ${LIMITS.unitDepth} deep here, which is the limit.`;
      throw new LimitReached(`${message} Look for a missing END PROGRAM.`, header.name.at);
    }
    const draft = new UnitDraft(header, this.unit);
    (this.unit?.nested ?? this.outermost).push(draft);
    return (this.unit = draft);
  }

  private close(): void {
    const { cursor } = this;
    const [at, kind] = [cursor.peek(), cursor.kind(1)];
    const { words, to } = this.named(2);
    cursor.pieceOf("unitEnd", words, to);
    if (kind === "FACTORY" || kind === "OBJECT") return;
    const lineage: UnitDraft[] = [];
    for (let draft = this.unit; draft; draft = draft.outer) lineage.push(draft);
    const name = words[2] && nameOf(words[2]).text;
    const closed = lineage.find(({ header }) => header.name.text === name) ?? this.unit;
    if (!closed) return cursor.log.syntax(at, `Expected a ${kind}-ID before this END ${kind}.`);
    closed.closed = true;
    this.depth -= lineage.indexOf(closed) + 1;
    this.unit = closed.outer;
  }
}
