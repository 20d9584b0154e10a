/** Makes the tree of a COBOL2000 program, for the rules in calculus.ne. */
import { Unreadable } from "../build/values.js";
import type * as Tree from "../tree/calculus.js";
import type { Extent, Node } from "../tree/location.js";
import { TYPE_LETTER, type Token } from "./lexer.js";
import { MOST_DIGITS, sizeOfPieces, withRunsJoined } from "./pieces.js";

type Count = { readonly times: Token; readonly close: Token } | null;

function checkSize(size: number, at: Extent): number {
  if (size <= MOST_DIGITS) return size;
  throw new Unreadable(at, `This is over ${MOST_DIGITS} digits, which is the limit.`, "limit");
}

function repeated(pieces: readonly Tree.Piece[], count: Count): readonly Tree.Piece[] {
  if (!count) return pieces;
  const times = checkSize(Number(count.times.text), count.times.at);
  checkSize(times * sizeOfPieces(pieces), count.times.at);
  return Array.from({ length: times }, () => pieces).flat();
}

function piecesOf(letter: string, count: Count, at: Extent): readonly Tree.Piece[] {
  if (letter === "Ε") return [];
  if (letter === "?") return repeated([{ kind: "variable", size: 1 }], count);
  if (letter === "WW" || letter === "YYYY" || letter === "N")
    return repeated([{ kind: letter, size: letter.length }], count);
  // A missing size is reported later, since the word may yet prove to be a name, or get its count.
  const size = Number(count?.times.text ?? 0);
  return [{ kind: "variable", size: checkSize(size, at), name: letter.replace("Α", "A") }];
}

/** A count is that of the last letter alone. */
export function letters({ text, at }: Token, count: Count): Tree.WrittenType {
  const pieces = text
    .match(TYPE_LETTER)!
    .flatMap((letter, place, all) => piecesOf(letter, place === all.length - 1 ? count : null, at));
  return { pieces, at, end: count?.close.at ?? at };
}

export function repetition(
  open: Token,
  inner: Tree.WrittenType,
  close: Token,
  count: Count,
): Tree.WrittenType {
  return { pieces: repeated(inner.pieces, count), at: open.at, end: (count?.close ?? close).at };
}

export function type(factors: readonly Tree.WrittenType[]): Tree.WrittenType {
  const [{ at }, { end }] = [factors[0]!, factors.at(-1)!];
  const pieces = withRunsJoined(factors.flatMap((each) => each.pieces));
  checkSize(sizeOfPieces(pieces), at);
  return { pieces, at, end };
}

export function elementary(
  { text, at, annotations, startsLine }: Token,
  of: Tree.WrittenType,
): Tree.Declaration {
  return { kind: "elem", name: { text, at }, type: of, at, end: of.end, annotations, startsLine };
}

export function group(
  { text, at, annotations, startsLine }: Token,
  inner: readonly Tree.Declaration[],
  close: Token,
): Tree.Declaration {
  return { kind: "group", name: { text, at }, inner, at, end: close.at, annotations, startsLine };
}

export function move(
  { at }: Token,
  from: Tree.Sender,
  to: Tree.Receiver,
  { end }: Node,
): Tree.Move {
  return { kind: "move", from, to, at, end };
}

export function choice(
  { at }: Token,
  condition: Tree.Condition,
  then: readonly Tree.Statement[],
  other: readonly Tree.Statement[] | undefined,
  last: Token,
): Tree.If {
  return { kind: "if", condition, then, else: other ?? [], at, end: last.at };
}

export function loop(
  { at }: Token,
  body: readonly Tree.Statement[],
  until: Tree.Condition,
): Tree.Perform {
  return { kind: "perform", body, until, at, end: until.end };
}

export function operation(
  left: Tree.Expression,
  sign: Token,
  right: Tree.Expression,
): Tree.Sum | Tree.Condition {
  const common = { left, right, at: left.at, end: right.end };
  return sign.type === "plus"
    ? { ...common, kind: "sum", operator: sign.text as Tree.Sum["operator"] }
    : { ...common, kind: "less", operator: sign.text as Tree.Condition["operator"] };
}

export function resize(
  verb: Token,
  left: Token,
  right: Token,
  of: Tree.Expression,
  close: Token,
): Tree.Resize {
  const sizeIn = ({ text, at }: Token): number => checkSize(Number(text), at);
  const kind = verb.text.toLowerCase() as Tree.Resize["kind"];
  return { kind, left: sizeIn(left), right: sizeIn(right), of, at: verb.at, end: close.at };
}

export function assume<Of>({ at }: Token, of: Of, is: Tree.WrittenType): Tree.Assume<Of> {
  return { kind: "assume", of, type: is, at, end: is.end };
}

export function coerce({ at }: Token, of: Tree.Expression, name: Token): Tree.Coerce {
  return { kind: "coerce", of, by: name.text, at, end: name.at };
}

export function literal({ text, at }: Token): Tree.Digits {
  return { kind: "literal", digits: text, at, end: at };
}

export function dataName(first: Token, rest: readonly Token[]): Tree.DataName {
  const path = [first, ...rest].map(({ text }) => text);
  return { kind: "name", path, at: first.at, end: (rest.at(-1) ?? first).at };
}
