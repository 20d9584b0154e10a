import { nearest } from "../../engine/base/nearest.js";

/** A job that cannot be done, for a reason that the user can act on. Its message is one line. */
export class Refusal extends Error {}

/** Names what was not found, and the nearest thing that there is. */
export function notFound(what: string, word: string, candidates: Iterable<string>): Refusal {
  const match = nearest(word, candidates);
  return new Refusal(`there is no ${what} ${word}${match ? `; the nearest is ${match}` : ""}`);
}

/** The first line of an error's message. A stack trace helps no user; YEARGLASS_DEBUG shows it. */
export function detailOf(error: unknown): string {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return process.env.YEARGLASS_DEBUG ? String(stack) : message.split("\n")[0]!;
}

export function describeFailure(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return `a fault in yearglass itself, which has changed nothing: ${detailOf(error)}`;
}
