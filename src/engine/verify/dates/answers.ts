/** The four-digit answer of a comparison or a sum, worked out from the statement as it was. */
import {
  printExpression,
  type Assignment,
  type Binary,
  type Expression,
  type Reference,
} from "../../../grammar/index.js";
import type { Use } from "../../convert/adapt.js";
import { datedUsesOf, isLeading, isLeapTest, leavesOf } from "../../convert/formulas.js";
import { needOf, pairOf, type Pair, type Part } from "../../convert/pairs.js";
import type { Rewrite } from "../../convert/rewrite.js";
import { spanFor } from "../../convert/routines.js";
import { FILLER } from "../../layout/item.js";
import {
  comparisonsOf,
  isMismatched,
  type Comparison,
  type Predicate,
} from "../../model/predicate.js";
import type { PivotedWindow } from "../../query/pivots.js";
import { compared, testOf } from "../data/conditions.js";
import { isNumeric, numberOf, numeric, textOf, type Datum } from "../data/datum.js";
import { Unfollowed } from "../data/unfollowed.js";
import { ten } from "../logic/bounds.js";
import {
  add,
  cut,
  div,
  equal,
  fits,
  isNegative,
  mod,
  number,
  quotient,
  stored,
  subtract,
  times,
} from "../logic/numbers.js";
import type { Term } from "../logic/term.js";
import { digits, join, numberIn, part, sized } from "../logic/text.js";
import { not } from "../logic/truth.js";
import {
  baseOf,
  centuryIn,
  like,
  placeOfYear,
  withYears,
  type Form,
  type YearReader,
} from "./years.js";

/** An expression, with the rewrite of the statement or the WHEN in which it stands. */
type Written = Pick<Part, "rewrite" | "expression">;

/** What a test or a receiver must come to. `actual` is read after the new statements. */
export interface Answer {
  /** Of the receiver. A test has none. */
  readonly name?: string;
  readonly wanted: Term;
  readonly actual: Term;
}

/** A constant in the layout of the date that it meets. Its year is the one in the window. */
function datedConstant(reader: YearReader, constant: Datum, { rewrite }: Part, use: Use): Datum {
  const { size } = use.operand;
  const written = textOf(reader.storage, constant, size, false);
  const short =
    use.isNumber && isNumeric(constant)
      ? digits(numberIn(written), Math.max(size, written.shape.size))
      : sized(written, Math.max(size, written.shape.size));
  const shift = use.isNumber ? short.shape.size - size : 0;
  const years = use.years.map((field) => ({
    ...field,
    start: field.offset + shift,
    isWide: false,
  }));
  const full = withYears(short, years, (field, held) => {
    const { before, after } = field.date;
    const date = part(short, field.start - before, before + 2 + after);
    const isMarker = (text: Term): boolean =>
      text.op === "characters" &&
      /^(?:0{3,}|9{3,}|\D+)$/.test(text.value.replace(/^0(?=9+$)|[-/.]/g, ""));
    const isBlank = held.op === "characters" && /\D/.test(held.value);
    return join([
      isBlank || isMarker(date)
        ? held
        : digits(centuryIn(spanFor(rewrite.context, field), held), 2),
      held,
    ]);
  });
  return use.isNumber ? like(constant, full) : { kind: "text", term: full };
}

/** A constant that is a year of a formula, counted from 1900 as the formula's own years are. */
function countedConstant(reader: YearReader, constant: Expression, formula: Written): Datum {
  const { rewrite, expression } = formula;
  const [use] = datedUsesOf(rewrite, expression);
  const value = reader.number(reader.resolve.value(constant));
  const unit = ten(rewrite.typeSum(expression).power);
  const held = digits(mod(div(cut(value, 0), number(unit)), 100n), 2);
  const centuries = subtract(centuryIn(spanFor(rewrite.context, use!.years[0]!), held), number(19));
  return numeric(add(value, times(centuries, number(100n * unit))));
}

/** In `98 - YY` the constant is a year. A test for the leap year of a century needs the year itself. */
function formOfFormula(reader: YearReader, formula: Written): Form {
  const { rewrite, expression } = formula;
  const sum = rewrite.typeSum(expression);
  const [constant, ...others] = leavesOf(expression).filter((leaf) => rewrite.literalOf(leaf));
  if (sum.isFromConstant && constant && others.length === 0)
    reader.constants.set(constant, countedConstant(reader, constant, formula));
  return isLeapTest(sum, 400) ? "full" : "count";
}

export class Answers {
  /** Whether any comparison or sum has needed a century. */
  isDated = false;

  constructor(
    private readonly reader: YearReader,
    private readonly isMoved: (found: PivotedWindow) => boolean,
  ) {}

  /** The comparisons in a subject of EVALUATE stand in the statement, and not in the WHEN. */
  test(rewrite: Rewrite, predicate: Predicate): Term {
    const subjects = rewrite.parent?.predicates.flatMap(comparisonsOf) ?? [];
    const compare = (comparison: Comparison): Term =>
      this.comparison(subjects.includes(comparison) ? rewrite.parent! : rewrite, comparison);
    return this.reader.reading(rewrite, "short", () => testOf(this.reader, predicate, compare));
  }

