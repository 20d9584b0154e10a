/** Writes a formula over whole numbers in SMT-LIB. */
import { subterms, type Shape, type Term } from "../logic/term.js";

const OPERATORS: Partial<Record<Term["op"], string>> = {
  add: "+",
  times: "*",
  negate: "-",
  implies: "=>",
  equal: "=",
  less: "<",
  choice: "ite",
};

const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : `${value}`);

const applied = (name: string, args: readonly string[]): string =>
  args.length > 0 ? `(${name} ${args.join(" ")})` : name;

const parameters = (names: readonly string[]): string =>
  `(${names.map((name) => `(${name} Int)`).join(" ")})`;

function limits(value: string, { low, high }: Shape): string {
  const tests = [
    ...(low === undefined ? [] : [`(<= ${numeral(low)} ${value})`]),
    ...(high === undefined ? [] : [`(<= ${value} ${numeral(high)})`]),
  ];
  return applied("and", ["true", ...tests]);
}

const isWithin = (value: bigint, { low = value, high = value }: Shape): boolean =>
  low <= value && value <= high;

/** What a symbol stands for when the prover gives it this value, or none. */
export function withinBounds({ shape }: Term, value = 0n): bigint {
  return [value, 0n, shape.low].find((each) => each !== undefined && isWithin(each, shape))!;
}

interface Script {
  readonly text: string;
  /** The name under which each symbol is declared. */
  readonly names: ReadonlyMap<Term, string>;
}

/** Declares a symbol. A table is kept within its bounds where it is read, since an axiom would need a quantifier. */
function declaration(symbol: Term, name: string): string[] {
  if (symbol.rank === 0)
    return [`(declare-const ${name} Int)`, `(assert ${limits(name, symbol.shape)})`];
  const indexes = Array.from({ length: symbol.rank }, (_, at) => `i${at}`);
  const raw = applied(name, indexes);
  const element = `(ite ${limits(raw, symbol.shape)} ${raw} ${numeral(withinBounds(symbol))})`;
  return [
    `(declare-fun ${name} (${indexes.map(() => "Int").join(" ")}) Int)`,
    `(define-fun in-${name} ${parameters(indexes)} Int ${element})`,
  ];
}

/** Each term is defined once. Names count from 1, so the same formula always gives the same text. */
export function scriptOf(formula: Term): Script {
  const lines: string[] = [];
  const names = new Map<Term, string>();
  const texts = new Map<Term, string>();
  const spelt = (terms: readonly Term[]): string[] => terms.map((term) => texts.get(term)!);
  const bodyOf = ({ op, args }: Term): string => {
    if (op === "select") return applied(`in-${texts.get(args[0]!)}`, spelt(args.slice(1)));
    if (op !== "forall" && op !== "exists") return applied(OPERATORS[op] ?? op, spelt(args));
    return `(${op} ${parameters(spelt(args.slice(0, -1)))} ${texts.get(args.at(-1)!)})`;
  };
  const textOf = (term: Term, name: string): string => {
    if (term.op === "truth") return `${term.value}`;
    if (term.op === "number") return numeral(term.value);
    if (term.op === "bound") return name;
    if (term.op === "variable") {
      names.set(term, name);
      lines.push(...declaration(term, name));
      return name;
    }
    const sort = term.shape.sort === "truth" ? "Bool" : "Int";
    lines.push(`(define-fun ${name} ${parameters(spelt(term.open))} ${sort} ${bodyOf(term)})`);
    return applied(name, spelt(term.open));
  };
  for (const term of subterms([formula])) texts.set(term, textOf(term, `t${texts.size + 1}`));
  return { text: [...lines, `(assert ${texts.get(formula)})`].join("\n"), names };
}
