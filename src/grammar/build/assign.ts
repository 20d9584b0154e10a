/** Picks the name of a file out of the many forms of ASSIGN. */
import type { Token } from "../token/token.js";
import { wordSet } from "../token/words.js";
import type { AssignName } from "../tree/data.js";
import type { Literal, Reference } from "../tree/expression.js";
import type { Declaration } from "./declarations.js";
import { flatten, type Maybe, type Nested } from "./values.js";

/** The devices that may stand before a name. Alone, such a word is itself the name. */
const DEVICES = wordSet(`
  CARD-PUNCH CARD-READER CASSETTE DISC INPUT-OUTPUT KEYBOARD MAGNETIC-TAPE PRINT PRINTER PRINTER-1
  RANDOM TAPE`);

/** The words that say that the name is that of an item. */
const DYNAMIC = wordSet("USING VARYING DYNAMIC FROM");

type Part = Token | Literal | Reference;

function nameAmong(parts: readonly Part[]): Maybe<AssignName> {
  const words = parts.filter((part): part is Token => !("at" in part));
  const operands = parts.filter((part) => "at" in part);
  const isDynamic = words.some(({ kind }) => DYNAMIC.has(kind));
  const isName = (each: Literal | Reference): boolean =>
    each.kind === "literal" || !DEVICES.has(each.name);
  // In `ASSIGN TO A USING B`, B holds the path.
  const name = (isDynamic ? undefined : operands.find(isName)) ?? operands.at(-1);
  if (!name) {
    const disk = words.find(({ kind }) => kind === "DISK");
    return disk && { kind: "word", text: disk.text, at: disk };
  }
  if (name.kind === "literal") return { kind: "literal", text: name.value, at: name.at };
  return words.some(({ kind }) => kind === "EXTERNAL")
    ? { kind: "word", text: name.name, at: name.at }
    : { kind: "item", item: name, isDynamic };
}

/** A name is given as an item until the data division is read: see `settled`. */
export function clause(
  word: Maybe<Token>,
  kind: Maybe<Token>,
  rest: Nested<Part>,
): (Declaration | { readonly assign: Maybe<AssignName> })[] {
  const parts = flatten<Part>([word, kind, rest]);
  const names = parts.flatMap((part): Declaration[] =>
    "qualifiers" in part ? [{ kind: "assigned", name: part.name }] : [],
  );
  return [{ assign: nameAmong(parts) }, ...names];
}

/** A name is a word after all, where no item has it and the clause does not say that one does. */
export function settled(name: AssignName, dataNames: ReadonlySet<string>): AssignName {
  if (name.kind !== "item" || name.isDynamic) return name;
  const { name: text, qualifiers, at } = name.item;
  return dataNames.has(text) || qualifiers.length > 0 ? name : { kind: "word", text, at };
}
