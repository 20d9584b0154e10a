/** Why work on a thread did not finish, and what a report says of it. */
import type { Problem } from "../../engine/base/problem.js";
import { problemWith } from "../load/survey.js";

/** Work that crashed, or ran out of time or memory. */
export interface Failed {
  /** Why, as a clause. */
  readonly failure: string;
  /** The program at fault, where that is known. */
  readonly file?: string;
}

export function crashOf(error: unknown): Failed {
  const { code, message, stack } = error as NodeJS.ErrnoException;
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return { failure: "it ran out of memory" };
  const detail = process.env.YEARGLASS_DEBUG ? stack : String(message).split("\n")[0];
  return { failure: `there is a fault in yearglass itself: ${detail}` };
}

export const limitProblem = (file: string, failure: string): Problem =>
  problemWith(file, "limit", `This file could not be analysed: ${failure}.`);
