/** The FIRST sets of the rules, by which the parser predicts only those that can match. */
import { type GrammarSymbol, kindOf, RULES_BY_NAME, UNRESERVED } from "./grammar.js";

/** The kinds of token that some symbols may start with, and whether they may match nothing. */
interface Opening {
  readonly kinds: ReadonlySet<string>;
  readonly empty: boolean;
}

const openings = new Map<string, Opening>();

function openingOfName(name: string): Opening {
  const known = openings.get(name);
  if (known) return known;
  const rules = RULES_BY_NAME.get(name);
  if (!rules) throw new Error(`The grammar has no rule ${name}`);
  // The grammar's only left recursion is direct, so such rules need just the others' result.
  const opening = { kinds: new Set<string>(), empty: false };
  openings.set(name, opening);
  for (const recursive of [false, true]) {
    for (const { symbols } of rules) {
      if ((symbols[0] === name) !== recursive) continue;
      const { kinds, empty } = openingOf(symbols);
      for (const kind of kinds) opening.kinds.add(kind);
      opening.empty ||= empty;
    }
  }
  return opening;
}

function openingOf(symbols: readonly GrammarSymbol[]): Opening {
  const kinds = new Set<string>();
  for (const symbol of symbols) {
    if (typeof symbol !== "string") return { kinds: kinds.add(kindOf(symbol)), empty: false };
    const opening = openingOfName(symbol);
    for (const kind of opening.kinds) kinds.add(kind);
    if (!opening.empty) return { kinds, empty: false };
  }
  return { kinds, empty: true };
}

/** Whether a rule with these symbols is worth predicting before a token of this kind. */
export function mayStartWith(symbols: readonly GrammarSymbol[], kind: string): boolean {
  const mayBeName = UNRESERVED.has(kind);
  for (const symbol of symbols) {
    if (typeof symbol !== "string") {
      return kindOf(symbol) === kind || (mayBeName && kindOf(symbol) === "name");
    }
    const { kinds, empty } = openingOfName(symbol);
    if (kinds.has(kind) || (mayBeName && kinds.has("name"))) return true;
    if (!empty) return false;
  }
  return true;
}
