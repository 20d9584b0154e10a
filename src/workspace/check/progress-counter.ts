/** Counts the programs of a check that goes file by file, with several under way at once. */
import type { Progress, Stage } from "../../engine/base/progress.js";

export class ProgressCounter {
  private readonly expected = new Set<string>();
  /** Oldest first. */
  private readonly underWay = new Set<string>();
  /** A program that is to be analysed again is no longer done, so none is counted twice. */
  private readonly done = new Set<string>();

  constructor(
    private readonly stage: Stage,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** The files that are taken for programs until they are read. */
  expect(paths: readonly string[]): void {
    for (const path of paths) {
      this.expected.add(path);
      this.done.delete(path);
    }
  }

  start(path: string): void {
    this.underWay.add(path);
    this.tell();
  }

  finish(path: string, isProgram: boolean): void {
    this.underWay.delete(path);
    this.expected.delete(path);
    if (isProgram) this.done.add(path);
    this.tell();
  }

  /** It names the file that has been under way the longest, which is the one that may be slow. */
  private tell(): void {
    const [stage, done] = [this.stage, this.done.size];
    const [file] = this.underWay;
    this.onProgress?.({ stage, done, total: done + this.expected.size, file });
  }
}
