/** The words for how far work has come, on the screen and in a log. */
import type { Progress, Stage } from "../../engine/base/progress.js";
import { counted, figure } from "./doc.js";

/** A program that has taken this long is named. */
const SLOW_SECONDS = 2;

/** What a stage counts, where that is not programs. */
const UNITS: Partial<Record<Stage, string>> = {
  scanning: "file",
  proving: "condition",
  replaying: "cell",
};

/** `solving, 12 of 81 programs done`. */
export function countText({ stage, done, total }: Progress): string {
  if (stage === "listing") return `listing, ${counted(done, "file")} found`;
  return `${stage}, ${figure(done)} of ${counted(total, UNITS[stage] ?? "program")} done`;
}

/** The count, and the program in hand if it is slow. `seconds` are what that has taken. */
export function progressText(progress: Progress, seconds: number): string {
  const { file } = progress;
  const isSlow = file !== undefined && seconds >= SLOW_SECONDS;
  return countText(progress) + (isSlow ? `; ${file} has taken ${Math.floor(seconds)} s` : "");
}