  /** Nothing, if it needs no century. With `isGuarded`, a result that does not fit is a SIZE ERROR. */
  sum(
    rewrite: Rewrite,
    { item, value, rounded }: Assignment,
    isGuarded: boolean,
    remainder?: Reference,
  ): Answer[] {
    const { reader } = this;
    const { hazards, result, addsCentury } = rewrite.typeSum(value);
    const uses = datedUsesOf(rewrite, value);
    const isWidened = uses.some(({ coercion }) => coercion === "widen") || rewrite.grows(item);
    if (uses.length === 0 || addsCentury || (hazards.length === 0 && !isWidened)) return [];
    this.isDated = true;
    const form = formOfFormula(reader, { rewrite, expression: value });
    const read = (expression: Expression): Term =>
      numberOf(reader.storage, reader.read(rewrite, form, expression));
    const receiver = rewrite.useOf(item);
    const wraps = value.kind === "function" && /^(?:MOD|REM)$/.test(value.name);
    if (receiver?.years.length && /^(?:dated|undecided)$/.test(result) && !wraps)
      return [
        this.date(rewrite, receiver, item, cut(add(read(value), baseOf(receiver)), 0, rounded)),
      ];
    const answers = [this.plain(item, read(value), rounded, isGuarded)];
    if (!remainder) return answers;
    const [top, bottom] = [read((value as Binary).left), read((value as Binary).right)];
    const { scale } = reader.region(reader.resolve.name(item)).format!;
    const rest = subtract(top, times(cut(quotient(top, bottom), scale), bottom));
    return [...answers, this.plain(remainder, rest, false, isGuarded)];
  }

  /** `1900 + YY` is to give the year itself. */
  fixedCentury(rewrite: Rewrite, { item, value }: Assignment): Answer {
    this.isDated = true;
    const year = this.reader.read(rewrite, "full", datedUsesOf(rewrite, value)[0]!.expression);
    return this.plain(item, numberOf(this.reader.storage, year), false, false);
  }

  private plain(item: Reference, exact: Term, rounded: boolean, isGuarded: boolean): Answer {
    const { reader } = this;
    const region = reader.region(reader.resolve.name(item));
    const { format } = region;
    if (!format) throw new Unfollowed(`${item.name} is edited`);
    if (isGuarded) reader.dates.premises.push(fits(cut(exact, format.scale, rounded), format));
    const actual = numberOf(reader.storage, { kind: "region", region });
    return { name: printExpression(item), wanted: stored(exact, format, rounded), actual };
  }

  /** What a receiver keeps is right only if its window gives the century back. */
  private date(rewrite: Rewrite, use: Use, item: Reference, wanted: Term): Answer {
    const { reader } = this;
    const { years, premises } = reader.dates;
    const [field] = use.years;
    const upper = div(wanted, number(placeOfYear(use)));
    const year = isLeading(use) ? upper : mod(upper, 10_000n);
    const read = withYears(
      reader.stored(use, { kind: "region", region: reader.region(reader.resolve.name(item)) }),
      use.years,
      (each, held) =>
        each.isWide
          ? held
          : join([digits(centuryIn(spanFor(rewrite.context, each), held), 2), held]),
    );
    premises.push(
      not(isNegative(wanted)),
      equal(div(wanted, number(ten(read.shape.size))), number(0)),
    );
    if (!field!.isWide) years.set(year, spanFor(rewrite.context, field!));
    return { name: printExpression(item), wanted, actual: numberIn(read) };
  }

  /** `convert` leaves some tests on their two digits, and says so. Those must only stay as they were. */
  private formOf(pair: Pair): Form {
    const { parts, window } = pair;
    if (window && this.isMoved(window)) {
      if (parts.some(({ literal }) => literal)) return "pivot";
      throw new Unfollowed("its pivot is held in an item, which may change");
    }
    const need = needOf(pair);
    const hasGrown = parts.some(({ rewrite, expression }) => rewrite.grows(expression));
    if (need !== "wide" && !(need === "same" && hasGrown)) return "short";
    const forms = parts.flatMap((each) => (each.sum ? formOfFormula(this.reader, each) : []));
    return forms.length === 0 || forms.includes("full") ? "full" : "count";
  }

  private comparison(owner: Rewrite, comparison: Comparison): Term {
    const [{ reader }, subject] = [this, comparison.left];
    // The level 88s of a FILLER are never spelt out.
    const isFiller = subject.kind === "place" && subject.item.name === FILLER;
    if (isFiller || isMismatched(comparison)) return testOf(reader, comparison);
    const pair = pairOf(owner, comparison);
    const form = this.formOf(pair);
    if (form !== "short") this.isDated = true;
    const datumOf = ({ rewrite, expression, literal }: Part, partner: Part): Datum => {
      const datum = reader.read(rewrite, form, expression);
      if (!literal || form === "short" || form === "pivot") return datum;
      if (partner.sum)
        return partner.sum.result === "dated"
          ? countedConstant(reader, expression, partner)
          : datum;
      const use = partner.rewrite.useOf(partner.expression);
      return use?.years.length && use.coercion !== "widen"
        ? datedConstant(reader, datum, partner, use)
        : datum;
    };
    const [left, right] = pair.parts;
    return compared(reader, datumOf(left, right), comparison.relation, datumOf(right, left));
  }
}
