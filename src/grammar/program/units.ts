/** Reads a file's tokens into programs, functions, classes and methods, division by division. */
import { nameAfterFile, plainHeader, type UnitHeader, unitKindOf } from "../build/declarations.js";
import { isWord, joined, kindAt, nameOf, type Token, tokenAt } from "../token/token.js";
import { LimitReached, LIMITS } from "../base/limits.js";
import type { AnnotationLine } from "../tree/location.js";
import type { Unit } from "../tree/program.js";
import type { SourceFile } from "../tree/source.js";
import type { Cursor } from "./cursor.js";
import { readDataSection } from "./data.js";
import { UnitDraft } from "./draft.js";
import {
  DATA_SECTIONS,
  endsUnit,
  ENVIRONMENT_PARAGRAPHS,
  startsOptions,
  startsPart,
  startsSection,
  UNIT_WORDS,
} from "./headers.js";
import { addImplicitData } from "./implicit.js";
import { readProcedureHeader, readProcedures } from "./procedure.js";
import { startsBareProcedures, startsRecord } from "./recovery.js";

const PASSIVE_HEADERS =
  /^(?:ID|IDENTIFICATION|ENVIRONMENT|DATA|CONFIGURATION|INPUT-OUTPUT|OBJECT)$/;

export class UnitReader {
  /** The built-in copybooks that were used with no COPY. */
  readonly implicit = new Set<SourceFile>();
  private readonly outermost: UnitDraft[] = [];
  private unit: UnitDraft | undefined;
  private depth = 0;

  private searched = 0;

  /** `trailing` are the `*@` lines after the last word. Without it, the file has none at all. */
  constructor(
    private readonly cursor: Cursor,
    private readonly trailing?: readonly AnnotationLine[],
  ) {}

  /** The units read so far. */
  units(): Unit[] {
    return this.outermost.flatMap((draft) => draft.finish());
  }

  read(): void {
    const { cursor } = this;
    for (;;) {
      for (const { name } of cursor.takeGaps()) this.unit?.missingCopybooks.push({ name });
      if (this.trailing) this.takeAssertions(this.trailing);
      if (cursor.kind() === "end") return;
      if (cursor.take(".")) continue;
      if (this.isHeader()) this.unit?.headers.push(nameOf(cursor.peek()));
      if (UNIT_WORDS.has(cursor.kind())) this.open();
      else if (endsUnit(cursor.tokens, cursor.index)) this.close();
      else if (this.isHeader() && PASSIVE_HEADERS.test(cursor.peek().text)) this.passHeader();
      else if (this.unit) this.readPart(this.unit);
      else this.openUnnamed();
    }
  }

  /** Gives the open unit the `*@` lines so far. Those outside any unit wait for the next. */
  private takeAssertions(trailing: readonly AnnotationLine[]): void {
    const { tokens, index } = this.cursor;
    const unit = this.unit ?? (index < tokens.length ? undefined : this.outermost.at(-1));
    for (; unit && this.searched <= Math.min(index, tokens.length); this.searched++) {
      const ahead = tokens[this.searched];
      const lines = ahead ? ahead.annotations?.filter(({ isAssertion }) => isAssertion) : trailing;
      const behind = tokens.slice(Math.max(this.searched - 2, 0), this.searched).reverse();
      if (lines?.length) unit.assertions.push({ lines, behind, ahead });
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
      readProcedureHeader(cursor, unit);
      this.readProcedures(unit, from);
    } else if (ENVIRONMENT_PARAGRAPHS.has(kind)) {
      if (kind === "FILE-CONTROL" || kind === "SELECT") unit.fileControl ??= cursor.peek();
      this.readEnvironmentParagraph(unit);
    } else if (startsOptions(cursor.tokens, cursor.index)) {
      if (kind !== "OPTIONS") unit.openHalf = kind === "FACTORY" ? "factory" : "object";
      const to = cursor.scanTo(startsPart);
      unit.declarations.push(...(cursor.pieceWithoutPeriods("optionsParagraph", to) ?? []));
    } else {
      this.recover(unit);
    }
  }

  private readEnvironmentParagraph(unit: UnitDraft): void {
    const { cursor } = this;
    const to = cursor.scanTo(startsPart);
    for (const each of cursor.pieceWithoutPeriods("environmentEntry", to) ?? []) {
      if (each.kind === "select") cursor.declare(each.file.name.text);
      else if (each.kind === "name" || each.kind === "function") cursor.declare(each.name);
      unit.declarations.push(each);
    }
  }

  /** `from` is where the division starts, with its header. */
  private readProcedures(unit: UnitDraft, from = this.cursor.index): void {
    const { cursor } = this;
    readProcedures(cursor, unit);
    unit.afterProcedures = cursor.tokens[cursor.index];
    const used = cursor.tokens.slice(from, cursor.index);
    for (const source of addImplicitData(unit, used)) this.implicit.add(source);
  }

  /** Reports what stands in the place of a header, and goes on at the next thing that is known. */
  private recover(unit: UnitDraft): void {
    const { cursor } = this;
    const { tokens } = cursor;
    const isKnown = (index: number): boolean =>
      startsRecord(tokens, index) || startsBareProcedures(tokens, index);
    // Some compilers take statements with nothing at all before them.
    if (cursor.index > 0) cursor.expected("a division, a section or one of their paragraphs");
    if (!isKnown(cursor.index)) {
      if (this.isHeader()) cursor.index++;
      cursor.index = cursor.scanTo((_, index) => startsPart(tokens, index) || isKnown(index));
    }
    if (startsRecord(tokens, cursor.index)) readDataSection(cursor, unit, "working-storage");
    else if (isKnown(cursor.index)) this.readProcedures(unit);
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
      while (touches(to) && (kindAt(tokens, to) !== "." || touches(to + 1))) {
        text += tokenAt(tokens, to++).text;
      }
      words.push(joined(first, tokenAt(tokens, to - 1), "name", text));
    }
    while (kindAt(tokens, to) !== "." && !startsPart(tokens, to)) {
      words.push(tokenAt(tokens, to++));
    }
    return { words, to };
  }

  private open(): void {
    const word = this.cursor.peek();
    const { words, to } = this.named(1);
    const name = nameOf(words[1] ?? joined(word, word, "name", "UNNAMED"));
    const unread = plainHeader(unitKindOf(word), name);
    this.begin(this.cursor.pieceOf("unitHeader", words, to) ?? unread);
  }

  /** Outside any unit. Only a file's first program may do without a PROGRAM-ID. */
  private openUnnamed(): void {
    const { cursor } = this;
    const { tokens, index } = cursor;
    const isProgram = startsPart(tokens, index) || startsBareProcedures(tokens, index);
    if (!isProgram || this.outermost.length > 0) cursor.expected("PROGRAM-ID");
    if (isProgram) this.begin(plainHeader("program", nameAfterFile(cursor.peek())));
    else cursor.index = cursor.scanTo(startsPart);
  }

  private begin(header: UnitHeader): void {
    if (++this.depth > LIMITS.unitDepth) {
      const message = `Programs are nested over ${LIMITS.unitDepth} deep here, which is the limit.`;
      throw new LimitReached(`${message} Look for a missing END PROGRAM.`, header.name.at);
    }
    const draft = new UnitDraft({ ...header, half: header.half ?? this.unit?.openHalf }, this.unit);
    (this.unit?.nested ?? this.outermost).push(draft);
    this.unit = draft;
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
