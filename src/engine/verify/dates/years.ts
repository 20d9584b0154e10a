/**
 * Reads the operands of a statement from before conversion, with each two-digit year given its real
 * century. That century is an unknown, of which only the window says anything.
 */
import { printExpression, type Expression } from "../../../grammar/index.js";
import { isLeading } from "../../convert/formulas.js";
import type { Job, Side } from "../../convert/job.js";
import { spareDigits, windowOf } from "../../convert/routines.js";
import { offsetAfter, type Slot } from "../../convert/slots.js";
import type { Place, Rvalue } from "../../model/place.js";
import { writtenAs } from "../../model/written.js";
import { spanOf, type Span } from "../../types/window.js";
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

export const windowFor = ({ setting }: Job, slot: Slot): Span =>
  spanOf(windowOf(slot, setting.window), setting.thisYear);

/** The value of the last digit of an operand's year. */
export const placeOfYear = ({ slots }: Side): bigint => ten(slots[0]!.date.after);

/** What a formula takes off a full date, to count its year from 1900. */
export const baseOf = (side: Side): Term =>
  number(isLeading(side) && side.coercion !== "widen" ? 1900n * placeOfYear(side) : 0n);

/** The century that a window gives two digits. */
export const centuryIn = ({ first }: Span, yearDigits: Term): Term =>
  add(
    number(Math.floor(first / 100)),
    choice(less(numberIn(yearDigits), number(first % 100)), number(1), number(0)),
  );

/** Puts something in the place of the two or four digits of each year. */
export function withYears(
  text: Term,
  slots: readonly Slot[],
  put: (slot: Slot, held: Term) => Term,
): Term {
  let end = 0;
  const pieces = slots.flatMap((slot) => {
    const [start, size] = [end, slot.isWide ? 4 : 2];
    end = slot.start + size;
    return [part(text, start, slot.start - start), put(slot, part(text, slot.start, size))];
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
    private job: Job,
    readonly dates: Dates,
  ) {
    super(context, job.generator.site);
  }

  /** `job` is that of the statement or the WHEN in which the operands stand. */
  reading<Result>(job: Job, form: Form, read: () => Result): Result {
    const outer = [this.job, this.form] as const;
    [this.job, this.form] = [job, form];
    try {
      return read();
    } finally {
      [this.job, this.form] = outer;
    }
  }

  override datum(value: Rvalue): Datum {
    const [job, expression] = [this.job, writtenAs(value)];
    const constant = this.constants.get(expression);
    if (constant) return constant;
    const isClock = expression.kind === "function" && expression.name === "CURRENT-DATE";
    const isItem = expression.kind === "reference" && !job.literalOf(expression);
    const datum: Datum = isItem
      ? { kind: "region", region: this.region(value) }
      : super.datum(value);
    const side = isItem || isClock ? job.sideOf(expression) : undefined;
    return side?.slots.length ? this.dated(side, datum) : datum;
  }

  /** A part of an item that has grown lies further on, and may be longer. */
  override region(value: Rvalue): Region {
    const reference = referenceOf(value as Place);
    return this.reading(this.job, "short", () => {
      const whole = { ...reference, modifier: undefined };
      const grown = reference.modifier ? this.job.grownIn(whole) : [];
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

  /** The digits or the bytes of a dated operand, as it is stored. */
  stored({ slots, name }: Side, datum: Datum): Term {
    if (slots.some(({ atom }) => atom.kind === "custom"))
      throw new Unfollowed(`the year in ${name} is read by your library`);
    if (slots.some(({ within, inTable }) => within || inTable))
      throw new Unfollowed(`${name} holds its year in a table or in a packed or binary field`);
    return textOf(this.storage, datum, 0, false);
  }

  private dated(side: Side, datum: Datum): Datum {
    const { form, dates } = this;
    const text = this.stored(side, datum);
    if (isNumeric(datum)) dates.premises.push(not(isNegative(numberOf(this.storage, datum))));
    if (form === "short")
      return like(
        datum,
        withYears(text, side.slots, (_, held) => part(held, held.shape.size - 2, 2)),
      );
    const full = withYears(text, side.slots, (slot, held) =>
      this.fullYear(text, datum, slot, held),
    );
    dates.shown.set(printExpression(side.expression), full);
    if (form === "full") return like(datum, full);
    if (form === "count") return { kind: "number", term: subtract(numberIn(full), baseOf(side)) };
    const atAnEnd = (slot: Slot, held: Term): Term => {
      const boundary = 100 * Math.floor(windowFor(this.job, slot).first / 100 + 1);
      const year = numberIn(this.fullYear(text, datum, slot, held));
      if (slot.isWide) dates.years.set(year, windowFor(this.job, slot));
      return choice(less(year, number(boundary)), characters("99"), characters("00"));
    };
    return like(datum, withYears(text, side.slots, atAnEnd));
  }

  /** A date that is blank, all zeros or all nines is a marker, and has no century to prove. */
  private fullYear(text: Term, datum: Datum, slot: Slot, held: Term): Term {
    const { dates } = this;
    const { before, after } = slot.date;
    const spare = spareDigits(slot.date);
    const [from, end] = [slot.start - before, slot.start + held.shape.size];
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
    if (slot.isWide) return held;
    const century = dates.centuryOf(held);
    dates.years.set(add(times(century, number(100)), numberIn(held)), windowFor(this.job, slot));
    if (datum.kind !== "region")
      dates.premises.push(equal(century, number(Math.floor(this.context.thisYear! / 100))));
    else if (slot.isLowHalf) {
      const own = bytesAt(this.storage, partOf(datum.region, offsetOf(slot.start - 2), 2));
      dates.premises.push(isDigits(own), equal(numberIn(own), century));
    }
    return join([digits(century, 2), held]);
  }
}
