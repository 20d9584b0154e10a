/** Writes terms in infix form, in the words of an assertion where it has them. */
import { negate } from "./numbers.js";
import { magnitude } from "./bounds.js";
import { isConstant, type Format, type Term } from "./term.js";

/** Gives the name to put for a term, or nothing to have it written out. */
export type Namer = (term: Term) => string | undefined;

const [CHOICE, IMPLIES, OR, AND, NOT, COMPARISON, SUM, PRODUCT, ATOM] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

export function decimal(units: bigint, scale: number): string {
  const figures = `${magnitude(units)}`.padStart(scale + 1, "0");
  const text = scale > 0 ? `${figures.slice(0, -scale)}.${figures.slice(-scale)}` : figures;
  return units < 0n ? `-${text}` : text;
}

const FIGURATIVES: Readonly<Record<string, string>> = {
  " ": "SPACES",
  "\0": "LOW-VALUES",
  "\xff": "HIGH-VALUES",
};

function quoted(value: string): string {
  const [first = ""] = value;
  if (FIGURATIVES[first] && value === first.repeat(value.length)) return FIGURATIVES[first];
  if (/^[ -~]*$/.test(value)) return `'${value.replace(/ +$/, "").replaceAll("'", "''")}'`;
  const hex = [...value].map((each) => each.charCodeAt(0).toString(16).padStart(2, "0"));
  return `X'${hex.join("").toUpperCase()}'`;
}

const run = (symbol: string, count: number): string =>
  count > 3 ? `${symbol}(${count})` : symbol.repeat(Math.max(count, 0));

const decimalsOf = (places: number): string =>
  places > 0 ? `V${run("9", places)}` : run("P", -places);

function pictureOf({ digits, scale, signed }: Format): string {
  const body =
    scale > digits
      ? `V${run("P", scale - digits)}${run("9", digits)}`
      : run("9", digits - Math.max(scale, 0)) + decimalsOf(scale);
  return signed ? `S${body}` : body;
}

/** Terms share their parts, so one that is small in memory may be vast when written out. */
const MOST_TERMS_PRINTED = 10_000;

class Printer {
  private count = 0;

  constructor(private readonly nameOf: Namer) {}

  /** A term, in brackets if it binds less tightly than is needed, or past the limit an ellipsis. */
  at(needed: number, term: Term): string {
    if (++this.count > MOST_TERMS_PRINTED) return "…";
    const name = this.nameOf(term);
    if (name !== undefined) return name;
    const [binding, text] = this.spelt(term);
    return binding < needed ? `(${text})` : text;
  }

