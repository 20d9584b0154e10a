/** Runs Nearley's Earley parser over the kinds of a piece's tokens. */
import nearley from "nearley";
import { getOrInsert } from "../base/get-or-insert.js";
import { type GrammarSymbol, kindOf, type Rule, RULES, UNRESERVED } from "./grammar.js";
import { mayStartWith } from "./lookahead.js";

/** How a rule matched. Each part is a derivation, or the token that a terminal took. */
export interface Derivation {
  readonly rule: Rule;
  readonly parts: readonly (Derivation | { readonly rule?: undefined })[];
}

export type Recognition =
  | { readonly derivation: Derivation; readonly readings: number }
  /** `stop` is the index of the first token that fits nothing; the length, if more must come. */
  | { readonly stop: number; readonly expected: readonly string[] };

/** The part of a Nearley parser that its type declarations leave out. */
interface Chart {
  readonly current: number;
  readonly table: readonly ({ readonly scannable: readonly State[] } | undefined)[];
  reportError: () => string;
}

interface State {
  readonly rule: { readonly symbols: readonly GrammarSymbol[] };
  readonly dot: number;
}

const grammar = nearley.Grammar.fromCompiled({
  ParserStart: "statement",
  ParserRules: RULES.map((rule) => ({
    name: rule.name,
    symbols: [...rule.symbols],
    postprocess: (parts: Derivation["parts"]): Derivation => ({ rule, parts }),
  })),
});
const allRules = grammar.byName;
const rulesByNextKind = new Map<string, typeof allRules>();

/** The rules that may start at a token of this kind. Predicting no others saves most of the work. */
function rulesBefore(kind: string): typeof allRules {
  return getOrInsert(rulesByNextKind, kind, () => {
    // Nearley asks for few of the names before any one kind, so each is filtered on first use.
    const filter = new Proxy(allRules, {
      get: (all, name: string, own: typeof allRules) => {
        const value = all[name]?.filter((rule) => mayStartWith(rule.symbols, kind));
        Object.defineProperty(own, name, { value });
        return value;
      },
    });
    return Object.create(filter) as typeof allRules;
  });
}

/** More states than this before one token mean an ambiguity that is running away. */
const STATES_PER_TOKEN = 5_000;

interface Attempt {
  readonly result: Recognition;
  /** The indexes of the unreserved words that were read as keywords. */
  readonly keywords: readonly number[];
}

function wantedBy({ rule, dot }: State): string {
  return kindOf(rule.symbols[dot] as Exclude<GrammarSymbol, string>);
}

function attempt(start: string, kinds: readonly string[], lookAhead: boolean): Attempt {
  const keywords: number[] = [];
  const predictFor = (index: number): void => {
    grammar.byName = lookAhead ? rulesBefore(kinds[index] ?? "end") : allRules;
  };
  const waiting = (): readonly State[] => parser.table[parser.current]?.scannable ?? [];
  const next = (): { type: string; value: string } | undefined => {
    const index = parser.current;
    let kind = kinds[index];
    if (kind === undefined) return undefined;
    if (waiting().length > STATES_PER_TOKEN) kind = "stray";
    else if (UNRESERVED.has(kind)) {
      if (waiting().some((state) => wantedBy(state) === kind)) keywords.push(index);
      else kind = "name";
    }
    predictFor(index + 1);
    return { type: kind, value: kind };
  };
  const lexer = { next, reset: () => {}, save: () => ({}), formatError: () => "" };

  grammar.start = start;
  predictFor(0);
  const parser = new nearley.Parser(grammar, { lexer }) as nearley.Parser & Chart;
  // Nearley's own report is slow, and is not shown.
  parser.reportError = () => "";
  try {
    const [derivation] = parser.feed("").results as Derivation[];
    if (derivation) return { result: { derivation, readings: parser.results.length }, keywords };
  } catch (error) {
    if (!(error instanceof Error && "token" in error)) throw error;
  }
  const expected = [...new Set(waiting().map(wantedBy))];
  return { result: { stop: parser.current, expected }, keywords };
}

/** How many keywords are tried as names before a piece counts as wrong. */
const RETRIES = 6;

/**
 * Parses a sequence of token kinds. An unreserved word is a keyword wherever one fits, and
 * otherwise a name; if that fails, the latest such keywords are tried as names.
 */
export function recognise(start: string, kinds: readonly string[]): Recognition {
  const readings = [kinds];
  let furthest = { kinds, stop: -1 };
  for (let tries = 0; tries <= RETRIES; tries++) {
    const reading = readings.shift();
    if (!reading) break;
    const { result, keywords } = attempt(start, reading, true);
    if ("derivation" in result) return result;
    if (result.stop > furthest.stop) furthest = { kinds: reading, stop: result.stop };
    for (const index of keywords.slice(-RETRIES).reverse()) {
      readings.push(reading.with(index, "name"));
    }
  }
  // Without lookahead, the chart holds all that could have come at the stop.
  return attempt(start, furthest.kinds, false).result;
}
