import type { Token } from "../token/token.js";

const KIND_NAMES: Readonly<Record<string, string>> = {
  name: "a name",
  integer: "a number",
  number: "a number",
  signed: "a number",
  text: "a quoted literal",
  picture: "a picture string",
};

/** What may start any operand. Listing these would bury the keywords that matter. */
const OPERAND_STARTS =
  /^(?:ZERO|SPACE|HIGH-|LOW-|QUOTE|NULL|ALL$|FUNCTION$|LENGTH$|ADDRESS$|BYTE-LENGTH|DFH|SELF|SUPER|B-NOT|[-+(]$)/;
/** What may follow any name or literal, and the words that only an assertion has. */
const OPERAND_SEQUELS = /^(?:OF|IN|\(|&|::|,|intrinsic|quantifier|implies)$/;

/** The likeliest omissions come first, since a long list is cut short. */
const LIKELY = "PIC VALUE USAGE OCCURS REDEFINES TO FROM INTO BY GIVING ) = > < AND OR".split(" ");
const LISTED = 7;

function describeToken(token: Token): string {
  if (token.kind === "end") return "the end of the text";
  if (token.kind === ".") return "a period";
  if (token.kind === "unclosed") return "a literal with no closing quote";
  const text = token.raw.length > 40 ? `${token.raw.slice(0, 40)}...` : token.raw;
  return token.kind === "text" ? text : `"${text}"`;
}

function describeKinds(kinds: readonly string[]): string {
  const operand = kinds.includes("ZERO") && kinds.includes("text");
  const telling = kinds.filter(
    (kind) => !(operand && OPERAND_STARTS.test(kind)) && !OPERAND_SEQUELS.test(kind),
  );
  const rank = (kind: string): number =>
    kind in KIND_NAMES ? -1 : LIKELY.includes(kind) ? LIKELY.indexOf(kind) : LIKELY.length;
  const names = (telling.length > 0 ? telling : kinds)
    .toSorted((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map((kind) => KIND_NAMES[kind] ?? (/^[A-Z]/.test(kind) ? kind : `"${kind}"`));
  const distinct = [...new Set(names)];
  const listed =
    distinct.length > LISTED ? [...distinct.slice(0, LISTED - 1), "another keyword"] : distinct;
  const last = listed.pop() ?? "nothing more";
  return listed.length > 0 ? `${listed.join(", ")} or ${last}` : last;
}

/** `expected` is a phrase, or the kinds of token that would have fitted. */
export function expectedMessage(expected: string | readonly string[], found: Token): string {
  const wanted = typeof expected === "string" ? expected : describeKinds(expected);
  return `Expected ${wanted}, but found ${describeToken(found)}.`;
}