  spelt(term: Term): [binding: number, text: string] {
    const { args } = term;
    const [a, b, c] = args as [Term, Term, Term];
    switch (term.op) {
      case "variable":
      case "bound":
        return [ATOM, term.name];
      case "truth":
        return [ATOM, term.value ? "TRUE" : "FALSE"];
      case "number":
        return [ATOM, decimal(term.value, term.shape.scale)];
      case "characters":
        return [ATOM, quoted(term.value)];
      case "add": {
        const isMinus =
          (b.op === "negate" && !this.nameOf(b)) || (b.op === "number" && b.value < 0n);
        const left = this.at(SUM, a);
        const right = isMinus ? `- ${this.at(PRODUCT, negate(b))}` : `+ ${this.at(SUM, b)}`;
        return [SUM, `${left} ${right}`];
      }
      case "times":
      case "quotient":
        return [
          PRODUCT,
          `${this.at(PRODUCT, a)} ${term.op === "times" ? "*" : "/"} ${this.at(ATOM, b)}`,
        ];
      case "shift": {
        const power = `1${"0".repeat(Math.abs(term.places))}`;
        return [PRODUCT, `${this.at(PRODUCT, a)} ${term.places > 0 ? "*" : "/"} ${power}`];
      }
      case "negate":
        return [SUM, `- ${this.at(ATOM, a)}`];
      case "cut":
        return this.fitted(a, term.rounded, `S9(*)${decimalsOf(term.places)}`);
      case "fit":
        return a.op === "cut" && !this.nameOf(a)
          ? this.fitted(a.args[0]!, a.rounded, pictureOf(term.format))
          : this.fitted(a, false, pictureOf(term.format));
      case "equal":
      case "less":
        return this.compared(term, false);
      case "not":
        return (a.op === "equal" || a.op === "less") && !this.nameOf(a)
          ? this.compared(a, true)
          : [NOT, `NOT ${this.at(ATOM, a)}`];
      case "and":
        return [AND, args.map((each) => this.at(AND, each)).join(" AND ")];
      case "or":
        return [OR, args.map((each) => this.at(each.op === "or" ? OR : NOT, each)).join(" OR ")];
      case "implies":
        return [IMPLIES, `${this.at(OR, a)} IMPLIES ${this.at(IMPLIES, b)}`];
      case "choice":
        return [CHOICE, `IF ${this.at(OR, a)} THEN ${this.at(OR, b)} ELSE ${this.at(CHOICE, c)}`];
      case "forall":
      case "exists":
      case "tabulate": {
        const word = term.op === "tabulate" ? "EACH" : term.op.toUpperCase();
        const names = args.slice(0, -1).map((each) => this.at(ATOM, each));
        return this.called(`${word} ${names.join(" ")}`, args.slice(-1));
      }
      case "select":
        return this.called(this.at(ATOM, a), args.slice(1));
      case "join":
        return [SUM, args.map((each) => this.piece(each)).join(" & ")];
      case "part":
        return [ATOM, `${this.at(ATOM, a)} (${term.from + 1}:${term.shape.size})`];
      case "is-digits":
        return [COMPARISON, `${this.at(SUM, a)} IS NUMERIC`];
      case "store":
        return this.called("CHANGE", args);
      case "number-in":
      case "decoded":
        return this.called("NUMBER", args);
      case "encoded":
        return this.called("BYTES", args);
      case "digits":
      case "div":
      case "mod":
        return this.called(term.op.toUpperCase(), args);
    }
  }

  /** One piece of a joined text, where the count of trailing spaces matters. */
  private piece(term: Term): string {
    const isPadded = term.op === "characters" && /^[ -~]* $/.test(term.value);
    if (!isPadded) return this.at(ATOM, term);
    const kept = term.value.trimEnd();
    return `${kept && `${quoted(kept)} & `}SPACES (1:${term.value.length - kept.length})`;
  }

  private called(name: string, args: readonly Term[]): [number, string] {
    return [ATOM, `${name} (${args.map((each) => this.at(CHOICE, each)).join(", ")})`];
  }

  private fitted(term: Term, rounded: boolean, picture: string): [number, string] {
    return [ATOM, `${rounded ? "ROUND" : "TRUNCATE"} (${this.at(CHOICE, term)}, ${picture})`];
  }

  /** A constant goes on the right. */
  private compared({ op, args }: Term, isDenied: boolean): [number, string] {
    const [a, b] = args as [Term, Term];
    const isTurned = isConstant(a) || (op === "less" && isDenied && !isConstant(b));
    const relations = op === "equal" ? ["=", "NOT ="] : isTurned ? [">", "<="] : ["<", ">="];
    const [left, right] = (isTurned ? [b, a] : [a, b]).map((each) => this.at(SUM, each));
    return [COMPARISON, `${left} ${relations[Number(isDenied)]} ${right}`];
  }
}

export const printed = (term: Term, nameOf: Namer = () => undefined): string =>
  new Printer(nameOf).at(CHOICE, term);

/** What a name stands for: the term itself is written out, and the names are used inside it. */
export const printedOut = (term: Term, nameOf: Namer): string => new Printer(nameOf).spelt(term)[1];
