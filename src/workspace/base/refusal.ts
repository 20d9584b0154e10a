import { nearest } from "../../engine/base/nearest.js";

/** A job that cannot be done, for a reason that the user can act on. Its message is one line. */
export class Refusal extends Error {}

/** Names what was not found, and the nearest thing that there is. */
export function notFound(what: string, word: string, candidates: Iterable<string>): Refusal {
  const match = nearest(word, candidates);
  return new Refusal(`there is no ${what} ${word}${match ? `; the nearest is ${match}` : ""}`);
}

/** One line for any failure. A stack trace helps no user; YEARGLASS_DEBUG shows it. */
export function describeFailure(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const detail = process.env.YEARGLASS_DEBUG ? stack : message.split("\n")[0];
  return `a fault in yearglass itself, which has changed nothing: ${detail}`;
}
