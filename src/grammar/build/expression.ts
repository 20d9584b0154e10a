/** Builds references, literals, function calls and arithmetic. */
import { type Token, unquoted } from "../token/token.js";
import type { ExecOption } from "../tree/embedded.js";
import type {
  Binary,
  Expression,
  FunctionCall,
  Literal,
  Modifier,
  Negation,
  Property,
  Reference,
  Special,
} from "../tree/expression.js";
import type { Phrase } from "../tree/statement.js";
import { flatten, type Maybe, type Nested, NONE } from "./values.js";

export function list<Item>(first: Item, rest: readonly Item[]): Item[] {
  return [first, ...rest];
}

export function alone<Item>(item: Item): Item[] {
  return [item];
}

/** The expressions among a rule's values. Tokens and phrases, which have no `at`, are left out. */
export function gathered(...values: Nested<Expression | Token | Phrase>[]): Expression[] {
  return flatten<Expression | Token | Phrase>(values).filter((value) => "at" in value);
}

export function qualified(name: Token, owners: readonly Token[], at: Token, end: Token): Reference {
  const qualifiers = owners.length > 0 ? owners.map((owner) => owner.text) : NONE;
  return { kind: "reference", name: name.text, qualifiers, subscripts: NONE, at, end };
}

export function subscripted(
  { kind, name, qualifiers }: Reference,
  subscripts: readonly Expression[],
  modifier: Maybe<Modifier>,
  at: Token,
  end: Token,
): Reference {
  const reference = { kind, name, qualifiers, subscripts, at, end };
  return modifier ? { ...reference, modifier } : reference;
}

export function modified(item: Reference, modifier: Modifier, at: Token, end: Token): Reference {
  return subscripted(item, NONE, modifier, at, end);
}

export function modifier(start: Expression, length: Maybe<Expression>): Modifier {
  return length ? { start, length } : { start };
}

function literal(category: Literal["category"], value: string, at: Token, end = at): Literal {
  return { kind: "literal", category, value, at, end };
}

export function numeral(token: Token): Literal {
  return literal("number", token.text, token);
}

export function text(token: Token): Literal {
  const body = unquoted(token.text);
  const prefix = token.text[0] === "'" || token.text[0] === '"' ? "" : token.text.slice(0, 2);
  if (prefix === "") return literal("text", body, token);
  if (/^H/i.test(prefix) && /^[\da-f]{1,32}$/i.test(body)) {
    return literal("number", BigInt(`0x${body}`).toString(), token);
  }
  if (/X/i.test(prefix)) {
    const byte = (digits: string): string => String.fromCharCode(parseInt(digits, 16));
    return literal("text", body.replace(/..?/g, byte), token);
  }
  return literal("text", /^Z/i.test(prefix) ? `${body}\0` : body, token);
}

export function figurative(token: Token): Literal {
  const value = token.text.startsWith("ZERO") ? "ZERO" : token.text.replace(/S$/, "");
  return literal("figurative", value, token);
}

export function all(repeated: Literal, at: Token): Literal {
  return { ...repeated, all: true, at };
}

const FIGURATIVE_CHARACTERS: Readonly<Record<string, string>> = {
  ZERO: "0",
  SPACE: " ",
  QUOTE: '"',
  "HIGH-VALUE": "\xff",
};

/** `"A" & "B"`. With a constant among its parts, its value is not known here. */
export function concatenation(
  first: Literal | Reference,
  rest: readonly (Literal | Reference)[],
  at: Token,
  end: Token,
): Literal | Special {
  const parts = [first, ...rest];
  if (!parts.every((part) => part.kind === "literal"))
    return { kind: "special", text: "&", at, end };
  const characters = parts.map(({ category, value }) =>
    category === "figurative" ? (FIGURATIVE_CHARACTERS[value] ?? "\0") : value,
  );
  return literal("text", characters.join(""), at, end);
}

export function call(
  name: Token,
  args: Maybe<Expression[]>,
  modifier: Maybe<Modifier>,
  at: Token,
  end: Token,
): FunctionCall {
  const result = { kind: "function", name: name.text, args: args ?? NONE, at, end } as const;
  return modifier ? { ...result, modifier } : result;
}

/** `object::"method"(args)`, as a call of a function whose name is `::METHOD`. */
export function invocation(
  object: Reference,
  method: Literal,
  args: Maybe<Expression[]>,
  at: Token,
  end: Token,
): FunctionCall {
  const name = `::${method.value.toUpperCase()}`;
  return { kind: "function", name, args: [object, ...(args ?? [])], at, end };
}

export function lengthOf(of: Reference | Literal, at: Token, end: Token): Property {
  return { kind: "length-of", of, at, end };
}

export function addressOf(of: Reference, at: Token, end: Token): Property {
  return { kind: "address-of", of, at, end };
}

export function special(at: Token, end: Token): Special {
  return { kind: "special", text: at.text, at, end };
}

export function cicsValue(name: Token, at: Token, end: Token): Special {
  return { kind: "special", text: `${at.text}(${name.text})`, at, end };
}

export function negation(operand: Expression, at: Token, end: Token): Negation {
  return { kind: "negate", operand, at, end };
}

export function complement(operand: Expression, at: Token, end: Token): FunctionCall {
  return { kind: "function", name: at.text, args: [operand], at, end };
}

export function binary(left: Expression, operator: Binary["operator"], right: Expression): Binary {
  return { kind: "binary", operator, left, right, at: left.at, end: right.end };
}

interface Operation {
  readonly operator: string;
  readonly operand: Expression;
}

export function operation(operator: Token, operand: Expression): Operation {
  return { operator: operator.kind === "^" ? "**" : operator.kind, operand };
}

export function signedOperation(number: Token): Operation {
  return {
    operator: number.text.charAt(0),
    operand: literal("number", number.text.slice(1), number),
  };
}

/** The bit operators, such as B-AND, bind least. */
const BINDING: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, "**": 3 };

function apply(left: Expression, operator: string, right: Expression): Expression {
  if (operator in BINDING) return binary(left, operator as Binary["operator"], right);
  return { kind: "function", name: operator, args: [left, right], at: left.at, end: right.end };
}

/** Applies precedence. Operators of one rank, `**` too, go from left to right. */
export function chain(first: Expression, operations: readonly Operation[]): Expression {
  if (operations.length === 0) return first;
  let next = 0;
  const climb = (start: Expression, weakest: number): Expression => {
    let left = start;
    for (let each = operations[next]; each; each = operations[next]) {
      const binding = BINDING[each.operator] ?? 0;
      if (binding < weakest) break;
      next++;
      left = apply(left, each.operator, climb(each.operand, binding + 1));
    }
    return left;
  };
  return climb(first, 0);
}

export function execOption(name: Token, args: Maybe<Expression[]>): ExecOption {
  return { name: name.text, at: name, args: args ?? NONE };
}
