/** A program's statements by paragraph, for the trials of its tests. */
import type { ProcedureRange, Statement } from "../../grammar/index.js";
import type { Program } from "../layout/program.js";
import { newMemo } from "../base/memo.js";

/** A window is a few lines, so a trial ends after this many statements, whatever loops it meets. */
export const MOST_STATEMENTS = 60;

const indexed = newMemo<Program, Paragraphs>();

export class Paragraphs {
  /** Those that are not nested in another, in the order of the source. */
  private readonly statements: Statement[] = [];
  /** For each of them: its place, and where its paragraph ends. */
  private readonly places = new Map<Statement, { place: number; end: number }>();
  /** For each name: where the first paragraph or section that has it starts, and the last ends. */
  private readonly extents = new Map<string, { start: number; end: number; firstEnd: number }>();

  private constructor({ unit }: Program) {
    for (const section of unit.sections) {
      for (const paragraph of section.paragraphs) {
        const own = paragraph.sentences.flatMap(({ statements }) => statements);
        const [start, end] = [this.statements.length, this.statements.length + own.length];
        for (const statement of own)
          this.places.set(statement, { place: this.statements.push(statement) - 1, end });
        for (const name of [paragraph.name, section.name]) {
          if (name)
            this.extents.set(name.text, {
              start,
              firstEnd: end,
              ...this.extents.get(name.text),
              end,
            });
        }
      }
    }
  }

  static of(program: Program): Paragraphs {
    return indexed.get(program) ?? indexed.set(program, new Paragraphs(program));
  }

  /** As many as a trial can come to. */
  statementsOf({ from, through = from }: ProcedureRange): Statement[] {
    const [first, last] = [this.extents.get(from.name), this.extents.get(through.name)];
    return first ? this.slice(first.start, Math.max(last?.end ?? 0, first.firstEnd)) : [];
  }

  /** What follows a statement in its paragraph, if it is not nested in another. */
  after(statement: Statement): Statement[] {
    const found = this.places.get(statement);
    return found ? this.slice(found.place + 1, found.end) : [];
  }

  private slice(start: number, end: number): Statement[] {
    return this.statements.slice(start, Math.min(end, start + MOST_STATEMENTS + 1));
  }
}
