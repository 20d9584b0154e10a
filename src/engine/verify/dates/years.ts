/**
 * Reads the operands of a statement from before conversion, with each two-digit year given its real
 * century. That century is an unknown, of which only the window says anything.
 */
import { printExpression, type Expression } from "../../../grammar/index.js";
import { isLeading } from "../../convert/formulas.js";
import type { Use } from "../../convert/adapt.js";
import type { Rewrite } from "../../convert/rewrite.js";
import { spanFor, spareDigits } from "../../convert/routines.js";
import { offsetAfter, type YearField } from "../../convert/year-fields.js";
import type { Place, Rvalue } from "../../model/place.js";
import { siteOf } from "../../model/site.js";
import { writtenAs } from "../../model/written.js";
import type { Span } from "../../types/window.js";
import { isNumeric, numberOf, textOf, type Datum } from "../data/datum.js";
import { bytesAt, partOf, type Region } from "../data/regions.js";
import { Reader, referenceOf, type Context } from "../data/reader.js";
import { offsetOf } from "../data/slices.js";
import { Unfollowed } from "../data/unfollowed.js";
import {
  add,
  equal,
  isNegative,
  less,
  number,
  subtract,
  times,
  wholeValueOf,
} from "../logic/numbers.js";
import { ten } from "../logic/bounds.js";
import { numberShape, variable, type Term } from "../logic/term.js";
import { characters, digits, isDigits, join, numberIn, part, sameText } from "../logic/text.js";
import { choice, not } from "../logic/truth.js";

/**
 * `short`: the two digits, as before. `full`: four digits. `count`: from 1900, which is what a formula
 * did with the years of the 1900s. `pivot`: 99 in the window's first century, and 00 in its second.
 */
export type Form = "short" | "full" | "count" | "pivot";

/** What a proof is about: the years that it ranges over, and what it takes their dates to be. */
export class Dates {
  /** Each full year, with its window. */
  readonly years = new Map<Term, Span>();
  readonly premises: Term[] = [];
  /** What makes an example look like a real date. */
  readonly wishes: Term[] = [];
  /** Each dated operand with its century, by its name. */
  readonly shown = new Map<string, Term>();
  private readonly centuries = new Map<Term, Term>();

  centuryOf(yearDigits: Term): Term {
    if (!this.centuries.has(yearDigits))
      this.centuries.set(yearDigits, variable("CENTURY", numberShape(15n, 30n)));
    return this.centuries.get(yearDigits)!;
  }
}

/** The value of the last digit of an operand's year. */
export const placeOfYear = ({ years }: Use): bigint => ten(years[0]!.date.after);

/** What a formula takes off a full date, to count its year from 1900. */
export const baseOf = (use: Use): Term =>
  number(isLeading(use) && use.coercion !== "widen" ? 1900n * placeOfYear(use) : 0n);

/** The century that a window gives two digits. */
export const centuryIn = ({ first }: Span, yearDigits: Term): Term =>
  add(
    number(Math.floor(first / 100)),
    choice(less(numberIn(yearDigits), number(first % 100)), number(1), number(0)),
  );

/** Puts something in the place of the two or four digits of each year. */
export function withYears(
  text: Term,
  years: readonly YearField[],
  put: (field: YearField, held: Term) => Term,
): Term {
  let end = 0;
  const pieces = years.flatMap((field) => {
    const [start, size] = [end, field.isWide ? 4 : 2];
    end = field.start + size;
    return [part(text, start, field.start - start), put(field, part(text, field.start, size))];
  });
  return join([...pieces, part(text, end, text.shape.size - end)]);
}

export const like = (model: Datum, text: Term): Datum =>
  isNumeric(model)
    ? { kind: "number", term: numberIn(text), size: text.shape.size }
    : { kind: "text", term: text };

const firstOf = (size: number): Term =>
  characters(size === 3 ? "001" : "01".repeat(size).slice(0, size));

export class YearReader extends Reader {
  /** The constants that are years. */
  readonly constants = new Map<Expression, Datum>();
  private form: Form = "short";

  constructor(
    context: Context,
    private rewrite: Rewrite,
    readonly dates: Dates,
  ) {
    super(context, siteOf(rewrite.node, rewrite.node));
  }

  /** `rewrite` is that of the statement or the WHEN in which the operands stand. */
  reading<Result>(rewrite: Rewrite, form: Form, read: () => Result): Result {
    const outer = [this.rewrite, this.form] as const;
    [this.rewrite, this.form] = [rewrite, form];
    try {
      return read();
    } finally {
      [this.rewrite, this.form] = outer;
    }
  }

