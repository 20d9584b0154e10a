/** Why work on a thread did not finish, and what a report says of it. */
import type { Problem } from "../../engine/base/problem.js";
import { codeOf } from "../base/reasons.js";
import { detailOf } from "../base/refusal.js";
import { problemWith } from "../load/survey.js";

/** Work that crashed, or ran out of time or memory. */
export interface Failed {
  /** Why the work failed, as a clause. */
  readonly failure: string;
  /** The program at fault, where that is known. */
  readonly file?: string;
}

export function crashOf(error: unknown): Failed {
  if (codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY") return { failure: "it ran out of memory" };
  return { failure: `there is a fault in yearglass itself: ${detailOf(error)}` };
}

export const limitProblem = (file: string, failure: string): Problem =>
  problemWith(file, "limit", `This file could not be analysed: ${failure}.`);
