import { DIALECT_VERBS, RESERVED, STRUCTURE_WORDS, TERMINATORS } from "../token/words.js";
import compiled from "../rules/cobol.ne";

/** A keyword or symbol, a kind of token such as `%name`, or the name of a rule. */
export type GrammarSymbol = { readonly literal: string } | { readonly type: string } | string;

export interface Rule {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
  /** Makes the rule's value. plan.ts says what it is given. */
  readonly postprocess?: (...values: unknown[]) => unknown;
}

export const RULES = compiled.ParserRules as readonly Rule[];

/** The kind of token that a terminal symbol takes. */
export function kindOf(symbol: Exclude<GrammarSymbol, string>): string {
  return "literal" in symbol ? symbol.literal : symbol.type;
}

export const RULES_BY_NAME: ReadonlyMap<string, readonly Rule[]> = RULES.reduce(
  (byName, rule) => byName.set(rule.name, [...(byName.get(rule.name) ?? []), rule]),
  new Map<string, Rule[]>(),
);

const literals = RULES.flatMap((rule) => rule.symbols).flatMap((symbol) =>
  typeof symbol !== "string" && "literal" in symbol ? [symbol.literal] : [],
);

/** Each keyword and symbol, mapped to one shared copy of itself, which is quick to compare. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  [...literals, ...RESERVED, ...DIALECT_VERBS, ...TERMINATORS, ...STRUCTURE_WORDS].map((word) => [
    word,
    word,
  ]),
);

/** The keywords that may also be names. */
export const UNRESERVED: ReadonlySet<string> = new Set(
  [...KEYWORDS.keys()].filter((word) => /^[A-Z]/.test(word) && !RESERVED.has(word)),
);
