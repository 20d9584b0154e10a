/** The parts of a line around its program text, and how new text is fitted between them. */
import { seemsToRunOn } from "../source/format.js";
import { AREA_B, classifyLine, endOfText, expandTabs, INDICATOR, MARGIN } from "../source/lines.js";
import { formatAt } from "../source/quote.js";
import type { SourceFile } from "../tree/source.js";

/** Text that cannot be written in a file's format. The message names the cause. */
export class Unwritable extends Error {}

/** Where the format sets no margin, new lines are still kept readable. */
const OPEN_MARGIN = 100;
export const WORDS = /(?:'[^']*'|"[^"]*"|\S)+/g;

/** Text from a column on. Columns count from 1. */
export interface Row {
  readonly column: number;
  readonly text: string;
  /** It goes on with a literal or a word of the line before. */
  readonly isContinuation?: boolean;
}

export class Frame {
  /** The line with its tabs expanded. */
  readonly line: string;
  readonly isCode: boolean;
  /** The column of its first word, and one past its last. */
  readonly first: number;
  readonly end: number;
  readonly isContinuation: boolean;
  readonly margin: number;
  private readonly isFree: boolean;
  /** As `end`, but past the spaces of a literal that is left open. */
  private readonly limit: number;
  private readonly indicator: string;
  private readonly comment: string;
  private readonly tag: string;

  constructor(source: SourceFile, number: number, raw = source.lines[number - 1] ?? "") {
    const format = formatAt(source, number);
    this.line = expandTabs(raw);
    const { kind, text, offset } = classifyLine(this.line, format);
    this.isFree = format === "free";
    this.isCode = kind === "code" || kind === "continuation" || kind === "debugging";
    const code = this.isCode ? text.slice(0, endOfText(text).commentAt).trimEnd() : "";
    this.first = offset + 1;
    this.end = this.first + code.length;
    this.limit = this.isCode && endOfText(text).quote ? this.first + text.length : this.end;
    this.isContinuation = kind === "continuation";
    this.comment = this.isCode ? text.slice(code.length).trimEnd() : "";
    this.tag = format === "fixed" ? this.line.slice(MARGIN) : "";
    this.indicator = kind === "debugging" ? "D" : " ";
    const open = source.recordLength ?? Math.max(OPEN_MARGIN, this.line.length);
    this.margin = format === "fixed" ? MARGIN : open;
  }

  get hasComment(): boolean {
    return this.comment !== "";
  }

  /** The length of the longest word that a new line can hold. */
  get room(): number {
    return this.margin - (this.isFree ? 0 : AREA_B);
  }

  /** Its program text from one column up to another. */
  slice(from: number, to: number): Row {
    const column = Math.max(from, this.first);
    return { column, text: this.line.slice(column - 1, Math.min(to, this.limit) - 1) };
  }

  /** A row that passes the margin goes on over further rows, further in. */
  wrap(row: Row): Row[] {
    const fits = ({ column, text }: Row): boolean => column - 1 + text.length <= this.margin;
    if (fits(row)) return [row];
    const rows: Row[] = [];
    for (const word of row.text.match(WORDS) ?? []) {
      const last = rows.at(-1);
      const longer = last && { column: last.column, text: `${last.text} ${word}` };
      if (longer && fits(longer)) {
        rows[rows.length - 1] = longer;
        continue;
      }
      const wanted = last ? row.column + 4 : row.column;
      const column = Math.min(wanted, this.margin + 1 - word.length);
      if (column < Math.min(wanted, this.isFree ? 1 : AREA_B + 1)) {
        throw new Unwritable(`${word.slice(0, 20)}… would be too long for a line`);
      }
      rows.push({ column, text: word });
    }
    return rows;
  }

  /** A new line, with nothing in its sequence area. */
  fresh({ column, text, isContinuation }: Row): string {
    const lead = this.isFree
      ? this.indicator === "D"
        ? ">>D "
        : ""
      : " ".repeat(INDICATOR) + (isContinuation ? "-" : this.indicator);
    return lead.padEnd(column - 1) + text;
  }

  /** The line itself with other text. Its sequence number, comment and tag stay. */
  refilled(row: Row): string[] {
    const lead = this.isFree
      ? this.fresh(row)
      : this.line.slice(0, INDICATOR) + this.fresh(row).slice(INDICATOR);
    const fits = lead.length + this.comment.length <= this.margin;
    const text = fits ? lead + this.comment : lead;
    const own = this.tagged(text);
    return fits ? own : [this.commentLine(this.comment.trim().slice(2), row.column), ...own];
  }

  /** A tag that would now read as more of the text goes on a comment line above. */
  private tagged(text: string): string[] {
    if (this.tag.trim() === "") return [text];
    const line = text.padEnd(MARGIN) + this.tag;
    if (!seemsToRunOn(line) || seemsToRunOn(this.line) || endOfText(text).quote) return [line];
    return [this.commentLine("", 1).padEnd(MARGIN) + this.tag, text];
  }

  /** The line with its code blanked out, and its comment where it was. */
  withoutCode(): string {
    const start = this.isFree ? "" : this.line.slice(0, INDICATOR);
    return start.padEnd(this.end - 1) + this.line.slice(this.end - 1);
  }

  /** As `refilled`, but its comment keeps its column, or else the line above. */
  holding(row: Row): string[] {
    if (!this.hasComment) return this.refilled(row);
    const [rest, text] = [this.withoutCode(), this.fresh(row)];
    const commentAt = this.end - 1 + this.comment.search(/\S/);
    const skipped = this.isFree ? 0 : INDICATOR;
    if (text.length < commentAt)
      return [rest.slice(0, skipped) + text.slice(skipped) + rest.slice(text.length)];
    const fits = text.length + this.comment.length <= this.margin && this.tag.trim() === "";
    return fits ? this.refilled(row) : [rest, text];
  }

  /** Some of its code as a comment. A fixed line's text keeps its columns. */
  commentedOut({ column, text }: Row): string {
    const lead = this.isFree ? "" : " ".repeat(column - 2 - INDICATOR);
    return this.commentLine(this.isFree ? ` ${text}` : lead + text, column).trimEnd();
  }

  commentLine(text: string, column: number): string {
    return this.isFree ? `${" ".repeat(column - 1)}*>${text}` : `${" ".repeat(INDICATOR)}*${text}`;
  }
}
