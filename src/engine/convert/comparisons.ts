/** Comparisons that order two-digit years, or that meet years of two lengths, are made on full years. */
import { printExpression, type Expression, type Reference } from "../../grammar/index.js";
import { FILLER } from "../layout/item.js";
import { atomsOf, isMismatched, type ConditionName, type Predicate } from "../model/predicate.js";
import { writtenAs } from "../model/written.js";
import { viewOf } from "../query/storage.js";
import { checkRange } from "./bounds.js";
import { datedUsesOf, isLeading, narrowFormula, since1900, widenFormula } from "./formulas.js";
import { LONGEST_DATE } from "./growth.js";
import { widenedLiteral } from "./literals.js";
import {
  nameOfSubject,
  needOf,
  pairOf,
  windowTested,
  type Form,
  type Need,
  type Pair,
  type Part,
} from "./pairs.js";
import { slidingPivot } from "./pivots.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import { yearsIn } from "./year-fields.js";

/** A literal takes the form of what it is compared with. Nothing, if it has that already. */
function literalFor({ rewrite, literal }: Part, partner: Part, form: Form): string | undefined {
  const { context } = rewrite;
  if (!partner.sum) {
    const use = partner.rewrite.useOf(partner.expression);
    if (!use || use.coercion === "widen") return undefined;
    const years = use.years.filter(({ isWide }) => form === "wide" || (form === "same" && isWide));
    return widenedLiteral(context, literal!, use.operand, years);
  }
  const [[use], after] = [datedUsesOf(partner.rewrite, partner.expression), partner.sum.power];
  if (form !== "wide" || !use) return undefined;
  const year = { ...use.years[0]!, offset: 0, date: { before: 0, after } };
  const result = { name: "", size: after + 2, align: "number", scale: 0 } as const;
  return widenedLiteral(context, literal!, result, [year]);
}

function convertPair({ parts, isOrdered, window }: Pair, form: Form): void {
  const results = parts.map(({ rewrite, expression, sum }) => {
    if (!sum) return undefined;
    if (form === "wide") return widenFormula(rewrite, expression);
    narrowFormula(rewrite, expression);
    return "short";
  });
  parts.forEach((part, index) => {
    const [{ rewrite, expression, literal, sum, view }, met] = [part, results[1 - index]];
    const own = met === undefined || met === "wide" ? form : "short";
    if (literal) return rewrite.replace(expression, literalFor(part, parts[1 - index]!, own));
    const use = !sum && own !== "same" ? rewrite.useOf(expression, view) : undefined;
    if (!use?.years.length) return;
    // As in `YY / 4 * 4 = YY`, both sides must count from the same year.
    const isCounted = met === "count" && isLeading(use);
    const text = isCounted ? since1900(rewrite, use) : rewrite.adapt(use, () => own === "wide");
    rewrite.replace(expression, text);
    if (own === "wide" && isOrdered && use.size <= LONGEST_DATE && !isLeading(use))
      rewrite.remark(`${use.name} is still ordered by what stands before its year`);
  });
  const pivot = window && parts.find(({ value }) => !window.hasYearIn(value));
  if (pivot) pivot.rewrite.replace(pivot.expression, slidingPivot(pivot.rewrite, window));
}

/** Abbreviated comparisons and WHENs share their subject, and so must all have one form. */
function convertPairs(pairs: readonly Pair[]): void {
  const needs = new Map(pairs.map((pair) => [pair, needOf(pair)]));
  for (const pair of pairs) {
    const [{ rewrite, expression }] = pair.parts;
    const shared = pairs.filter(({ parts: [left] }) => left.expression === expression);
    const has = (need: Need): boolean => shared.some((each) => needs.get(each) === need);
    const isShort = has("short") || has("only-short");
    const ordersSame = shared.some((each) => each.isOrdered && needs.get(each) === "same");
    if (has("wide") ? has("only-short") : isShort && ordersSame && rewrite.grows(expression)) {
      throw new Unsafe(
        `${printExpression(expression)} is needed both with and without its century: write each test out in full`,
      );
    }
    convertPair(pair, has("wide") ? "wide" : isShort ? "short" : "same");
  }
}

/** A level 88 with a range of years is spelt out as comparisons of the full year. */
function spelledOut(rewrite: Rewrite, { entry, subject }: ConditionName): string | undefined {
  const [{ context }, { name }] = [rewrite, writtenAs(subject) as Reference];
  const operand = viewOf(context.types, subject.item, "data");
  const years = yearsIn(context, operand);
  if (windowTested(rewrite, [{ kind: "data", operand }])) {
    if (years.some(({ isWide }) => isWide))
      throw new Unsafe(`${name} is the test of a hand-coded window`);
    return undefined;
  }
  if (years.every(({ isWide }) => isWide) || !entry.values.some(({ through }) => through))
    return undefined;
  const use = subject.item.name !== FILLER && rewrite.useOf(nameOfSubject(rewrite, subject));
  if (!use) throw new Unsafe(`the item of ${name} has no name`);
  const full = rewrite.adapt(use, () => true);
  const wide = (end: Expression): string => {
    const literal = rewrite.literalOf(end);
    return (
      (literal && widenedLiteral(context, literal, use.operand, use.years)) ?? rewrite.print(end)
    );
  };
  for (const { from, through } of entry.values) if (through) checkRange(wide(from), wide(through));
  const tests = entry.values.map(({ from, through }) =>
    through
      ? `${full} >= ${wide(from)} AND ${full} <= ${wide(through)}`
      : `${full} = ${wide(from)}`,
  );
  return `(${tests.join(" OR ")})`;
}

/** Converts a predicate's level 88s and sign tests, and gives its comparisons. */
function pairsIn(rewrite: Rewrite, predicate: Predicate): Pair[] {
  const atoms = atomsOf(predicate);
  rewrite.isEager ||= atoms.length > 1;
  return atoms.flatMap((atom) => {
    if (atom.kind === "level-88")
      rewrite.replace(writtenAs(atom.subject), spelledOut(rewrite, atom));
    // A year 00 that has grown may be 0000 or 2000.
    const zero = atom.kind === "class" && /^ZERO/.test(atom.test) && writtenAs(atom.operand);
    if (zero && rewrite.grows(zero)) rewrite.replace(zero, rewrite.asBefore(zero));
    if (atom.kind !== "compare" || isMismatched(atom)) return [];
    // The 99 of `WHEN > 99` is taken for a year.
    const pair = pairOf(rewrite, atom);
    return atom.left.kind === "temporary" ? { ...pair, asksAbove: false } : pair;
  });
}

export function convertCondition(rewrite: Rewrite, predicate: Predicate): void {
  convertPairs(pairsIn(rewrite, predicate));
}

/** Gives the rewrite of each WHEN. */
export function convertEvaluate(rewrite: Rewrite): Rewrite[] {
  const whens = rewrite.forWhens();
  const pairs = [rewrite, ...whens].flatMap((each) =>
    each.predicates.flatMap((predicate) => pairsIn(each, predicate)),
  );
  convertPairs(pairs);
  const ends = pairs.flatMap(({ isRange, parts }) => (isRange ? parts[1] : []));
  for (let at = 0; at < ends.length; at += 2) {
    const [from, { rewrite: when, expression: through }] = [ends[at]!, ends[at + 1]!];
    if (when.isReplaced(through)) checkRange(when.print(from.expression), when.print(through));
  }
  return whens;
}
