/** Parses the `*@` lines of a unit, with the grammar of COBOL's own conditions. */
import { lexemesOf } from "../lex/lexer.js";
import { refine } from "../lex/refine.js";
import { END, isWord, joined, kindAt, makeToken, type Token, withKind } from "../token/token.js";
import { UNRESERVED } from "../parse/grammar.js";
import { Failure, parsePiece } from "../parse/piece.js";
import type { Assertion, AssertionBlock, Definition, UnreadAssertion } from "../tree/assertion.js";
import type { AnnotationLine } from "../tree/location.js";
import type { Unit } from "../tree/program.js";

const OPENING = /^(?:REQUIRE|ASSERT|INVARIANT|DEFINE)(?![\w-])/i;
const KINDS: Readonly<Record<string, string>> = {
  FORALL: "quantifier",
  EXISTS: "quantifier",
  IMPLIES: "implies",
  TRUE: "name",
  FALSE: "name",
  TIMES: "name",
};

function wordsOf(lines: readonly AnnotationLine[]): Token[] {
  return lines.flatMap(({ text, at: { file, line, column, origin } }) =>
    lexemesOf(text).map((lexeme) => {
      const from = column + lexeme.offset;
      return makeToken(lexeme, file, line, from, line, from + lexeme.raw.length, false, origin);
    }),
  );
}

function closingOf(words: readonly Token[], open: number): number {
  let depth = 0;
  return words.findIndex(({ kind }, index) => {
    if (index >= open) depth += Number(kind === "(") - Number(kind === ")");
    return index >= open && depth === 0;
  });
}

/** The picture that ends a TRUNCATE or ROUND becomes a quoted literal. */
function joinPictures(words: Token[]): void {
  for (let index = words.length - 1; index >= 0; index--) {
    if (!/^(?:TRUNCATE|ROUND)$/.test(words[index]!.text) || kindAt(words, index + 1) !== "(")
      continue;
    const close = closingOf(words, index + 1);
    let from = close - 1;
    while (from > index + 2 && !words[from]!.spaced && kindAt(words, from - 1) !== ",") from--;
    const parts = words.slice(from, Math.max(close, 0));
    const text = parts.map((part) => part.text).join("");
    if (close > 0 && /^[S9VP][9VP()\d]*$/.test(text) && text.includes("9"))
      words.splice(from, parts.length, joined(parts[0]!, parts.at(-1)!, "text", `'${text}'`));
  }
}

function tokensOf(lines: readonly AnnotationLine[], { decimalPointIsComma }: Unit): Token[] {
  const words = wordsOf(lines).slice(1);
  if (words.at(-1)?.kind === ".") words.pop();
  joinPictures(words);
  const kindOf = ({ kind, text }: Token, index: number): string => {
    if (kind === "text") return kind;
    const isCalled = text === "LENGTH" && kindAt(words, index + 1) === "(";
    return isCalled || (isWord(words[index]!) && kindAt(words, index - 1) === "FUNCTION")
      ? "name"
      : (KINDS[text] ?? kind);
  };
  const marked = words.map((word, index) => withKind(word, kindOf(word, index)));
  const lead = decimalPointIsComma ? [withKind(END, "DECIMAL-POINT")] : [];
  return refine([...lead, ...marked]).tokens.slice(lead.length);
}

type Body<Whole> = Omit<Whole, "at" | "endLine" | "text" | "block">;

const unread = (message: string): Body<UnreadAssertion> => ({ kind: "unread", message });

function definitionIn(tokens: readonly Token[]): Body<Definition> | Body<UnreadAssertion> {
  const split = tokens.findIndex(({ text }) => text === "AS");
  const [name, ...rest] = tokens.slice(0, Math.max(split, 0));
  const parameters = rest.slice(1, -1);
  const isBracketed = rest.length === 0 || (rest[0]!.kind === "(" && rest.at(-1)!.kind === ")");
  const isName = ({ kind }: Token): boolean => kind === "name" || UNRESERVED.has(kind);
  if (!name || !isBracketed || ![name, ...parameters].every(isName))
    return unread("Expected DEFINE NAME (PARAMETER ...) AS, with no reserved word as a name.");
  const claim = parsePiece("claim", tokens, split + 1, tokens.length, UNRESERVED);
  const value = parsePiece("arithmetic", tokens, split + 1, tokens.length, UNRESERVED);
  if (claim instanceof Failure && value instanceof Failure) return unread(claim.error.message);
  return {
    kind: "define",
    name: name.text,
    parameters: parameters.map(({ text }) => text),
    claim: claim instanceof Failure ? undefined : claim,
    value: value instanceof Failure ? undefined : value,
  };
}

function bodyOf(
  lines: readonly AnnotationLine[],
  unit: Unit,
): Body<Assertion> | Body<Definition> | Body<UnreadAssertion> {
  const word = OPENING.exec(lines[0]!.text)?.[0].toLowerCase();
  if (!word) return unread("Expected REQUIRE, ASSERT, INVARIANT or DEFINE after *@.");
  const tokens = tokensOf(lines, unit);
  if (word === "define") return definitionIn(tokens);
  const claim = parsePiece("claim", tokens, 0, tokens.length, UNRESERVED);
  return claim instanceof Failure
    ? unread(claim.error.message)
    : { kind: word as Assertion["kind"], claim };
}

/** Each opening word starts a new one. Other lines go on with the one before. */
function groupsIn({ lines }: AssertionBlock): AnnotationLine[][] {
  const groups: AnnotationLine[][] = [];
  for (const line of lines) {
    if (groups.length === 0 || OPENING.test(line.text)) groups.push([]);
    groups.at(-1)!.push(line);
  }
  return groups;
}

export function readAssertions(unit: Unit): (Assertion | Definition | UnreadAssertion)[] {
  return unit.assertions.flatMap((block) =>
    groupsIn(block).map((lines) => ({
      at: lines[0]!.at,
      endLine: lines.at(-1)!.at.line,
      text: lines.map(({ text }) => text).join(" "),
      block,
      ...bodyOf(lines, unit),
    })),
  );
}
