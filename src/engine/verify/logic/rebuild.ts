/** Substitution, and the tables that rest on it. Terms are made afresh, so that they simplify. */
import { checkpoint } from "../../base/progress.js";
import * as numbers from "./numbers.js";
import { eitherShape } from "./bounds.js";
import { idsOf, made, remembered, type Term } from "./term.js";
import * as text from "./text.js";
import { allOf, anyOf, choice, FALSE, implies, not, quantified } from "./truth.js";

const sameIndexes = (one: readonly Term[], other: readonly Term[]): Term =>
  allOf(one.map((index, at) => numbers.equal(index, other[at]!)));

/** The table with one element changed. */
export function store(table: Term, indexes: readonly Term[], value: Term): Term {
  if (indexes.length === 0) return value;
  const shape = eitherShape(table.shape, value.shape);
  return made({ op: "store" }, [table, ...indexes, value], shape, "", table.rank);
}

/** The table whose every element is `body`. */
export function tabulate(names: readonly Term[], body: Term): Term {
  if (names.length === 0) return body;
  const [table, ...indexes] = body.args;
  if (body.op === "select" && idsOf(indexes) === idsOf(names) && table!.open.length === 0)
    return table!;
  return made({ op: "tabulate" }, [...names, body], body.shape, "", names.length);
}

/**
 * An element of a table. It looks through every change, so that only the tables of variables are left to select from. It
 * ends since it goes only to earlier tables, and to each of them once for the same indexes.
 */
export function select(table: Term, indexes: readonly Term[]): Term {
  if (indexes.length === 0) return table;
  let latest = table;
  while (latest.op === "store" && sameIndexes(indexes, latest.args.slice(1, -1)) === FALSE)
    latest = latest.args[0]!;
  const { op, args, shape } = latest;
  if (op === "variable") return made({ op: "select" }, [latest, ...indexes], shape);
  return remembered(`element ${latest.id} ${idsOf(indexes)}`, () => {
    if (op === "tabulate") return substituted(args.at(-1)!, args.slice(0, -1), indexes);
    if (op === "choice")
      return choice(args[0]!, select(args[1]!, indexes), select(args[2]!, indexes));
    const isSame = sameIndexes(indexes, args.slice(1, -1));
    return isSame.op === "truth"
      ? args.at(-1)!
      : choice(isSame, args.at(-1)!, select(args[0]!, indexes));
  });
}

/** The term with other arguments, simplified. */
export function remade(term: Term, args: readonly Term[]): Term {
  checkpoint();
  if (args.every((each, at) => each === term.args[at])) return term;
  const [a, b, c] = args as [Term, Term, Term];
  switch (term.op) {
    case "variable":
    case "bound":
    case "truth":
    case "number":
    case "characters":
      return term;
    case "add":
    case "times":
    case "quotient":
    case "div":
      return numbers[term.op](a, b);
    case "negate":
      return numbers.negate(a);
    case "mod":
      return numbers.mod(a, numbers.wholeValueOf(b)!);
    case "shift":
      return numbers.shift(a, term.places);
    case "cut":
      return numbers.cut(a, term.places, term.rounded);
    case "fit":
      return numbers.fit(a, term.format, term.isSure);
    case "not":
      return not(a);
    case "and":
      return allOf(args);
    case "or":
      return anyOf(args);
    case "implies":
      return implies(a, b);
    case "equal":
      return a.shape.sort === "text" ? text.sameText(a, b) : numbers.equal(a, b);
    case "less":
      return a.shape.sort === "text" ? text.textBefore(a, b) : numbers.less(a, b);
    case "choice":
      return choice(a, b, c);
    case "forall":
    case "exists":
      return quantified(term.op, args.slice(0, -1), args.at(-1)!);
    case "tabulate":
      return tabulate(args.slice(0, -1), args.at(-1)!);
    case "select":
      return select(a, args.slice(1));
    case "store":
      return store(a, args.slice(1, -1), args.at(-1)!);
    case "join":
      return text.join(args);
    case "part":
      return text.part(a, term.from, term.shape.size);
    case "digits":
      return text.digits(a, term.shape.size);
    case "number-in":
      return text.numberIn(a);
    case "is-digits":
      return text.isDigits(a);
    case "encoded":
    case "decoded":
      return text[term.op](a, term.format);
  }
}

/**
 * Gives a function that puts something in the place of each subterm for which `replace` does. That
 * function visits each subterm once.
 */
export function replacing(replace: (term: Term) => Term | undefined): (term: Term) => Term {
  const done = new Map<Term, Term>();
  return function visit(term: Term): Term {
    let result = done.get(term) ?? replace(term);
    // The side of a choice that is not taken may be a whole table of constants.
    const test = !result && term.op === "choice" ? visit(term.args[0]!) : undefined;
    if (test?.op === "truth") result = visit(term.args[test.value ? 1 : 2]!);
    result ??= remade(term, term.args.map(visit));
    done.set(term, result);
    return result;
  };
}

/** The term with values in the place of some bound variables. */
export function substituted(term: Term, names: readonly Term[], values: readonly Term[]): Term {
  return replacing((each) => {
    if (each.op === "bound") return values[names.indexOf(each)] ?? each;
    return each.open.some((name) => names.includes(name)) ? undefined : each;
  })(term);
}
