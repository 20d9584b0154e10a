/**
 * Holds the work of another thread to `--time-limit`. It needs only that thread's reports of
 * progress, so it catches a loop that has no checkpoint too.
 */
import type { Progress } from "../../engine/base/progress.js";
import type { Failed } from "./failure.js";
import { Stopwatch } from "./stopwatch.js";

const POLL_MS = 100;
/** Work on all programs together grows with their number, so a tight limit must not stop it. */
const LEAST_SECONDS_TOGETHER = 10;

export class TimeLimit {
  private readonly stopwatch: Stopwatch;
  private latest?: Progress;
  private readonly timer = setInterval(() => this.check(), POLL_MS);

  /** The time runs from the first report, so the start of a thread is charged to no program. */
  constructor(
    private readonly seconds: number,
    private readonly onPassed: (failed: Failed) => void,
    now?: () => number,
  ) {
    this.stopwatch = new Stopwatch(now);
  }

  update(progress: Progress): void {
    this.latest = progress;
    this.stopwatch.turnTo(progress.file);
  }

  check(): void {
    if (!this.latest) return;
    const { file } = this.latest;
    const most = Math.max(this.seconds, file === undefined ? LEAST_SECONDS_TOGETHER : 0);
    if (this.stopwatch.seconds <= most) return;
    this.end();
    this.onPassed({ failure: `it took over ${most} s, and --time-limit allows no more`, file });
  }

  end(): void {
    clearInterval(this.timer);
  }
}
