/** The words for operands, rules and seeds. They live apart from both generation and solving. */
import type { Seed, Subject } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import type { Constraint, Rule } from "../query/steps.js";

/** A whole record's type says nothing in the middle of a sentence. */
const LONGEST_TYPE_QUOTED = 16;

/** `DUE-DATE (WWNNNN)`. */
export function named(types: ProgramTypes, { operand, lastStep }: Omit<Subject, "spot">): string {
  const type = types.spell(operand, lastStep);
  return type.length > LONGEST_TYPE_QUOTED ? operand.name : `${operand.name} (${type})`;
}

/** Each rule's name, and what it says. */
export const RULES: Readonly<Record<Rule, readonly [string, string]>> = {
  seed: ["seed", "an item has the type that its seed gives it"],
  suggestion: ["suggestion", "a suggested seed is tried"],
  redefines: ["redefines", "two views of the same bytes have the same type"],
  "file-record": ["file record", "the records of one file lie in the same bytes"],
  move: ["move", "each position that is moved keeps its type"],
  compare: ["compare", "positions that are compared have the same type"],
  string: ["string", "each part keeps its type where it lands"],
  unstring: ["unstring", "each piece keeps its type"],
  argument: ["argument", "a date function or service fixes the type of its argument"],
  coerce: ["coerce", "a coercion fixes the type that it starts from"],
  pointer: ["address", "an item that is given another's address shares its bytes"],
  sort: ["sort", "records keep their type through a sort"],
  arithmetic: [
    "arithmetic",
    "a date plus or minus a nonyear keeps its type; a year minus a year is a nonyear",
  ],
  call: ["call", "an argument has the type that the called program gives its parameter"],
  caller: ["caller", "a parameter has the type that a caller passes"],
  shared: ["shared data", "data that programs reach by one name has one type"],
  window: ["century", "18, 19 or 20 just before year digits is their century"],
  literal: ["literal", "what is still unknown and meets a literal is not a year"],
  editing: ["editing", "the characters that editing puts in are not a year"],
  declaration: ["declaration", "an item has the type that it is declared with"],
  operand: ["operand", "an operator, a coercion or a cut fixes the type of its operand"],
};

/** What follows a sentence about a constraint of COBOL2000. */
export const citation = ({ published }: Constraint): string =>
  published ? ` (rule ${published})` : "";

/** A remark on a line of a chain, where the line itself does not show how the year passes. */
export const HOP_NOTES: Partial<Record<Rule, string>> = {
  redefines: "same bytes",
  "file-record": "same record area",
  compare: "compared",
  call: "passed",
  caller: "passed",
  shared: "shared by name",
};

export function seedNote({ kind, text, annotation }: Seed): string {
  const pending = annotation?.lines.length === 0 ? ", not committed" : "";
  switch (kind) {
    case "annotation":
    case "suggestion":
      return pending ? `your seed ${text}${pending}` : "your seed";
    case "assume":
    case "coerce":
      return pending ? `${text}${pending}` : `your ${kind.toUpperCase()}`;
    case "certain":
      if (/TIME$|DAY-OF-WEEK$/.test(text) && text.startsWith("ACCEPT")) return "not a year";
      return /^ACCEPT|CURRENT|EIBDATE/.test(text) ? "today's date" : `fixed by ${text}`;
    case "declared":
      return "declared";
    case "difference":
      return "a count, not a year";
    case "window":
      return "a century";
    case "literal":
      return "a literal, so not a year";
    case "editing":
      return "editing characters";
  }
}
