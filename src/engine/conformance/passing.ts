/** Whether one argument, or one returned item, conforms to what is declared for it. */
import type { Breach } from "./breach.js";
import type { Category, Description } from "./description.js";

export type Fault = Omit<Breach, "at">;

const CLAUSES = "the same PICTURE, USAGE, SIGN, JUSTIFIED and BLANK WHEN ZERO";

const kindOf = ({ name, category, usage, isGroup }: Description): string =>
  `${name} is ${isGroup ? "a group" : category}${usage === "DISPLAY" ? "" : ` (${usage})`}`;

const kindsOf = (own: Description, other: Description): string =>
  `${kindOf(own)}, but ${kindOf(other)}`;

const sizesOf = (own: Description, other: Description): string =>
  `${own.name} has ${own.size} byte${own.size === 1 ? "" : "s"}, but ${other.name} has ${other.size}`;

const isAlike = (own: Description, other: Description): boolean =>
  own.category === other.category && own.usage === other.usage;

/** The first way in which two elementary items are not described alike. */
function difference(own: Description, other: Description): string | undefined {
  for (const [place, { text, meaning }] of own.clauses?.entries() ?? []) {
    const theirs = other.clauses?.[place];
    if (meaning !== undefined && theirs?.meaning !== undefined && meaning !== theirs.meaning)
      return `${own.name} has ${text}, but ${other.name} has ${theirs.text}`;
  }
  if (!isAlike(own, other)) return kindsOf(own, other);
  return own.size && other.size && own.size !== other.size ? sizesOf(own, other) : undefined;
}

/** For two items that share their storage, or whose bytes are copied. `how` opens each rule. */
function shared(own: Description, other: Description, how: string): Fault | undefined {
  if (own.isAnyLength && !other.isAnyLength) {
    const fact = `${own.name} has ANY LENGTH, but ${other.name} has not`;
    return { fact, rule: `${how}, an ANY LENGTH item needs an ANY LENGTH item on the other side` };
  }
  if (own.isGroup || other.isGroup) {
    const rule = `${how}, a group needs a group or an alphanumeric item on the other side`;
    return own.category === other.category ? undefined : { fact: kindsOf(own, other), rule };
  }
  const fact = difference(own, other);
  const needs = other.isAnyLength ? "the same category and usage" : CLAUSES;
  return fact ? { fact, rule: `${how}, the two must have ${needs}` } : undefined;
}

export function byReference(argument: Description, formal: Description): Fault | undefined {
  const isShort = argument.size && formal.size && argument.size < formal.size;
  const rule = "by reference, a parameter may not be longer than its argument";
  return (
    shared(argument, formal, "by reference") ??
    (isShort ? { fact: sizesOf(argument, formal), rule } : undefined)
  );
}

export function returned(receiver: Description, sender: Description): Fault | undefined {
  // The receiver may be of any class that the returned object's class inherits.
  if (receiver.category === "pointer" && sender.category === "pointer") return undefined;
  const differs = receiver.size && sender.size && receiver.size !== sender.size;
  const rule = "in RETURNING, the two must have the same length";
  return (
    shared(receiver, sender, "in RETURNING") ??
    (differs ? { fact: sizesOf(receiver, sender), rule } : undefined)
  );
}

/** The receivers to which MOVE may not send each category. */
const NO_MOVE: Partial<Record<Category, readonly Category[]>> = {
  alphabetic: ["numeric", "numeric-edited"],
  "alphanumeric-edited": ["numeric", "numeric-edited"],
  national: ["alphabetic", "alphanumeric", "alphanumeric-edited"],
  numeric: ["alphabetic"],
  "numeric-edited": ["alphabetic"],
};

const isSet = ({ category }: Description): boolean =>
  category === "pointer" || category === "index";

/** The statement by whose rules a copy is made, if they forbid it. */
function forbiddenBy(argument: Description, formal: Description): string | undefined {
  if (isSet(argument) || isSet(formal))
    return argument.category === formal.category ? undefined : "SET";
  if (argument.isGroup || formal.isGroup) return undefined;
  if (formal.category === "numeric") return argument.category === "numeric" ? undefined : "COMPUTE";
  const losesPoint =
    argument.hasDecimals && argument.category === "numeric" && formal.category !== "numeric-edited";
  return losesPoint || NO_MOVE[argument.category]?.includes(formal.category) ? "MOVE" : undefined;
}

export function byCopy(
  argument: Description,
  formal: Description,
  by: "content" | "value",
): Fault | undefined {
  if (formal.isAnyLength && argument.isAnyLength) {
    const fact = `${argument.name} and ${formal.name} both have ANY LENGTH`;
    return { fact, rule: `by ${by}, only one of the two may have it` };
  }
  const fact = kindsOf(argument, formal);
  if (formal.isAnyLength) {
    const rule = `by ${by}, an ANY LENGTH parameter needs an argument of its own category and usage`;
    return isAlike(argument, formal) ? undefined : { fact, rule };
  }
  const verb = forbiddenBy(argument, formal);
  return verb
    ? { fact, rule: `by ${by}, ${verb} must be able to store the argument in its parameter` }
    : undefined;
}
