/** Thrown where a statement or an assertion cannot be followed exactly. The message says why. */
export class Unfollowed extends Error {}

/** What `work` gives, or if it is not followed, what `otherwise` makes of the reason. */
export function attempt<Result, Other = undefined>(
  work: () => Result,
  otherwise?: (reason: string) => Other,
): Result | Other {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Unfollowed)) throw error;
    return otherwise?.(error.message) as Other;
  }
}
