/** The parts of a line around its program text, and how new text is fitted between them. */
import { AREA_B, classifyLine, endOfText, expandTabs, INDICATOR, MARGIN } from "../source/lines.js";
import { formatAt } from "../source/quote.js";
import type { SourceFile } from "../tree/source.js";

/** Text that cannot be written in a file's format. The message names the cause. */
export class Unwritable extends Error {}

/** Where the format sets no margin, new lines are still kept readable. */
const OPEN_MARGIN = 100;
const WORDS = /(?:'[^']*'|"[^"]*"|\S)+/g;

/** Text from a column on. Columns count from 1. */
export interface Row {
  readonly column: number;
  readonly text: string;
}

export class Frame {
  /** The line with its tabs expanded. */
  readonly line: string;
  readonly isCode: boolean;
  /** The column of its first word, and one past its last. */
  readonly first: number;
  readonly end: number;
  private readonly isFree: boolean;
  private readonly margin: number;
  private readonly indicator: string;
  private readonly comment: string;
  private readonly tag: string;

  constructor(source: SourceFile, number: number) {
    const format = formatAt(source, number);
    this.line = expandTabs(source.lines[number - 1] ?? "");
    const { kind, text, offset } = classifyLine(this.line, format);
    this.isFree = format === "free";
    this.isCode = kind === "code" || kind === "continuation" || kind === "debugging";
    const code = this.isCode ? text.slice(0, endOfText(text).commentAt).trimEnd() : "";
    this.first = offset + 1;
    this.end = this.first + code.length;
    this.comment = this.isCode ? text.slice(code.length).trimEnd() : "";
    this.tag = format === "fixed" ? this.line.slice(MARGIN) : "";
    this.indicator = kind === "debugging" ? "D" : " ";
    const open = source.recordLength ?? Math.max(OPEN_MARGIN, this.line.length);
    this.margin = format === "fixed" ? MARGIN : open;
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
  fresh({ column, text }: Row): string {
    const lead = this.isFree
      ? this.indicator === "D"
        ? ">>D "
        : ""
      : " ".repeat(INDICATOR) + this.indicator;
    return lead.padEnd(column - 1) + text;
  }

  /** The line itself with other text. Its sequence number, comment and tag stay. */
  refilled(row: Row): string[] {
    const lead = this.isFree
      ? this.fresh(row)
      : this.line.slice(0, INDICATOR) + this.fresh(row).slice(INDICATOR);
    const fits = lead.length + this.comment.length <= this.margin;
    const text = fits ? lead + this.comment : lead;
    const own = this.tag.trim() === "" ? text : text.padEnd(MARGIN) + this.tag;
    return fits ? [own] : [this.commentLine(this.comment.trim().slice(2), row.column), own];
  }

  commentLine(text: string, column: number): string {
    return this.isFree ? `${" ".repeat(column - 1)}*>${text}` : `${" ".repeat(INDICATOR)}*${text}`;
  }
}