  /** The storage is the converted program's, so a value of the old one is resolved again there. */
  override datum(old: Rvalue): Datum {
    const [rewrite, expression] = [this.rewrite, writtenAs(old)];
    const value = this.resolve.value(expression);
    const constant = this.constants.get(expression);
    if (constant) return constant;
    const isClock = expression.kind === "function" && expression.name === "CURRENT-DATE";
    const isItem = expression.kind === "reference" && !rewrite.literalOf(expression);
    const datum: Datum = isItem
      ? { kind: "region", region: this.region(value) }
      : super.datum(value);
    const use = isItem || isClock ? rewrite.useOf(expression) : undefined;
    return use?.years.length ? this.dated(use, datum) : datum;
  }

  /** A part of an item that has grown lies further on, and may be longer. */
  override region(value: Rvalue): Region {
    const reference = referenceOf(value as Place);
    return this.reading(this.rewrite, "short", () => {
      const whole = { ...reference, modifier: undefined };
      const grown = reference.modifier ? this.rewrite.grownIn(whole) : [];
      if (!reference.modifier || grown.length === 0) return super.region(value);
      const region = super.region(this.resolve.name(whole));
      const [start, length] = [reference.modifier.start, reference.modifier.length].map(
        (each) => each && Number(wholeValueOf(this.whole(this.resolve.value(each)))),
      );
      if (Number.isNaN(start! + (length ?? 0)))
        throw new Unfollowed(`a part of ${region.item.name} varies`);
      const from = offsetAfter(grown, start! - 1);
      const to = length === undefined ? region.size : offsetAfter(grown, start! - 1 + length);
      return partOf(region, offsetOf(from), to - from);
    });
  }

  /** An expression of the old statement, with its years in one form. */
  read(rewrite: Rewrite, form: Form, expression: Expression): Datum {
    return this.reading(rewrite, form, () => this.datum(this.resolve.value(expression)));
  }

  /** The digits or the bytes of a dated operand, as it is stored. */
  stored({ years, name }: Use, datum: Datum): Term {
    if (years.some(({ atom }) => atom.kind === "custom"))
      throw new Unfollowed(`the year in ${name} is read by your library`);
    if (years.some(({ within, inTable }) => within || inTable))
      throw new Unfollowed(`${name} holds its year in a table or in a packed or binary field`);
    return textOf(this.storage, datum, 0, false);
  }

  private dated(use: Use, datum: Datum): Datum {
    const { form, dates } = this;
    const text = this.stored(use, datum);
    if (isNumeric(datum)) dates.premises.push(not(isNegative(numberOf(this.storage, datum))));
    if (form === "short")
      return like(
        datum,
        withYears(text, use.years, (_, held) => part(held, held.shape.size - 2, 2)),
      );
    const full = withYears(text, use.years, (field, held) =>
      this.fullYear(text, datum, field, held),
    );
    dates.shown.set(printExpression(use.expression), full);
    if (form === "full") return like(datum, full);
    if (form === "count") return { kind: "number", term: subtract(numberIn(full), baseOf(use)) };
    const atAnEnd = (field: YearField, held: Term): Term => {
      const boundary = 100 * Math.floor(spanFor(this.rewrite.context, field).first / 100 + 1);
      const year = numberIn(this.fullYear(text, datum, field, held));
      if (field.isWide) dates.years.set(year, spanFor(this.rewrite.context, field));
      return choice(less(year, number(boundary)), characters("99"), characters("00"));
    };
    return like(datum, withYears(text, use.years, atAnEnd));
  }

  /** A date that is blank, all zeros or all nines is a marker, and has no century to prove. */
  private fullYear(text: Term, datum: Datum, field: YearField, held: Term): Term {
    const { dates } = this;
    const { before, after } = field.date;
    const spare = spareDigits(field.date);
    const [from, end] = [field.start - before, field.start + held.shape.size];
    const date = part(text, from + spare, end + after - from - spare);
    const markers = date.shape.size > held.shape.size ? ["0", "9"] : [];
    dates.premises.push(
      isDigits(held),
      ...markers.map((each) => not(sameText(date, characters(each.repeat(date.shape.size))))),
      ...(spare && isNumeric(datum) ? [sameText(part(text, from, 1), characters("0"))] : []),
    );
    dates.wishes.push(
      sameText(part(text, from, before), firstOf(before)),
      sameText(part(text, end, after), firstOf(after)),
    );
    if (field.isWide) return held;
    const century = dates.centuryOf(held);
    dates.years.set(
      add(times(century, number(100)), numberIn(held)),
      spanFor(this.rewrite.context, field),
    );
    if (datum.kind !== "region")
      dates.premises.push(equal(century, number(Math.floor(this.context.thisYear! / 100))));
    else if (field.isLowHalf) {
      const own = bytesAt(this.storage, partOf(datum.region, offsetOf(field.start - 2), 2));
      dates.premises.push(isDigits(own), equal(numberIn(own), century));
    }
    return join([digits(century, 2), held]);
  }
}
