/** Thrown where a statement or an assertion cannot be followed exactly. The message says why. */
export class Unfollowed extends Error {}
