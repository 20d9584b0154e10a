/** Breaks the parts of a statement's head into rows that fit within the margin. */
import { formatAt } from "../source/quote.js";
import type { Node } from "../tree/location.js";
import { type CodeBlock, isExcerpt, LINE_BREAK } from "./blocks.js";
import { inCaseOf } from "./case.js";
import { Frame, type Row, WORDS } from "./frame.js";
import type { Listing } from "./listing.js";

/** A row, with the line that its first old text is from; or a line with no code, within the head. */
export type Flowed = (Row & { readonly line?: number }) | { readonly note: number };

interface Draft {
  readonly column: number;
  text: string;
  line?: number;
  readonly isContinuation?: boolean;
  /** It may be neither shifted nor wrapped. */
  readonly isRigid?: boolean;
}

const HANGING = 4;

const bytesIn = (text: string): number => new TextEncoder().encode(text).length;

/** The rows of a node's lines in their own columns. One with no code has no row. */
export function rowsOf(listing: Listing, { at, end }: Node): { line: number; row?: Row }[] {
  return Array.from({ length: end.endLine - at.line + 1 }, (_, index) => {
    const line = at.line + index;
    if (!listing.hasWords(line)) return { line };
    const frame = new Frame(listing.source, line);
    const to = line === end.endLine ? end.endColumn : Infinity;
    const row = frame.slice(index === 0 ? at.column : 1, to);
    return { line, row: { ...row, isContinuation: index > 0 && frame.isContinuation } };
  });
}

class Flow {
  private readonly drafts: (Draft | { note: number })[] = [];
  private open: Draft;

  constructor(
    private readonly listing: Listing,
    private readonly blank: Frame,
    private readonly block: CodeBlock,
  ) {
    this.open = this.start({ column: block.column, text: "" });
  }

  rows(): Flowed[] {
    for (const part of this.block.parts) {
      if (isExcerpt(part)) this.excerpt(part);
      else if (part === LINE_BREAK) this.hang();
      else this.add(typeof part === "string" ? inCaseOf(this.listing.source, part) : part.exact);
    }
    const [first] = this.drafts as [Draft];
    first.line ??= this.block.replaces?.line;
    return this.drafts.flatMap((draft) => ("note" in draft ? [draft] : this.fitted(draft)));
  }

  private start(draft: Draft): Draft {
    this.drafts.push(draft);
    return (this.open = draft);
  }

  private hang(): void {
    this.start({ column: this.block.column + HANGING, text: "" });
  }

  private add(text: string): void {
    const { isRigid, column, text: old } = this.open;
    if (isRigid && column - 1 + bytesIn(old + text) > this.blank.margin) this.hang();
    this.open.text += this.open.text === "" ? text.trimStart() : text;
  }

  /**
   * A continued literal depends on its columns, and an SQL comment on the end of its line. Compilers
   * count a fixed line's columns in bytes, so wide characters must not be pushed to the right.
   */
  private isRigid(node: Node, rows: readonly Row[]): boolean {
    const { source } = this.listing;
    const isExec = /^EXEC/.test(this.listing.wordsOf(node)[0]?.text ?? "");
    const countsBytes =
      /^utf-?8/i.test(source.encoding) && formatAt(source, node.at.line) === "fixed";
    return rows.some(
      ({ text, isContinuation }) =>
        isContinuation ||
        (isExec && /--|\/\*/.test(text)) ||
        (countsBytes && bytesIn(text) > text.length) ||
        text.match(WORDS)?.some(({ length }) => length > this.blank.room),
    );
  }

  private excerpt(node: Node): void {
    const lines = rowsOf(this.listing, node);
    const isRigid = this.isRigid(
      node,
      lines.flatMap(({ row }) => row ?? []),
    );
    if (this.open.isRigid) this.hang();
    const { column: left } = this.block;
    const shift = this.open.column + this.open.text.length - node.at.column;
    for (const { line, row } of lines) {
      if (!row) this.drafts.push({ note: line });
      else if (isRigid) this.start({ ...row, line, isRigid });
      else if (line === node.at.line) {
        this.open.text += row.text;
        this.open.line ??= line;
      } else {
        const shifted = row.column + shift;
        const last = new Frame(this.listing.source, line).margin + 1 - row.text.length;
        const column = Math.min(shifted, Math.max(last, left + HANGING));
        this.start({ column: shifted < left ? left + HANGING : column, text: row.text, line });
      }
    }
  }

  private fitted({ isRigid, line, ...row }: Draft): Flowed[] {
    if (row.text.trim() === "") return [];
    if (isRigid) return [{ ...row, line }];
    const frame = line === undefined ? this.blank : new Frame(this.listing.source, line);
    // A literal that fills a line leaves no room for the bracket or the period that touches it.
    const text = row.text
      .trimEnd()
      .replace(WORDS, (word) =>
        word.length > frame.room ? word.replace(/^\(+/, "$& ").replace(/[).]+$/, " $&") : word,
      );
    const [first, ...rest] = frame.wrap({ column: row.column, text });
    return [{ ...first!, line }, ...rest];
  }
}

/** `blank` is the frame of an empty line in the format in force. */
export const flowed = (listing: Listing, blank: Frame, block: CodeBlock): Flowed[] =>
  new Flow(listing, blank, block).rows();
