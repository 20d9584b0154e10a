/** Years drawn along one axis: windows as bars, and stored years as a histogram. */
import type { FieldTally } from "../../engine/sample/tally.js";
import type { Span } from "../../engine/types/window.js";
import { year, type Line } from "./doc.js";

const WIDEST = 41;
const LABEL_EVERY = 10;
const HEIGHTS = "▁▂▃▄▅▆▇█";

export const rangeText = ({ first, last }: Span): string =>
  first === last ? `${first}` : `${first}–${last}`;

/** Any count but nought shows, however small it is beside the rest. */
export function sparkline(counts: readonly number[]): string {
  const most = Math.max(...counts);
  return counts
    .map((count) => (count === 0 ? " " : HEIGHTS[Math.ceil((count / most) * HEIGHTS.length) - 1]))
    .join("");
}

export class Axis {
  private readonly first: number;
  private readonly step: number;
  private readonly width: number;

  constructor(
    spans: readonly Span[],
    private readonly thisYear: number,
  ) {
    const years = [thisYear, ...spans.flatMap(({ first, last }) => [first, last])];
    this.first = Math.floor(years.reduce((one, other) => Math.min(one, other)) / 10) * 10;
    const range = years.reduce((one, other) => Math.max(one, other)) - this.first + 1;
    this.step = Math.ceil(range / WIDEST);
    this.width = Math.ceil(range / this.step);
  }

  labels(): string {
    const count = Math.floor((this.width - 4) / LABEL_EVERY) + 1;
    return Array.from({ length: Math.max(count, 1) }, (_, index) =>
      String(this.first + index * LABEL_EVERY * this.step).padEnd(LABEL_EVERY),
    )
      .join("")
      .trimEnd();
  }

  /** With ● at today. The end of a window that slides is an arrow. */
  bar(span: Span | undefined, slides = false): Line {
    const cells = Array<string>(this.width).fill(" ");
    if (span) {
      const [from, to] = [this.column(span.first), this.column(span.last)];
      cells.fill("─", from, to);
      [cells[from], cells[to]] = ["├", slides ? "▶" : "┤"];
    }
    const today = this.column(this.thisYear);
    return [cells.slice(0, today).join(""), year("●"), cells.slice(today + 1).join("")];
  }

  histogram(years: FieldTally["years"]): string {
    const counts = Array<number>(this.width).fill(0);
    for (const [each, count] of years) counts[this.column(each)]! += count;
    return sparkline(counts);
  }

  private column(of: number): number {
    return Math.floor((of - this.first) / this.step);
  }
}
