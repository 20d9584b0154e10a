import type { Token } from "../token/token.js";
import type { Expression } from "../tree/expression.js";
import type { Selector } from "../tree/statement.js";
import { fillIn, type RawCondition, type Stated } from "./condition.js";
import type { Maybe } from "./values.js";

/** An object of WHEN. What a `written` one means depends on its subject. */
export type RawSelector = Selector | { readonly kind: "written"; readonly raw: RawCondition };

export function truth(value: boolean): () => Selector {
  return () => ({ kind: "truth", value });
}

export function range(not: Maybe<Token>, from: Expression, through: Expression): Selector {
  return { kind: "value", negated: not !== undefined, from, through };
}

export function written(raw: RawCondition): RawSelector {
  return { kind: "written", raw };
}

export function subject(raw: RawCondition): Selector {
  if (raw.kind === "lone") return { kind: "value", negated: false, from: raw.operand };
  return { kind: "condition", condition: fillIn(raw, {}) };
}

/** An object of WHEN, read against the subject that it stands under. */
export function objectUnder(object: RawSelector, subject: Maybe<Selector>): Selector {
  if (object.kind !== "written") return object;
  const { raw } = object;
  if (raw.kind === "lone") return { kind: "value", negated: false, from: raw.operand };
  if (raw.kind === "not" && raw.operand.kind === "lone") {
    return { kind: "value", negated: true, from: raw.operand.operand };
  }
  if (raw.kind === "compare" && !raw.left) {
    return { kind: "partial", relation: raw.relation, right: raw.right };
  }
  const stated: Stated = subject?.kind === "value" ? { subject: subject.from, relation: "=" } : {};
  return { kind: "condition", condition: fillIn(raw, stated) };
}
