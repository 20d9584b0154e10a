/**
 * Strings of bytes, and the numbers that they spell. Most group moves and redefinitions cancel out
 * here, so that the prover sees only the numbers.
 */
import { postorder } from "../../base/postorder.js";
import { add, div, equal, less, mod, number, times, wholeValueOf } from "./numbers.js";
import { ten } from "./bounds.js";
import { made, numberShape, remembered, textShape, TRUTH, type Format, type Term } from "./term.js";
import { allOf, and, choice, FALSE, TRUE, truth } from "./truth.js";

/** The coding of an unsigned DISPLAY item, whose bytes are its digits. */
export const PLAIN = "digits";

const sizeOf = (term: Term): number => term.shape.size;

export const characters = (value: string): Term =>
  made({ op: "characters", value }, [], textShape(value.length), value);

const piecesOf = (term: Term): readonly Term[] => (term.op === "join" ? term.args : [term]);

/** The one piece that two neighbours make, if they do. */
function fused(left: Term, right: Term): Term | undefined {
  if (left.op === "characters" && right.op === "characters")
    return characters(left.value + right.value);
  const follows = left.op === "part" && right.op === "part" && left.args[0] === right.args[0];
  return follows && left.from + sizeOf(left) === right.from
    ? part(left.args[0]!, left.from, sizeOf(left) + sizeOf(right))
    : undefined;
}

export function join(terms: readonly Term[]): Term {
  const pieces: Term[] = [];
  for (const piece of terms.flatMap(piecesOf).filter((each) => sizeOf(each) > 0)) {
    const whole = pieces.length > 0 && fused(pieces.at(-1)!, piece);
    if (whole) pieces.pop();
    pieces.push(whole || piece);
  }
  if (pieces.length <= 1) return pieces[0] ?? characters("");
  return made(
    { op: "join" },
    pieces,
    textShape(pieces.reduce((sum, each) => sum + sizeOf(each), 0)),
  );
}

/** The same function of both sides of a choice. A long chain of choices is gone through once. */
function throughChoice(key: string, term: Term, apply: (side: Term) => Term): Term {
  const [test, yes, no] = term.args as [Term, Term, Term];
  return remembered(`through ${key} ${term.id}`, () => choice(test, apply(yes), apply(no)));
}

/** Some bytes of a text. `from` counts from 0. */
export function part(term: Term, from: number, size: number): Term {
  if (size === sizeOf(term)) return term;
  if (size === 0) return characters("");
  if (term.op === "characters") return characters(term.value.slice(from, from + size));
  if (term.op === "part") return part(term.args[0]!, term.from + from, size);
  if (term.op === "choice")
    return throughChoice(`part ${from} ${size}`, term, (side) => part(side, from, size));
  if (term.op !== "join")
    return made({ op: "part", from }, [term], textShape(size), `${from} ${size}`);
  let end = 0;
  return join(
    term.args.flatMap((piece) => {
      const start = (end += sizeOf(piece)) - sizeOf(piece);
      const [first, last] = [Math.max(from, start), Math.min(from + size, end)];
      return first < last ? [part(piece, first - start, last - first)] : [];
    }),
  );
}

/** A text cut short, or filled out with spaces, on the right or else on the left. */
export function sized(term: Term, size: number, justified = false): Term {
  const extra = sizeOf(term) - size;
  if (extra >= 0) return part(term, justified ? extra : 0, size);
  const spaces = characters(" ".repeat(-extra));
  return join(justified ? [spaces, term] : [term, spaces]);
}

/** The digits that a number was read from. To find them again by division is slow work for the prover. */
const spellings = new WeakMap<Term, Term>();

/** The digits of a whole number that is not negative, and has no more of them than `size`. */
export function digits(term: Term, size: number): Term {
  const value = wholeValueOf(term);
  if (value !== undefined) return characters(`${value}`.padStart(size, "0").slice(-size));
  const spelling = spellings.get(term);
  if (spelling && sizeOf(spelling) === size) return spelling;
  return made({ op: "digits" }, [term], textShape(size), `${size}`);
}

export function isDigits(term: Term): Term {
  if (term.op === "characters") return truth(/^\d*$/.test(term.value));
  if (term.op === "digits" || (term.op === "part" && term.args[0]!.op === "digits")) return TRUE;
  if (term.op === "join") return allOf(term.args.map(isDigits));
  if (term.op === "choice") return throughChoice("is-digits", term, isDigits);
  return made({ op: "is-digits" }, [term], TRUTH);
}

/** The number that a text spells. A byte that is no digit counts as one fixed but unknown digit. */
export function numberIn(term: Term): Term {
  const value = readNumber(term);
  const isPieced = term.op === "join" || term.op === "choice";
  if (isPieced && isDigits(term) === TRUE && value.args.length > 0) spellings.set(value, term);
  return value;
}

