/** Lays blocks out as lines. Each line's sequence number, tag and comment are written only once. */
import { codeOfLine } from "../source/quote.js";
import type { Node } from "../tree/location.js";
import type { LineEdit, SourceFile } from "../tree/source.js";
import { type Block, byPlace, type CodeBlock, isExcerpt, type Stretch } from "./blocks.js";
import { differences, type NewText } from "./differences.js";
import { Frame, type Row } from "./frame.js";
import { Listing } from "./listing.js";
import { flowed, rowsOf } from "./rows.js";

const COMMENT_WIDTH = 60;

class Composer {
  readonly lines: NewText[] = [];
  /** The lines whose frames have been written. */
  private readonly used = new Set<number>();
  private readonly listing: Listing;
  private blank: Frame;

  constructor(private readonly source: SourceFile) {
    this.listing = Listing.of(source);
    this.blank = new Frame(source, 1, "");
  }

  add(block: Block): void {
    switch (block.kind) {
      case "kept":
        return this.keep(block);
      case "code":
        return this.code(block);
      case "note":
        return this.note(block.line);
      case "disarmed":
        return this.disarm(block.line);
      case "retired":
        return this.retire(block);
      case "comment": {
        const pieces = block.text.match(
          new RegExp(`\\S(?:.{0,${COMMENT_WIDTH}}\\S)?(?!\\S)|\\S+`, "g"),
        );
        for (const text of pieces ?? [])
          this.write(this.blank.commentLine(` ${text}`, block.column));
        return;
      }
      case "blank":
        return this.write("");
    }
  }

  private write(...texts: string[]): void {
    for (const text of texts) this.lines.push({ text });
  }

  private whole(line: number): void {
    this.lines.push({ text: this.source.lines[line - 1]!, line });
    this.used.add(line);
  }

  private row(row: Row, line: number | undefined): void {
    if (line === undefined || this.used.has(line)) return this.write(this.blank.fresh(row));
    const frame = new Frame(this.source, line);
    const old = frame.slice(1, Infinity);
    const isSame = old.column === row.column && old.text === row.text;
    if (isSame && frame.isContinuation === !!row.isContinuation) return this.whole(line);
    this.used.add(line);
    this.write(...frame.holding(row));
  }

  private keep({ from, to }: Stretch): void {
    for (let line = from.line; line < to.line + Number(to.column > 1); line++) {
      const start = line === from.line ? from.column : 1;
      const end = line === to.line ? to.column : Infinity;
      if (start === 1 && end === Infinity) this.whole(line);
      else {
        const frame = new Frame(this.source, line);
        const { column, text } = frame.slice(start, end);
        const isContinuation = start === 1 && frame.isContinuation;
        this.row({ column, text: end === Infinity ? text : text.trimEnd(), isContinuation }, line);
      }
    }
    this.blank = new Frame(this.source, to.line, "");
  }

  /** Annotations and debugging lines go with each copy of a statement, and comments with the first. */
  private note(line: number): void {
    const isRepeated = /annotation|debugging/.test(this.listing.kindOf(line));
    if (this.used.has(line) && !isRepeated) return;
    if (!this.listing.hasWords(line)) return this.whole(line);
    if (!this.listing.hasComment(line)) return;
    this.used.add(line);
    this.write(new Frame(this.source, line).withoutCode());
  }

  private code(block: CodeBlock): void {
    for (const each of flowed(this.listing, this.blank, block)) {
      if ("note" in each) this.note(each.note);
      else this.row(each, each.line);
    }
    // Where text of two lines has been joined, the second may still have a comment to give.
    for (const { at } of block.parts.filter(isExcerpt)) this.note(at.line);
    if (block.replaces) this.note(block.replaces.line);
  }

  private retire(node: Node): void {
    for (const { line, row } of rowsOf(this.listing, node)) {
      if (row) this.write(this.blank.commentedOut(row));
      if (this.listing.kindOf(line) === "annotation") this.disarm(line);
      else this.note(line);
    }
  }

  /** With a space after its star, an annotation is a plain comment. */
  private disarm(line: number): void {
    const text = codeOfLine(this.source, line).replace(/^\*>?/, "");
    this.add({ kind: "comment", column: new Frame(this.source, line).first, text });
  }
}

/** Kept text that was one piece in the file is one piece again, even within a line. */
function joined(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  for (const block of blocks) {
    const last = result.at(-1);
    if (block.kind === "kept" && byPlace(block.from, block.to) >= 0) continue;
    if (block.kind === "kept" && last?.kind === "kept" && byPlace(last.to, block.from) === 0)
      result[result.length - 1] = { ...last, to: block.to };
    else result.push(block);
  }
  return result;
}

/** The edits that make the blocks the whole text of the file. Throws Unwritable. */
export function composedEdits(source: SourceFile, blocks: readonly Block[]): LineEdit[] {
  const composer = new Composer(source);
  for (const block of joined(blocks)) composer.add(block);
  return differences(source.lines, composer.lines);
}
