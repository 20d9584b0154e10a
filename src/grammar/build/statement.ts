/** Builds statements, other than those of arithmetic, strings and files. */
import type { Token } from "../token/token.js";
import type { Condition, Expression, Reference } from "../tree/expression.js";
import type { Name } from "../tree/location.js";
import type * as Tree from "../tree/statement.js";
import { gathered, special } from "./expression.js";
import { type Phrases, phrasesIn, writing } from "./phrases.js";
import type { Maybe, Nested } from "./values.js";

type Without<Each, Key extends PropertyKey> = Each extends unknown ? Omit<Each, Key> : never;

/** A statement without the fields that all have. Its bodies are still empty. */
export type Head = Without<Tree.Statement, Exclude<keyof Tree.StatementBase, "phrases">>;

/** A statement that only reads the data that it names. */
export function reading(...values: Nested<Expression | Token | Tree.Phrase>[]): Head {
  const phrases = phrasesIn(values);
  return { kind: "plain", reads: gathered(values), writes: [], bodies: [], phrases };
}

export function filling(item: Reference): Head {
  return { kind: "plain", reads: [], writes: [item], bodies: [] };
}

/** SERVICE RELOAD, after which an item may stand at another address. */
export function reload(item: Reference): Head {
  return reading(writing("RELOAD")(item));
}

export function move(corresponding: Maybe<Token>, from: Expression, to: Reference[]): Head {
  return { kind: "move", corresponding: corresponding !== undefined, from, to };
}

export function ifHead(condition: Condition): Head {
  return { kind: "if", condition, then: [], else: [] };
}

export function evaluate(first: Tree.Selector, rest: readonly Tree.Selector[]): Head {
  return { kind: "evaluate", subjects: [first, ...rest], branches: [] };
}

export function search(all: Maybe<Token>, table: Reference, varying: Maybe<Reference>): Head {
  return { kind: "search", all: all !== undefined, table, varying, branches: [] };
}

export function procedureName(
  name: Token,
  section: Maybe<Token>,
  at: Token,
  end: Token,
): Tree.ProcedureName {
  return { name: name.text, section: section?.text, at, end };
}

export function procedureRange(
  from: Tree.ProcedureName,
  through: Maybe<Tree.ProcedureName>,
): Tree.ProcedureRange {
  return { from, through };
}

export function perform(range: Maybe<Tree.ProcedureRange>, loop: Tree.Loop): Head {
  return { kind: "perform", range, loop, body: [] };
}

export function times(count: Expression): Tree.Loop {
  return { kind: "times", count };
}

export function until(testAfter: boolean, condition: Condition): Tree.Loop {
  return { kind: "until", testAfter, until: condition };
}

export function varying(
  item: Reference,
  from: Expression,
  by: Maybe<Expression>,
  condition: Condition,
): Tree.Varying {
  return { item, from, by, until: condition };
}

export function varyingLoop(
  testAfter: boolean,
  first: Tree.Varying,
  rest: Tree.Varying[],
): Tree.Loop {
  return { kind: "varying", testAfter, levels: [first, ...rest] };
}

export function goTo(targets: Tree.ProcedureName[], dependingOn: Maybe<Reference>): Head {
  return { kind: "go-to", targets, dependingOn };
}

export function alteration(
  paragraph: Tree.ProcedureName,
  to: Tree.ProcedureName,
): Tree.Alter["changes"][number] {
  return { paragraph, to };
}

export function alter(changes: Tree.Alter["changes"]): Head {
  return { kind: "alter", changes };
}

export function control(action: string, returning: Maybe<Expression>): Head {
  return { kind: "control", action, returning };
}

export function raising(action: string, returning: Maybe<Expression>, phrase: Phrases): Head {
  return { kind: "control", action, returning, phrases: phrasesIn(phrase) };
}

