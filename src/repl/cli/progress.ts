/** A progress bar on one line of a terminal. Short work shows none, and it leaves no trace. */
import type { Progress } from "../batch/pool.js";
import { figure } from "../views/doc.js";

const REDRAW_MS = 250;
const WIDEST_BAR = 30;
const CLEAR_LINE = "\r\x1b[K";

export function barText({ stage, done, total }: Progress, columns: number): string {
  const count = `${figure(done)}/${figure(total)}`;
  const width = Math.max(Math.min(WIDEST_BAR, columns - stage.length - count.length - 5), 0);
  const filled = Math.round((width * done) / Math.max(total, 1));
  const bar = "#".repeat(filled).padEnd(width, "-");
  return `${stage} [${bar}] ${count}`.slice(0, columns - 1);
}

export async function withProgressBar<Result>(
  stream: NodeJS.WriteStream,
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!stream.isTTY || process.env.TERM === "dumb") return work();
  let latest: Progress | undefined;
  const timer = setInterval(() => {
    if (latest) stream.write(CLEAR_LINE + barText(latest, stream.columns || 80));
  }, REDRAW_MS);
  try {
    return await work((progress) => void (latest = progress));
  } finally {
    clearInterval(timer);
    stream.write(CLEAR_LINE);
  }
}
