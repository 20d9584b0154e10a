/** Long output, a page at a time. */
import { counted, dim, type Doc, type Line } from "../../reports/text/doc.js";
import { textIn, wrapped } from "../views/fit.js";
import {
  distanceOf,
  within,
  type LiveView,
  type Reaction,
  type Viewport,
  type ViewKey,
} from "../shell/live-view.js";

/** The most lines that stay in the scrollback when the pager closes. */
const MOST_LEFT_BEHIND = 200;
const ABOVE_A_MARK = 2;

export function fitsIn(doc: Doc, { columns, rows }: Viewport): boolean {
  return doc.length <= rows && doc.flatMap((line) => wrapped(line, columns)).length <= rows;
}

export class Pager implements LiveView {
  private sought = "";
  /** One past the last line in sight. */
  private end = 0;
  /** The first line that has been in sight. */
  private start = Infinity;

  constructor(
    private readonly doc: Doc,
    private top = 0,
    private readonly title = "",
    /** The lines that hold a year or a finding, in order, for `+` and `-` to go to. */
    private readonly marks: readonly number[] = [],
  ) {}

  get keys(): string {
    const marks = this.marks.length > 0 ? "  + - next year" : "";
    return `↑↓ scroll  Space PgUp page  Home End${marks}  / find  Esc close`;
  }

  /** How many lines fill a page, from one line on or up. */
  private span(from: number, direction: 1 | -1, { columns, rows }: Viewport): number {
    let [count, left] = [0, rows - 1];
    for (let line; (line = this.doc[from + count * direction]); count += 1)
      if ((left -= wrapped(line, columns).length) < 0) break;
    return Math.max(count, 1);
  }

  private matches(line: Line): boolean {
    return this.sought !== "" && textIn(line).toUpperCase().includes(this.sought);
  }

  private find(from: number): void {
    const after = this.doc.findIndex((line, index) => index >= from && this.matches(line));
    const found = after >= 0 ? after : this.doc.findIndex((line) => this.matches(line));
    if (found >= 0) this.top = found;
  }

  private lastTop(room: Viewport): number {
    return this.doc.length - this.span(this.doc.length - 1, -1, room);
  }

  private topForMark(key: "+" | "-", top: number): number {
    const tops = this.marks.map((mark) => Math.max(mark - ABOVE_A_MARK, 0));
    return (
      (key === "+" ? tops.find((each) => each > top) : tops.findLast((each) => each < top)) ?? top
    );
  }

  draw(room: Viewport): Doc {
    const top = within(this.top, this.lastTop(room));
    this.end = Math.min(top + this.span(top, 1, room), this.doc.length);
    this.start = Math.min(this.start, top);
    const rows = this.doc.slice(top, this.end).flatMap((line) => wrapped(line, room.columns));
    const share = Math.floor((100 * this.end) / Math.max(this.doc.length, 1));
    const found = this.doc.filter((line) => this.matches(line)).length;
    const parts = [
      this.title,
      this.end < this.doc.length ? `${share}%, more below` : "the end",
      this.sought && `${this.sought} is on ${counted(found, "line")}`,
      found > 1 ? "Enter finds the next" : "",
    ];
    return [...rows.slice(0, room.rows - 1), [dim(`── ${parts.filter(Boolean).join(" · ")}`)]];
  }

  press(key: ViewKey, room: Viewport): Reaction | undefined {
    if (key === "left") return { kind: "close" };
    if (key === "return" && this.sought !== "") return void this.find(this.top + 1);
    const last = this.lastTop(room);
    const top = within(this.top, last);
    if (key === "+" || key === "-") return void (this.top = this.topForMark(key, top));
    if (top === last && (key === " " || key === "return")) return { kind: "close" };
    const page = key === "pageup" ? this.span(top - 1, -1, room) : this.span(top, 1, room);
    this.top = within(top + (key === "return" ? 1 : distanceOf(key, page)), last);
    return undefined;
  }

  filter(text: string): void {
    this.sought = text.toUpperCase();
    this.find(this.top);
  }

  remains(): Doc {
    const from = Math.max(this.end - MOST_LEFT_BEHIND, Math.min(this.start, this.end));
    const gap = (count: number): Doc =>
      count > 0 ? [[dim(`… ${counted(count, "line")} not shown`)]] : [];
    return [...gap(from), ...this.doc.slice(from, this.end), ...gap(this.doc.length - this.end)];
  }
}
