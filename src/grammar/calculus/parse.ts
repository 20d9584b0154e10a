/** Reads a COBOL2000 file. It is small, so the first fault costs the whole of it. */
import nearley from "nearley";
import { Unreadable } from "../build/values.js";
import type { ParsedFile } from "../program/parse.js";
import type { Declaration, Program, WrittenType } from "../tree/calculus.js";
import type { Node, ReadError } from "../tree/location.js";
import type { SourceFile } from "../tree/source.js";
import rules from "./calculus.ne";
import { tokensOf, type Token } from "./lexer.js";
import { MOST_DIGITS, sizeOfDeclaration } from "./pieces.js";
import { unitOf } from "./unit.js";

/** Each level of a group becomes a level number of COBOL, which end at 49. */
const DEEPEST = 48;

const WANTED: Readonly<Record<string, string>> = {
  name: "a name",
  letters: "a type",
  digits: "a number",
  plus: "an operator such as +WN",
  less: "a comparison such as <WW",
  resize: "padl, padr, takel or taker",
  end: "the end",
};

/** The part of Nearley's parser that says which tokens could come next. */
interface Chart {
  readonly table: readonly { readonly scannable: readonly { rule: nearley.Rule; dot: number }[] }[];
  readonly current: number;
}

function unexpected(parser: nearley.Parser, { type, text, at }: Token): Unreadable {
  const { table, current } = parser as unknown as Chart;
  const next = table[current]!.scannable.map(({ rule, dot }) => ({
    within: rule.name,
    name: (rule.symbols[dot] as { name: string }).name,
  }));
  const names = next
    .filter(({ within, name }) => name !== "letters" || within !== "name")
    .map(({ name }) => WANTED[name] ?? (/\w/.test(name) ? name : `"${name}"`));
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(new Set(names));
  return new Unreadable(
    at,
    `Expected ${list}, but ${type === "end" ? "the file ends" : `found ${text}`}.`,
  );
}

/** The limit on depth keeps all that walks the tree within the stack. */
function checkTree(part: object, depth: number): void {
  const isNode = "kind" in part && "at" in part;
  if (isNode && depth >= DEEPEST) {
    const message = `This is nested over ${DEEPEST} deep, which is the limit.`;
    throw new Unreadable((part as unknown as Node).at, message, "limit");
  }
  const { pieces, at } = part as Partial<WrittenType>;
  if (at && pieces?.some(({ size }) => size === 0))
    throw new Unreadable(at, "A type variable needs its size, as in a1(2).");
  for (const inner of Object.values(part) as unknown[])
    if (typeof inner === "object" && inner) checkTree(inner, depth + Number(isNode));
}

function programOf(tokens: readonly Token[]): Program {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(rules));
  Object.assign(parser, { reportError: () => "" });
  for (const token of tokens) {
    try {
      parser.feed([token] as unknown as string);
    } catch (error) {
      throw error instanceof Unreadable ? error : unexpected(parser, token);
    }
  }
  const program = parser.results[0] as Program;
  checkTree(program, 0);
  let size = 0;
  const beyond = program.declarations.find(
    (each) => (size += sizeOfDeclaration(each)) > MOST_DIGITS,
  );
  const message = `The items hold over ${MOST_DIGITS} digits, which is the limit.`;
  if (beyond) throw new Unreadable(beyond.at, message, "limit");
  return program;
}

const withInner = (each: Declaration): Declaration[] =>
  each.kind === "group" ? [each, ...each.inner.flatMap(withInner)] : [each];

function danglingIn(tokens: readonly Token[], { declarations }: Program): ReadError[] {
  const all = declarations.flatMap(withInner).filter((each) => sizeOfDeclaration(each) > 0);
  const claimed = new Set(all.flatMap(({ annotations }) => annotations));
  const message = "This annotation applies to nothing. Put it directly above a declaration.";
  return tokens
    .flatMap(({ annotations }) => annotations.filter((each) => !claimed.has(each)))
    .map(({ at }) => ({ code: "bad-annotation", at, message }));
}

export function parseCalculus(source: SourceFile): ParsedFile {
  const tokens = tokensOf(source);
  let calculus: Program = { declarations: [], statements: [] };
  let errors: ReadError[];
  try {
    calculus = programOf(tokens);
    errors = danglingIn(tokens, calculus);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    errors = [error.readError];
  }
  const units = [unitOf(calculus, tokens[0]!.at)];
  return { source, units, copybooks: [], libraryStatements: [], errors, omissions: [], calculus };
}
