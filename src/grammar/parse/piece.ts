/**
 * Parses one piece of a program: a data entry, a statement's head or the like.
 *
 * A parse depends only on the kinds of the tokens, and programs repeat few sequences of them:
 * `MOVE A TO B` and `MOVE X TO Y` are both `MOVE name TO name`. So each sequence goes through the
 * Earley parser once, and its derivation is cached as a plan that builds a tree from any such tokens.
 */
import { checkpoint } from "../base/checkpoint.js";
import { Unreadable } from "../build/values.js";
import { locationOf, type Token, tokenAt } from "../token/token.js";
import { LIMITS } from "../base/limits.js";
import type { ReadError } from "../tree/location.js";
import { recognise } from "./earley.js";
import { expectedMessage } from "./expected.js";
import type { Pieces } from "./pieces.js";
import { follow, type Plan, planOf } from "./plan.js";

/** A piece that could not be read. `stop` is the index of the token at fault. */
export class Failure {
  constructor(
    readonly error: ReadError,
    readonly stop: number,
  ) {}
}

/** What a sequence of token kinds parses to: a plan for building its tree, or where it fails. */
type Parse =
  | { readonly plan: Plan; readonly readings: number }
  | { readonly plan?: undefined; readonly stop: number; readonly expected: readonly string[] };

/** A trie over sequences of token kinds, each of which is parsed once. */
interface Shape {
  readonly kind: string;
  latest: Shape | undefined;
  next: Map<string, Shape> | undefined;
  parse: Parse | undefined;
}

function newShape(kind: string): Shape {
  return { kind, latest: undefined, next: undefined, parse: undefined };
}

const REMEMBERED_SHAPES = 300_000;
let shapes: Shape = newShape("");
let shapeCount = 0;

function shapeAfter(shape: Shape, kind: string): Shape {
  if (shape.latest?.kind === kind) return shape.latest;
  let next = shape.next?.get(kind);
  if (!next) {
    next = newShape(kind);
    // Most shapes have only one that follows them, and need no map.
    if (shape.latest) (shape.next ??= new Map([[shape.latest.kind, shape.latest]])).set(kind, next);
    shapeCount++;
  }
  return (shape.latest = next);
}

const NO_NAMES: ReadonlySet<string> = new Set();

function cachedParse(
  start: string,
  tokens: readonly Token[],
  from: number,
  to: number,
  names: ReadonlySet<string>,
): Parse {
  if (shapeCount > REMEMBERED_SHAPES) {
    shapes = newShape("");
    shapeCount = 0;
  }
  let shape = shapeAfter(shapes, start);
  for (let index = from; index < to; index++) {
    const { kind } = tokens[index] as Token;
    shape = shapeAfter(shape, names.size > 0 && names.has(kind) ? "name" : kind);
  }
  if (!shape.parse) {
    const kinds = tokens.slice(from, to).map(({ kind }) => (names.has(kind) ? "name" : kind));
    const result = recognise(start, kinds);
    shape.parse =
      "derivation" in result
        ? { plan: planOf(result.derivation), readings: result.readings }
        : result;
  }
  return shape.parse;
}

function limitPassed(tokens: readonly Token[], from: number, to: number): string | undefined {
  if (to - from <= LIMITS.bracketDepth) return undefined;
  if (to - from > LIMITS.pieceWords) {
    return `This has over ${LIMITS.pieceWords} words, the limit for one statement or entry.`;
  }
  // Outside a list of values, the sign of a number may be an operator.
  const signsOperate = tokenAt(tokens, from).text !== "88";
  let [depth, operators, nots] = [0, 0, 0];
  for (const { kind } of tokens.slice(from, to)) {
    if (kind === "(") depth++;
    else if (kind === ")") depth--;
    else if (/^(?:[-+*/^]|B-)/.test(kind) || (kind === "signed" && signsOperate)) operators++;
    nots = kind === "NOT" ? nots + 1 : kind === "(" ? nots : 0;
    if (Math.max(depth, nots) > LIMITS.bracketDepth) {
      return `Brackets or NOTs are nested over ${LIMITS.bracketDepth} deep here, which is the limit.`;
    }
  }
  if (operators <= LIMITS.operators) return undefined;
  return `This has over ${LIMITS.operators} operators, the limit for one statement.`;
}

let onAmbiguity: ((piece: readonly Token[]) => void) | undefined;

/** Has each piece with more than one parse reported to `listener`. Any is a bug in the grammar. */
export function watchAmbiguity(listener: typeof onAmbiguity): void {
  onAmbiguity = listener;
}

/**
 * Parses the tokens from `from` up to `to` by the rule `start`. `names` are the keywords that the
 * program declares as names: they are read as names, unless the piece then makes no sense.
 */
export function parsePiece<Start extends keyof Pieces>(
  start: Start,
  tokens: readonly Token[],
  from: number,
  to: number,
  names: ReadonlySet<string> = NO_NAMES,
): Pieces[Start] | Failure {
  checkpoint();
  const limit = limitPassed(tokens, from, to);
  if (limit) {
    const at = locationOf(tokenAt(tokens, from));
    return new Failure({ code: "limit", at, message: `${limit} Split it up.` }, from);
  }
  let parse = cachedParse(start, tokens, from, to, names);
  if (!parse.plan && names.size > 0) parse = cachedParse(start, tokens, from, to, NO_NAMES);
  if (!parse.plan) {
    const stop = from + parse.stop;
    const [found, last] = [tokenAt(tokens, stop), tokenAt(tokens, to - 1)];
    // When a piece ends too soon, the fault is at its end and not on some later line.
    const isAtToken = stop < to || (to === from && found.kind !== "end");
    const at = isAtToken ? found : { ...last, line: last.endLine, column: last.endColumn };
    const message = expectedMessage(parse.expected, found);
    return new Failure({ code: "syntax", at: locationOf(at), message }, stop);
  }
  if (parse.readings > 1) onAmbiguity?.(tokens.slice(from, to));
  try {
    return follow(parse.plan, tokens, from) as Pieces[Start];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return new Failure(error.readError, from);
  }
}
