/** Adds up the time that is spent on each program, from the reports of progress. */
export class Stopwatch {
  private readonly spent = new Map<string, number>();
  private current?: string;
  private since: number;

  /** `now` gives milliseconds. */
  constructor(private readonly now = (): number => performance.now()) {
    this.since = now();
  }

  /** Charges the time from here on to a file, or with none, to all programs together. */
  turnTo(file: string | undefined): void {
    if (this.current !== undefined) this.spent.set(this.current, this.seconds);
    [this.current, this.since] = [file, this.now()];
  }

  /** The time of all turns of the program in hand. With none in hand, that since the last report. */
  get seconds(): number {
    const earlier = this.current === undefined ? 0 : (this.spent.get(this.current) ?? 0);
    return earlier + (this.now() - this.since) / 1000;
  }
}
