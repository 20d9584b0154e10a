/** A list to move through and filter, with more about the chosen row beneath it. */
import { BLANK, bold, dim, indent, type Doc, type Line } from "../../reports/text/doc.js";
import { textIn } from "../views/fit.js";
import {
  distanceOf,
  within,
  type LiveView,
  type Reaction,
  type Viewport,
  type ViewKey,
} from "../shell/live-view.js";

export interface Row {
  readonly line: Line;
  /** More text for the filter to match. */
  readonly tags?: string;
  readonly preview: () => Doc;
  readonly press: (key: ViewKey) => Reaction | undefined;
}

const MOST_PREVIEW = 6;

export class Picker implements LiveView {
  /** What the last command did. It stays until the next key. */
  protected notice: Doc = [];
  private title = "";
  private rows: readonly Row[] = [];
  private shown: readonly Row[] = [];
  private sought = "";
  private chosen = 0;
  private top = 0;

  constructor(readonly keys: string) {}

  /** The mark stays at its place in the list, so that it comes to the next row when one goes. */
  fill(title: string, rows: readonly Row[]): this {
    const words = this.sought.toUpperCase().split(/\s+/).filter(Boolean);
    [this.title, this.rows] = [title, rows];
    this.shown = rows.filter(({ line, tags = "" }) =>
      words.every((word) => `${textIn(line)} ${tags}`.toUpperCase().includes(word)),
    );
    this.move(0);
    return this;
  }

  protected move(by: number): void {
    this.chosen = within(this.chosen + by, this.shown.length - 1);
  }

  private heights({ rows }: Viewport): { list: number; preview: number } {
    const preview = within(Math.floor(rows / 3), MOST_PREVIEW);
    return { list: Math.max(rows - preview - 2, 1), preview };
  }

  draw(room: Viewport): Doc {
    const { list, preview } = this.heights(room);
    const { shown, chosen } = this;
    const top = Math.min(Math.max(this.top, chosen - list + 1), chosen);
    this.top = within(top, shown.length - list);
    const place = shown.length > 0 ? `row ${chosen + 1} of ${shown.length}` : "no rows";
    const filter = this.sought && ` with ${this.sought}`;
    const lines = shown
      .slice(this.top, this.top + list)
      .map((row): Line => [row === shown[chosen] ? bold("▸ ") : "  ", ...row.line]);
    const more = this.notice.length > 0 ? this.notice : (shown[chosen]?.preview() ?? []);
    return [
      [bold(this.title), dim(`  ${place}${filter}`)],
      ...lines,
      BLANK,
      ...indent(Array.from({ length: preview }, (_, index) => more[index] ?? BLANK)),
    ];
  }

  press(key: ViewKey, room: Viewport): Reaction | undefined {
    this.notice = [];
    if (key === "left") return { kind: "close" };
    this.move(distanceOf(key, this.heights(room).list));
    return this.shown[this.chosen]?.press(key === "right" ? "return" : key);
  }

  filter(text: string): void {
    if (text === this.sought) return;
    [this.sought, this.chosen, this.notice] = [text, 0, []];
    this.fill(this.title, this.rows);
  }
}