/** `source` is the words after FROM, or the phrase FROM ENVIRONMENT with its operand. */
export function accept(
  position: Phrases,
  into: Maybe<Reference>,
  source: Maybe<string | Tree.Phrase>,
  rest: Phrases,
): Head {
  const [from, named] = typeof source === "object" ? [source.keyword, source] : [source];
  return { kind: "accept", into, from, phrases: phrasesIn(position, named, rest) };
}

export function initialValue(
  categories: readonly Token[],
  by: Expression,
): Tree.Initialize["replacing"] {
  return categories.map(({ text }) => ({ category: text, by }));
}

export function initialize(
  items: Reference[],
  before: Phrases,
  replacing: Maybe<Tree.Initialize["replacing"][]>,
  after: Phrases,
): Head {
  const phrases = phrasesIn(before, after);
  return { kind: "initialize", items, replacing: replacing?.flat() ?? [], phrases };
}

function setAction(word: Token): Tree.SetStatement["action"] {
  return word.text.toLowerCase() as Tree.SetStatement["action"];
}

export function setValue(targets: Expression[], action: Token, value: Expression): Head {
  return { kind: "set", targets, action: setAction(action), value };
}

/** `SET P TO ENTRY X`. The value is no data, but X may be an item that holds the entry's name. */
export function setEntry(
  targets: Expression[],
  action: Token,
  word: Token,
  name: Expression,
  _at: Token,
  end: Token,
): Head {
  const phrases = [{ keyword: word.text, reads: [name], writes: [] }];
  return { ...setValue(targets, action, special(word, end)), phrases };
}

export function setState(targets: Expression[], state: Token, later: Phrases): Head {
  return { kind: "set", targets, action: setAction(state), phrases: phrasesIn(later) };
}

export function generate(into: Reference, from: Reference, rest: Phrases): Head {
  return { kind: "markup", from, into, phrases: phrasesIn(rest) };
}

export function parseInto(from: Reference, into: Reference, rest: Phrases): Head {
  return generate(into, from, rest);
}

export function parseBy(from: Reference, rest: Phrases, procedure: Tree.ProcedureRange): Head {
  return { kind: "markup", from, procedure, phrases: phrasesIn(rest) };
}

/** A way of passing holds until the next one is named. */
export function callArguments(words: readonly Maybe<Token | Expression>[]): Tree.Argument[] {
  let by: Maybe<Tree.Passing>;
  return words.flatMap((word) => {
    if (word && "at" in word) return { by: by ?? "reference", isImplied: !by, value: word };
    if (word) by = word.text.toLowerCase() as Tree.Passing;
    return [];
  });
}

export function parameters(words: readonly Maybe<Token | Reference>[]): Tree.Parameter[] {
  let by: Tree.Passing = "reference";
  return words.flatMap((word, index) => {
    if (word && "at" in word) {
      return { by, item: word, optional: words[index - 1]?.kind === "OPTIONAL" };
    }
    if (word && word.kind !== "OPTIONAL") by = word.text.toLowerCase() as Tree.Passing;
    return [];
  });
}

export function call(
  target: Expression,
  as: Maybe<Token>,
  args: Maybe<Tree.Argument[]>,
  returning: Maybe<Expression>,
): Head {
  return { kind: "call", target, as: as?.text, args: args ?? [], returning };
}

export function invoke(
  object: Expression,
  method: Expression,
  args: Maybe<Tree.Argument[]>,
  returning: Maybe<Expression>,
): Head {
  // NEW is a word of the language, and no data item that holds a method's name.
  const isNew = method.kind === "reference" && method.name === "NEW";
  const target: Expression = isNew
    ? { kind: "special", text: "NEW", at: method.at, end: method.end }
    : method;
  return { kind: "call", object, target, args: args ?? [], returning };
}

export function entry(name: Name, using: Maybe<Tree.Parameter[]>): Head {
  return { kind: "entry", name: name.text, parameters: using ?? [] };
}