function readNumber(term: Term): Term {
  const size = sizeOf(term);
  const [inner] = term.args;
  if (term.op === "characters" && /^\d+$/.test(term.value)) return number(BigInt(term.value));
  if (term.op === "digits") return inner!;
  if (term.op === "part" && inner!.op === "digits") {
    const after = sizeOf(inner!) - term.from - size;
    return mod(div(inner!.args[0]!, number(ten(after))), ten(size));
  }
  if (term.op === "choice") return throughChoice("number-in", term, numberIn);
  if (term.op !== "join") return made({ op: "number-in" }, [term], numberShape(0n, ten(size) - 1n));
  return term.args.reduce(
    (sum, piece) => add(times(sum, number(ten(sizeOf(piece)))), numberIn(piece)),
    number(0),
  );
}

/** The bytes of a whole number. Only in the plain coding is it known what they are. */
export const encoded = (term: Term, format: Format): Term =>
  format.coding === PLAIN
    ? digits(term, format.size)
    : made({ op: "encoded", format }, [term], textShape(format.size), format.coding);

/** Whether the bytes are sure to be those that `encoded` gives for some number. */
export function isEncoded(term: Term, format: Format): boolean {
  if (format.coding === PLAIN) return isDigits(term) === TRUE;
  // Choices share their sides, so each side is looked at once, and not once for each route to it.
  return postorder([term], ({ op, args }) => (op === "choice" ? args.slice(1) : [])).every(
    (side) =>
      side.op === "choice" || (side.op === "encoded" && side.format.coding === format.coding),
  );
}

export function decoded(term: Term, format: Format): Term {
  if (format.coding === PLAIN) return numberIn(term);
  if (term.op === "encoded" && term.format.coding === format.coding) return term.args[0]!;
  // A digit in the place of a sign is positive, in ASCII and in EBCDIC.
  if (format.coding.startsWith("zoned") && isDigits(term) === TRUE) return numberIn(term);
  if (term.op === "choice")
    return throughChoice(format.coding, term, (side) => decoded(side, format));
  return made({ op: "decoded", format }, [term], numberShape(...format.capacity), format.coding);
}

/**
 * Whether two texts of one size are equal. The recursion goes into pieces and sides, and the two texts change
 * places once at most.
 */
export function sameText(left: Term, right: Term): Term {
  if (left === right) return TRUE;
  if (left.op === "characters" && right.op === "characters")
    return truth(left.value === right.value);
  if (isDigits(right) === TRUE && (right.op !== "characters" || isDigits(left) === TRUE))
    return and(isDigits(left), equal(numberIn(left), numberIn(right)));
  if (isDigits(left) === TRUE && left.op !== "characters") return sameText(right, left);
  if (left.op === "encoded" && isEncoded(right, left.format))
    return equal(left.args[0]!, decoded(right, left.format));
  const [whole, other] = right.op === "join" ? [right, left] : [left, right];
  if (whole.op === "join") {
    let end = 0;
    const like = (piece: Term): Term =>
      sameText(piece, part(other, (end += sizeOf(piece)) - sizeOf(piece), sizeOf(piece)));
    return allOf(whole.args.map(like));
  }
  if (left.op === "choice" && right.op === "characters")
    return throughChoice(`same ${right.id}`, left, (side) => sameText(side, right));
  return made({ op: "equal" }, [left, right], TRUTH);
}

/** The size of its first piece, on one side or another of its choices. */
function firstPieceOf(term: Term): number {
  let side = term;
  while (side.op === "choice") side = side.args[1]!.op === "join" ? side.args[1]! : side.args[2]!;
  return sizeOf(piecesOf(side)[0]!);
}

/** Longer texts are compared whole, or a record would be a chain of as many tests as it has fields. */
const LONGEST_SPLIT = 32;

/**
 * Whether one text comes first in ASCII. Texts are compared a piece at a time, so that the pieces they share cancel
 * out. Each call compares shorter texts than the last.
 */
export function textBefore(left: Term, right: Term): Term {
  if (left === right) return FALSE;
  if (left.op === "characters" && right.op === "characters") return truth(left.value < right.value);
  if (isDigits(left) === TRUE && isDigits(right) === TRUE)
    return less(numberIn(left), numberIn(right));
  const [size, first] = [sizeOf(left), Math.min(firstPieceOf(left), firstPieceOf(right))];
  if (first === size || size > LONGEST_SPLIT) return made({ op: "less" }, [left, right], TRUTH);
  const [one, other] = [part(left, 0, first), part(right, 0, first)];
  const rest = textBefore(part(left, first, size - first), part(right, first, size - first));
  return choice(sameText(one, other), rest, textBefore(one, other));
}
