/**
 * The terms that programs and assertions are reduced to. They are hash-consed: equal terms are one
 * object, so `===` compares them. The functions that make them simplify as they go.
 */
import type { Site } from "../../model/site.js";
import { cached } from "../../base/cached.js";
import { postorder } from "../../base/postorder.js";

/** How a numeric item holds its value. */
export interface Format {
  readonly digits: number;
  readonly scale: number;
  readonly signed: boolean;
  /** Two formats with one coding lay the same whole number out in the same bytes. */
  readonly coding: string;
  readonly size: number;
  /** What those bytes can hold, as whole numbers. It may be more than the PICTURE allows. */
  readonly capacity: readonly [low: bigint, high: bigint];
  /** As with COMP-5: the bytes set its limit, and not its PICTURE. */
  readonly isNative: boolean;
}

/** The values that a term can have. For a table, those of its elements. */
export interface Shape {
  readonly sort: "truth" | "number" | "text";
  /** A text's length. */
  readonly size: number;
  /** A number's bounds count in units of its last decimal place. */
  readonly scale: number;
  readonly low?: bigint;
  readonly high?: bigint;
  /** It may fall between those units, as a quotient may. */
  readonly isFraction?: boolean;
}

/** Something that is not followed exactly. Whatever it may do is allowed for. */
export interface Gap {
  readonly site: Site;
  readonly reason: string;
  /** COBOL itself leaves the value open, so nothing has been left out. */
  readonly isUndefined?: boolean;
}

interface VariableHead {
  readonly op: "variable";
  readonly name: string;
  /** A nondeterministic choice: it takes a new value, of which nothing is known, each time that it runs. */
  readonly isChosen?: boolean;
  readonly gap?: Gap;
  /** It stands for the value that another variable had at the program's entry. */
  readonly oldOf?: Term;
}

type Arithmetic = "add" | "times" | "negate" | "quotient" | "div" | "mod";
type Logic = "not" | "and" | "or" | "implies" | "equal" | "less" | "choice";

export type Head =
  | VariableHead
  | { readonly op: "bound"; readonly name: string }
  | { readonly op: "truth"; readonly value: boolean }
  | { readonly op: "number"; readonly value: bigint }
  | { readonly op: "characters"; readonly value: string }
  | { readonly op: Arithmetic | Logic }
  /** The last argument is the body, and the others are the variables that it binds. */
  | { readonly op: "forall" | "exists" | "tabulate" }
  | { readonly op: "select" | "store" }
  | { readonly op: "shift"; readonly places: number }
  | { readonly op: "cut"; readonly places: number; readonly rounded: boolean }
  | { readonly op: "fit"; readonly format: Format; readonly isSure: boolean }
  | { readonly op: "join" | "digits" | "number-in" | "is-digits" }
  | { readonly op: "part"; readonly from: number }
  | { readonly op: "encoded" | "decoded"; readonly format: Format };

export type Term = Head & {
  readonly id: number;
  readonly args: readonly Term[];
  readonly shape: Shape;
  /** How many subscripts it takes. */
  readonly rank: number;
  /** The bound variables that are free in it. */
  readonly open: readonly Term[];
};

export type Variable = Term & VariableHead;

export const TRUTH: Shape = { sort: "truth", size: 0, scale: 0 };
export const WHOLE: Shape = { sort: "number", size: 0, scale: 0 };
export const textShape = (size: number): Shape => ({ sort: "text", size, scale: 0 });
export const numberShape = (low?: bigint, high?: bigint, scale = 0): Shape => ({
  ...WHOLE,
  low,
  high,
  scale,
});

const known = new Map<string, Term>();
let count = 0;

/** Frees the memory that sharing takes. Terms that are still held stay good. */
export const forgetTerms = (): void => known.clear();

export const remembered = (key: string, make: () => Term): Term => cached(known, key, make);

export const idsOf = (terms: readonly Term[]): string => terms.map(({ id }) => id).join();

const NONE: readonly Term[] = [];
const BINDERS = new Set<Term["op"]>(["forall", "exists", "tabulate"]);

export const isBinder = ({ op }: Head): boolean => BINDERS.has(op);

function openIn(head: Head, args: readonly Term[]): readonly Term[] {
  if (args.every(({ open }) => open.length === 0)) return NONE;
  const all = [...new Set(args.flatMap(({ open }) => open))];
  return isBinder(head) ? all.filter((each) => !args.slice(0, -1).includes(each)) : all;
}

/** `detail` tells apart terms with the same operator and arguments. */
export function made(head: Head, args: readonly Term[], shape: Shape, detail = "", rank = 0): Term {
  return remembered(`${head.op} ${detail} ${idsOf(args)}`, () => ({
    ...head,
    id: ++count,
    args,
    shape,
    rank,
    open: openIn(head, args),
  }));
}

/** Each call makes a new variable, whatever its name. */
export function variable(
  name: string,
  shape: Shape,
  rank = 0,
  role: Omit<VariableHead, "op" | "name"> = {},
): Variable {
  return { op: "variable", name, ...role, id: ++count, args: NONE, shape, rank, open: NONE };
}

export const anyValue = (name: string, shape: Shape, rank = 0, gap?: Gap): Variable =>
  variable(name, shape, rank, { isChosen: true, gap });

/** A new choice of any value that a variable can hold: what havoc assigns to it. */
export const anyValueOf = ({ name, shape, rank }: Variable, gap?: Gap): Variable =>
  anyValue(name, shape, rank, gap);

/** A whole number for a quantifier or a table to range over. */
export function bound(name: string): Term {
  const open: Term[] = [];
  const term: Term = { op: "bound", name, id: ++count, args: NONE, shape: WHOLE, rank: 0, open };
  open.push(term);
  return term;
}

export const boundSubscripts = (rank: number): Term[] =>
  Array.from({ length: rank }, (_, at) => bound(`J${at + 1}`));

export const isConstant = ({ op }: Term): boolean =>
  op === "number" || op === "characters" || op === "truth";

/** The variable that a term is, or is an element of, and then its subscripts. */
export const ownerAndIndexes = (term: Term): [Term, ...Term[]] =>
  term.op === "select" ? (term.args as [Term]) : [term];

/** Each term in these once, after its arguments. Long programs make terms too deep for recursion. */
export const subterms = (roots: readonly Term[]): Term[] => postorder(roots, ({ args }) => args);

/** Works a result out for each subterm from those of its arguments, once, and gives that of the root. */
export function folded<Result>(
  root: Term,
  resultOf: (term: Term, args: Result[]) => Result,
  results = new Map<Term, Result>(),
): Result {
  const open = ({ args }: Term): Term[] => args.filter((each) => !results.has(each));
  for (const term of results.has(root) ? [] : postorder([root], open))
    results.set(
      term,
      resultOf(
        term,
        term.args.map((each) => results.get(each)!),
      ),
    );
  return results.get(root)!;
}

export const variablesIn = (roots: readonly Term[]): Variable[] =>
  subterms(roots).filter((term) => term.op === "variable");
