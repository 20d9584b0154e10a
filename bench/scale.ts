/** What ten times the input costs, and how much memory a very large estate takes. */
import fs from "node:fs";
import { join } from "node:path";
import type { Texts } from "./cobol.js";
import { chainOfMoves, estate, wideRecord } from "./estate.js";
import { inScratch, mediansOf, row, secondsFor, secondsToCheck, YEARGLASS } from "./timing.js";

const SHAPES: readonly [label: string, size: number, make: (size: number) => Texts][] = [
  ["programs of 500 lines", 400, (count) => estate(count, 500)],
  ["lines of one program", 20_000, (lines) => estate(1, lines)],
  ["fields of one record", 5_000, wideRecord],
  ["moves in a chain", 10_000, chainOfMoves],
];

export async function scale(runs: number): Promise<void> {
  row(`medians of ${runs} runs`, "as many", "ten times", "ratio");
  for (const [label, size, make] of SHAPES) {
    const [small = 0, large = 0] = await inScratch(make(size), (one) =>
      inScratch(make(10 * size), (other) =>
        mediansOf(runs, [() => secondsToCheck(one), () => secondsToCheck(other)]),
      ),
    );
    const cells = [small, large].map((seconds) => `${seconds.toFixed(2)} s`);
    row(`${size} ${label}`, ...cells, (large / small).toFixed(1));
  }
}

/** Threads are part of the process, so its own account of its peak covers them. */
const REPORT_PEAK = `if (require("node:worker_threads").isMainThread)
  process.on("exit", () =>
    require("node:fs").writeFileSync(".peak", String(process.resourceUsage().maxRSS)));`;

export function memory(lines: number): Promise<void> {
  return inScratch(estate(Math.ceil(lines / 1000), 1000), (cwd, written) => {
    fs.writeFileSync(join(cwd, ".peak.cjs"), REPORT_PEAK);
    const args = ["--require", "./.peak.cjs", YEARGLASS, "check", "."];
    const seconds = secondsFor(process.execPath, args, { cwd });
    const megabytes = Number(fs.readFileSync(join(cwd, ".peak"), "utf8")) / 1024;
    row(`${written} lines, one run`, `${seconds.toFixed(0)} s`, `${megabytes.toFixed(0)} MB`);
  });
}
