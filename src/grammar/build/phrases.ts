/** Builds the optional phrases of statements. */
import type { Token } from "../token/token.js";
import type { Expression, Reference } from "../tree/expression.js";
import type { Phrase } from "../tree/statement.js";
import { gathered } from "./expression.js";
import { flatten, type Nested, NONE } from "./values.js";

/** The value of a run of phrases. */
export type Phrases = Nested<Phrase>;

/** The builder for a phrase that reads all that it names. */
export function reading(keyword: string): (...values: Nested<Expression | Token>[]) => Phrase {
  return (...values) => ({ keyword, reads: gathered(values), writes: NONE });
}

/** The builder for a phrase that names one item, which the statement sets. */
export function writing(keyword: string): (item: Reference) => Phrase {
  return (item) => ({ keyword, reads: NONE, writes: [item] });
}

/** A phrase of one word. */
export function word({ text }: Token): Phrase {
  return { keyword: text, reads: NONE, writes: NONE };
}

/** A phrase of ACCEPT. The key that ended it, and the cursor's place, are given back in items. */
export function terminal(operands: Nested<Expression | Token>, { text: keyword }: Token): Phrase {
  const reads = gathered(operands);
  const isResult = keyword === "CONTROL" || keyword === "CURSOR";
  const writes = isResult ? reads.filter((each) => each.kind === "reference") : NONE;
  return { keyword, reads, writes };
}

/** `B C TO OFF`, in `SET A TO ON B C TO OFF`. */
export function laterSwitches(writes: readonly Reference[], state: Token): Phrase {
  return { keyword: state.text, reads: NONE, writes };
}

/** The phrases among a rule's values, if it has any. */
export function phrasesIn(...values: Nested<object>[]): Phrase[] | undefined {
  const phrases = flatten<object>(values).filter((value): value is Phrase => "keyword" in value);
  return phrases.length > 0 ? phrases : undefined;
}
