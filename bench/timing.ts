/** What the benchmarks have in common: scratch folders, clocks and medians. */
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Texts } from "./cobol.js";
import { writeAll } from "./estate.js";

export const YEARGLASS = resolve("dist/yearglass.js");

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * A new process, from start to end. Status 1 only means that it found something to report. One that
 * passes `options.timeout` is killed, and takes Infinity.
 */
export function secondsFor(command: string, args: string[], options: SpawnSyncOptions): number {
  const start = performance.now();
  const { error, status, stderr } = spawnSync(command, args, {
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: Infinity,
    killSignal: "SIGKILL",
    ...options,
  });
  if (error && "code" in error && error.code === "ETIMEDOUT") return Infinity;
  if (error || status === null || status > 1)
    throw new Error(`${command} failed: ${error?.message ?? String(stderr).slice(0, 500)}`);
  return (performance.now() - start) / 1000;
}

export const secondsToCheck = (cwd: string, ...args: string[]): number =>
  secondsFor(process.execPath, [YEARGLASS, "check", ".", ...args], { cwd });

/** The contenders take turns, so that a slow spell of the machine falls on all of them. */
export function mediansOf(runs: number, contenders: readonly (() => number)[]): number[] {
  const rounds = Array.from({ length: runs }, () => contenders.map((each) => each()));
  return contenders.map((_, place) => median(rounds.map((round) => round[place]!)));
}

export async function inScratch<Result>(
  texts: Texts,
  use: (folder: string, lines: number) => Result | Promise<Result>,
): Promise<Result> {
  const folder = fs.mkdtempSync(join(tmpdir(), "yearglass-bench-"));
  try {
    return await use(folder, writeAll(folder, texts));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export function row(label: string, ...cells: string[]): void {
  console.log(label.padEnd(40) + cells.map((cell) => cell.padStart(12)).join(""));
}
