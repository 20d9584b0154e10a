/** What a program knows of the data that it shares with others by name. */
import { typeOf, type Operand } from "../infer/operand.js";
import type { Run } from "../infer/run.js";
import { spell } from "../types/spell.js";
import { holds } from "../types/type.js";

export interface Offer {
  readonly key: string;
  readonly from: Run;
  readonly operand: Operand;
  readonly spelling: string;
}

export function offersOf(from: Run): Offer[] {
  const { shares, strict } = from.demands;
  if (strict || !from.isDated) return [];
  return [...shares.values()].flatMap(({ key, operand }) => {
    const type = typeOf(operand, from.bindings.after(from.beforeLiterals));
    const says = holds(type, ({ kind }) => kind !== "unknown" && kind !== "blank");
    return says ? [{ key, from, operand, spelling: spell(type) }] : [];
  });
}
