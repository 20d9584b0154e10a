/** Times each growth shape at its size, and at ten times that size. */
import { SHAPES } from "./shapes.js";
import { inScratch, mediansOf, row, secondsFor, YEARGLASS } from "./timing.js";

const CHECK = [YEARGLASS, "check", ".", "--accept-suggestions"];

/** Input that has run out of time once is not run again. */
function timerOf(cwd: string, seconds: number): () => number {
  const timeout = Math.ceil(1000 * seconds);
  // The limit of check itself would end a run early, and make it look finished.
  const args = [...CHECK, "--time-limit", String(2 * Math.ceil(seconds))];
  let last = 0;
  return () => {
    if (last < Infinity) last = secondsFor(process.execPath, args, { cwd, timeout });
    return last;
  };
}

export async function growth(
  names: readonly string[],
  runs: number,
  timeout: number,
): Promise<void> {
  console.log(`check --accept-suggestions; ${runs > 1 ? `medians of ${runs} runs` : "one run"}`);
  row("shape", "as many", "ten times", "ratio");
  for (const name of names) {
    const { size, counts, write } = SHAPES[name]!;
    const [small = 0, large = 0] = await inScratch(write(size), (one) =>
      inScratch(write(10 * size), (other) =>
        mediansOf(runs, [timerOf(one, timeout), timerOf(other, timeout)]),
      ),
    );
    const cells = [small, large].map((seconds) =>
      seconds < Infinity ? `${seconds.toFixed(2)} s` : `over ${timeout} s`,
    );
    const ratio = small + large < Infinity ? (large / small).toFixed(1) : "timed out";
    row(`${name}: ${size} ${counts}`, ...cells, ratio);
  }
}
