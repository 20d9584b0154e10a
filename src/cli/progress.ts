/**
 * Shows how far long work has come: as a bar on a terminal, which leaves no trace, and otherwise as
 * lines of a log. Short work shows nothing.
 */
import type { Progress } from "../engine/base/progress.js";
import { Stopwatch } from "../workspace/threads/stopwatch.js";
import { harmless } from "../reports/text/doc.js";
import { progressText } from "../reports/text/progress.js";

const REDRAW_MS = 250;
const LOG_MS = 10_000;
const [NARROWEST_BAR, WIDEST_BAR] = [5, 20];
const CLEAR_LINE = "\r\x1b[K";

type Stream = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

/** The words come first: the bar takes the room that they leave, and they lose their start last. */
export function barText(words: string, share: number, columns: number): string {
  const width = Math.min(WIDEST_BAR, columns - words.length - 4);
  if (width < NARROWEST_BAR) return words.slice(1 - columns);
  return `[${"#".repeat(Math.round(width * share)).padEnd(width, "-")}] ${words}`;
}

export class ProgressDisplay {
  private readonly isTerminal: boolean;
  private stopwatch: Stopwatch;
  private timer?: NodeJS.Timeout;
  private started = 0;
  private isDrawn = false;
  private task?: string;
  latest?: Progress;

  /** `now` gives milliseconds. */
  constructor(
    private readonly stream: Stream,
    private readonly now = (): number => performance.now(),
  ) {
    this.isTerminal = stream.isTTY && process.env.TERM !== "dumb";
    this.stopwatch = new Stopwatch(now);
  }

  /** Starts the work, or its next part. `task` names that: a command, a notebook, a program. */
  begin(task?: string): void {
    [this.task, this.latest, this.stopwatch] = [task, undefined, new Stopwatch(this.now)];
    if (this.timer) return;
    this.started = this.now();
    this.timer = setInterval(() => this.show(), this.isTerminal ? REDRAW_MS : LOG_MS);
  }

  update(progress: Progress): void {
    this.latest = progress;
    this.stopwatch.turnTo(progress.file);
  }

  /** The task and its progress in words. Empty before anything is known. */
  get text(): string {
    const count = this.latest && progressText(this.latest, this.stopwatch.seconds);
    return harmless([this.task, count].filter(Boolean).join(": "));
  }

  show(): void {
    const { stream, latest } = this;
    const words = this.text || "working";
    if (this.isTerminal) {
      const share = latest?.total ? latest.done / latest.total : 0;
      stream.write(CLEAR_LINE + barText(words, share, stream.columns || 80));
      this.isDrawn = true;
    } else {
      stream.write(
        `yearglass: after ${Math.round((this.now() - this.started) / 1000)} s: ${words}\n`,
      );
    }
  }

  remark(text: string): void {
    this.clear();
    this.stream.write(`yearglass: ${harmless(text)}\n`);
  }

  /** Wipes the bar, to make way for other output. */
  clear(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE);
    this.isDrawn = false;
  }

  end(): void {
    clearInterval(this.timer);
    [this.timer, this.task, this.latest] = [undefined, undefined, undefined];
    this.clear();
  }
}
