import type { Token } from "../token/token.js";
import type { Claim, Implication, Quantified } from "../tree/assertion.js";
import type { Condition } from "../tree/expression.js";
import type { RawCondition } from "./condition.js";

export function implication(
  premise: Claim,
  _: Token,
  conclusion: Claim,
  at: Token,
  end: Token,
): Implication {
  return { kind: "implies", premise, conclusion, at, end };
}

export function quantified(
  word: Token,
  names: readonly Token[],
  body: Claim,
  at: Token,
  end: Token,
): Quantified {
  const kind = word.text === "FORALL" ? "forall" : "exists";
  return { kind, names: names.map(({ text }) => text), body, at, end };
}

/** It passes for a condition inside the one around it, which is then read as a claim too. */
export function asTest(claim: Claim, at: Token, end: Token): RawCondition {
  return { kind: "complete", condition: claim as Condition, at, end };
}
