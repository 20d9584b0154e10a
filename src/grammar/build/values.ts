import { type Lexeme, locationOf } from "../token/token.js";
import type { Location, ReadError } from "../tree/location.js";

/** Thrown by a builder when words that fit the grammar still make no sense. */
export class Unreadable extends Error {
  readonly readError: ReadError;

  constructor(at: Location, message: string, code: ReadError["code"] = "syntax") {
    super(message);
    this.readError = { code, at: locationOf(at), message };
  }
}

/** A builder for a rule that always has the same value. */
export function always<Value>(value: Value): () => Value {
  return () => value;
}

/** The builder for a rule whose value is its own words. It alone is given all its tokens. */
export function spelled(words: unknown): string {
  return (words as readonly Lexeme[]).map((word) => word.text).join(" ");
}

/** The value of an optional symbol. */
export type Maybe<Value> = Value | undefined;

export type Nested<Value> = Value | undefined | readonly Nested<Value>[];

/** The values within nested lists, in order, without the absent ones. */
export function flatten<Value>(nested: Nested<Value>): Value[] {
  const values: Value[] = [];
  const add = (each: Nested<Value>): void => {
    if (Array.isArray(each)) each.forEach(add);
    else if (each !== undefined) values.push(each as Value);
  };
  add(nested);
  return values;
}

/** A tree node while it is being put together. */
export type Draft<Node> = { -readonly [Key in keyof Node]: Node[Key] };

export const NONE: readonly never[] = Object.freeze([]);
