import type { Token } from "../token/token.js";
import type { Expression, Reference } from "../tree/expression.js";
import type { Inspect, StringStatement, Unstring } from "../tree/statement.js";
import type { Head } from "./statement.js";
import { flatten, type Maybe, type Nested, Unreadable } from "./values.js";

type Part = StringStatement["parts"][number];

export function group(values: readonly Expression[], delimiter: Maybe<Expression>): Part[] {
  return values.map((value) => ({ value, delimiter }));
}

export function string(
  groups: readonly Part[][],
  undelimited: readonly Expression[],
  into: Reference,
  pointer: Maybe<Reference>,
  at: Token,
): Head {
  const parts = [...groups.flat(), ...group(undelimited, undefined)];
  if (parts.length === 0) throw new Unreadable(at, "Expected a name or a literal before INTO.");
  return { kind: "string", parts, into, pointer };
}

export function delimiter(all: Maybe<Token>, value: Expression): Unstring["delimiters"][number] {
  return { value, all: all !== undefined };
}

export function unstringTarget(
  item: Reference,
  delimiter: Maybe<Reference>,
  count: Maybe<Reference>,
): Unstring["into"][number] {
  return { item, delimiter, count };
}

export function unstring(
  from: Expression,
  delimiters: Maybe<Unstring["delimiters"]>,
  into: Unstring["into"],
  pointer: Maybe<Reference>,
  tallying: Maybe<Reference>,
): Head {
  return { kind: "unstring", from, delimiters: delimiters ?? [], into, pointer, tallying };
}

interface InspectPhrase {
  readonly counter?: Reference;
  readonly pattern?: Expression;
  readonly replacement?: Inspect["replacements"][number];
}

export function counter(item: Reference): InspectPhrase {
  return { counter: item };
}

export function pattern(value: Expression): InspectPhrase {
  return { pattern: value };
}

export function replacement(from: Expression, by: Expression): InspectPhrase {
  return { replacement: { from, by } };
}

export function everyCharacter(by: Expression): InspectPhrase {
  return { replacement: { by } };
}

export function inspect(subject: Expression, nested: Nested<InspectPhrase>): Head {
  const phrases = flatten(nested);
  return {
    kind: "inspect",
    subject,
    counters: phrases.flatMap((phrase) => phrase.counter ?? []),
    replacements: phrases.flatMap((phrase) => phrase.replacement ?? []),
    patterns: phrases.flatMap((phrase) => phrase.pattern ?? []),
  };
}
