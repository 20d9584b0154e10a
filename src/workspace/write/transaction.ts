/** A change to several files. The process that begins it and the one that recovers it both use this. */
import fs from "node:fs";
import { dirname } from "node:path";
import type { Replacement } from "../base/replacement.js";
import { flush, removeIfEmpty } from "./durable.js";
import type { Journal, Plan } from "./journal.js";
import { Swap } from "./swap.js";

export class Transaction {
  /** The file that was last worked on, to name in a failure. */
  at = 0;
  private readonly swaps: readonly Swap[];
  private mayBeMixed: boolean;

  constructor(
    id: string,
    private readonly plan: Plan,
    private readonly journal?: Journal,
  ) {
    this.swaps = plan.files.map((step, index) => new Swap(step, `${id}-${index}`));
    this.mayBeMixed = journal?.stage === "mixed";
  }

  hasSideFiles(): boolean {
    return this.swaps.some((swap) => swap.hasSideFiles());
  }

  /** The contents are in the order of the plan. */
  prepare(contents: readonly Replacement[]): void {
    for (const folder of this.plan.folders) fs.mkdirSync(folder, { recursive: true });
    this.each((swap, index) => swap.prepare(contents[index]!.before, contents[index]!.after));
    this.flushFolders();
    this.mayBeMixed = true;
    this.journal?.mark("mixed");
  }

  finish(): void {
    this.each((swap) => swap.check());
    this.each((swap) => swap.place());
    this.flushFolders();
    this.journal?.mark("new");
  }

  /** Restores the old files, and gives a remark for each that could not be restored. */
  undo(): string[] {
    if (!this.mayBeMixed) return [];
    if (this.journal?.stage === "new") this.journal.mark("mixed");
    const remarks = this.swaps.flatMap((swap) => swap.putBack() ?? []);
    this.flushFolders();
    this.journal?.mark("old");
    return remarks;
  }

  /** The journal goes last, so that whatever a failure leaves is found again. */
  tidy(): void {
    this.each((swap) => swap.tidy());
    for (const folder of this.plan.folders.toReversed()) removeIfEmpty(folder);
    this.journal?.end();
  }

  private each(act: (swap: Swap, index: number) => void): void {
    for (const [index, swap] of this.swaps.entries()) {
      this.at = index;
      act(swap, index);
    }
  }

  private flushFolders(): void {
    const made = [...this.swaps.map(({ path }) => path), ...this.plan.folders];
    for (const folder of new Set(made.map(dirname))) flush(folder);
  }
}
