/** The four-digit answer of a comparison or a sum, worked out from the statement as it was. */
import {
  printExpression,
  type Assignment,
  type Binary,
  type Condition,
  type Expression,
  type Reference,
  type Relation,
  type Selector,
  type ValueRange,
} from "../../../grammar/index.js";
import { datedSidesOf, isLeading, leavesOf, typeSum } from "../../convert/formulas.js";
import { referenceTo } from "../../convert/halves.js";
import type { Job, Side } from "../../convert/job.js";
import { isFormula, needOf, windowIn, type Pair, type Part } from "../../convert/pairs.js";
import { conditionIn } from "../../infer/rules/conditions.js";
import { predicateOf } from "../../model/predicate.js";
import { FILLER } from "../../layout/item.js";
import type { HandCodedWindow } from "../../infer/windows.js";
import { isNumeric, numberOf, numeric, textOf, type Datum } from "../data/datum.js";
import { compared, junctionOf, testOf } from "../data/conditions.js";
import { Unfollowed } from "../data/unfollowed.js";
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
import { ten } from "../logic/bounds.js";
import type { Term } from "../logic/term.js";
import { digits, join, numberIn, part, sized } from "../logic/text.js";
import { allOf, anyOf, choice, not, TRUE, truth } from "../logic/truth.js";
import {
  baseOf,
  centuryIn,
  like,
  placeOfYear,
  windowFor,
  withYears,
  type Form,
  type YearReader,
} from "./years.js";

/** What a test or a receiver must come to. `actual` is read after the new statements. */
export interface Answer {
  /** Of the receiver. A test has none. */
  readonly name?: string;
  readonly wanted: Term;
  readonly actual: Term;
}

/** A constant in the layout of the date that it meets. Its year is the one in the window. */
function datedConstant(reader: YearReader, constant: Datum, { job }: Part, side: Side): Datum {
  const { size } = side.operand;
  const written = textOf(reader.storage, constant, size, false);
  const short =
    side.isNumber && isNumeric(constant)
      ? digits(numberIn(written), Math.max(size, written.shape.size))
      : sized(written, Math.max(size, written.shape.size));
  const shift = side.isNumber ? short.shape.size - size : 0;
  const slots = side.slots.map((slot) => ({ ...slot, start: slot.offset + shift, isWide: false }));
  const full = withYears(short, slots, (slot, held) => {
    const { before, after } = slot.date;
    const date = part(short, slot.start - before, before + 2 + after);
    const isMarker = (text: Term): boolean =>
      text.op === "characters" &&
      /^(?:0{3,}|9{3,}|\D+)$/.test(text.value.replace(/^0(?=9+$)|[-/.]/g, ""));
    const isBlank = held.op === "characters" && /\D/.test(held.value);
    return join([
      isBlank || isMarker(date) ? held : digits(centuryIn(windowFor(job, slot), held), 2),
      held,
    ]);
  });
  return side.isNumber ? like(constant, full) : { kind: "text", term: full };
}

/** A constant that is a year of a formula, counted from 1900 as the formula's own years are. */
function countedConstant(
  reader: YearReader,
  constant: Expression,
  { job, expression }: Part,
): Datum {
  const [side] = datedSidesOf(job, expression);
  const [value, unit] = [
    reader.number(reader.resolve.value(constant)),
    ten(typeSum(job, expression).years[0]?.power ?? 0),
  ];
  const held = digits(mod(div(cut(value, 0), number(unit)), 100n), 2);
  const centuries = subtract(centuryIn(windowFor(job, side!.slots[0]!), held), number(19));
  return numeric(add(value, times(centuries, number(100n * unit))));
}

/** In `98 - YY` the constant is a year. A test for the leap year of a century needs the year itself. */
function formOfFormula(reader: YearReader, formula: Part): Form {
  const { job, expression } = formula;
  const { result, years, hazards } = typeSum(job, expression);
  const constants = leavesOf(expression).filter((leaf) => job.literalOf(leaf));
  const isTakenAway =
    result === "nonyear" && years.length > 0 && years.every(({ term }) => term.negative);
  if (isTakenAway && constants.length === 1)
    reader.constants.set(constants[0]!, countedConstant(reader, constants[0]!, formula));
  return hazards.some(({ form, amount }) => form === "leap" && amount === 400) ? "full" : "count";
}

export class Answers {
  /** Whether any comparison or sum has needed a century. */
  isDated = false;

  constructor(
    private readonly reader: YearReader,
    private readonly isMoved: (found: HandCodedWindow) => boolean,
  ) {}

  test(job: Job, condition: Condition): Term {
    const { reader } = this;
    const asBefore = (): Term =>
      reader.reading(job, "short", () => testOf(reader, predicateOf(reader.resolve, condition)));
    switch (condition.kind) {
      case "compare":
        return this.comparison({ job, expression: condition.left }, condition.relation, {
          job,
          expression: condition.right,
        });
      case "named": {
        const [meaning] = job.setting.solution.system.program.scope.lookUp(condition.name);
        if (meaning?.kind !== "condition")
          return condition.otherwise ? this.test(job, condition.otherwise) : asBefore();
        if (meaning.item.name === FILLER) return asBefore();
        const subject = { job, expression: referenceTo(job, meaning.item, condition.name) };
        return anyOf(meaning.entry.values.map((range) => this.inRange(subject, job, range)));
      }
      case "class":
        return asBefore();
      case "not":
        return not(this.test(job, condition.operand));
      case "and":
      case "or":
        return junctionOf(reader, condition.kind, condition.operands, (each) =>
          this.test(job, each),
        );
    }
  }

  /** One object of a WHEN, whose job is `own`. */
  when(job: Job, subject: Selector | undefined, own: Job, object: Selector): Term {
    if (object.kind === "any") return TRUE;
    const [wanted, given] = [subject && this.truthOf(job, subject), this.truthOf(own, object)];
    if (given) return wanted ? choice(wanted, given, not(given)) : given;
    if (subject?.kind !== "value") throw new Unfollowed("a WHEN does not match its subject");
    const left = { job, expression: subject.from };
    if (object.kind === "partial")
      return this.comparison(left, object.relation, { job: own, expression: object.right });
    const { negated, ...range } = object as Selector & { kind: "value" };
    return negated ? not(this.inRange(left, own, range)) : this.inRange(left, own, range);
  }

  /** Nothing, if it needs no century. With `isGuarded`, a result that does not fit is a SIZE ERROR. */
  sum(
    job: Job,
    { item, value, rounded }: Assignment,
    isGuarded: boolean,
    remainder?: Reference,
  ): Answer[] {
    const { reader } = this;
    const { hazards, result, added } = typeSum(job, value);
    const sides = datedSidesOf(job, value);
    const isWidened =
      sides.some(({ coercion }) => coercion === "widen") || job.grownIn(item).length > 0;
    if (sides.length === 0 || added || (hazards.length === 0 && !isWidened)) return [];
    this.isDated = true;
    const form = formOfFormula(reader, { job, expression: value });
    const read = (expression: Expression): Term =>
      reader.reading(job, form, () => reader.number(reader.resolve.value(expression)));
    const receiver = job.sideOf(item);
    const wraps = value.kind === "function" && /^(?:MOD|REM)$/.test(value.name);
    if (receiver?.slots.length && /^(?:dated|undecided)$/.test(result) && !wraps)
      return [this.date(job, receiver, item, cut(add(read(value), baseOf(receiver)), 0, rounded))];
    const answers = [this.plain(item, read(value), rounded, isGuarded)];
    if (!remainder) return answers;
    const [top, bottom] = [read((value as Binary).left), read((value as Binary).right)];
    const whole = cut(
      quotient(top, bottom),
      reader.region(reader.resolve.name(item)).format!.scale,
    );
    return [
      ...answers,
      this.plain(remainder, subtract(top, times(whole, bottom)), false, isGuarded),
    ];
  }

  /** `1900 + YY` is to give the year itself. */
  fixedCentury(job: Job, { item, value }: Assignment): Answer {
    const { reader } = this;
    this.isDated = true;
    const year = reader.reading(job, "full", () =>
      reader.number(reader.resolve.value(datedSidesOf(job, value)[0]!.expression)),
    );
    return this.plain(item, year, false, false);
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
  private date(job: Job, side: Side, item: Reference, wanted: Term): Answer {
    const { reader } = this;
    const { years, premises } = reader.dates;
    const [slot] = side.slots;
    const upper = div(wanted, number(placeOfYear(side)));
    const year = isLeading(side) ? upper : mod(upper, 10_000n);
    const read = withYears(
      reader.stored(side, { kind: "region", region: reader.region(reader.resolve.name(item)) }),
      side.slots,
      (each, held) =>
        each.isWide ? held : join([digits(centuryIn(windowFor(job, each), held), 2), held]),
    );
    premises.push(
      not(isNegative(wanted)),
      equal(div(wanted, number(ten(read.shape.size))), number(0)),
    );
    if (!slot!.isWide) years.set(year, windowFor(job, slot!));
    return { name: printExpression(item), wanted, actual: numberIn(read) };
  }

  private truthOf(job: Job, selector: Selector): Term | undefined {
    if (selector.kind === "truth") return truth(selector.value);
    const condition = conditionIn(job.setting.solution.system.program, selector);
    const test = condition && this.test(job, condition);
    return test && selector.kind === "value" && selector.negated ? not(test) : test;
  }

  private inRange(subject: Part, job: Job, { from, through }: ValueRange): Term {
    const against = (relation: Relation, expression: Expression): Term =>
      this.comparison(subject, relation, { job, expression }, !!through);
    return through ? allOf([against(">=", from), against("<=", through)]) : against("=", from);
  }

  /** `convert` leaves some tests on their two digits, and says so. Those must only stay as they were. */
  private formOf(pair: Pair): Form {
    const parts = [pair.left, pair.right];
    const found = windowIn(pair);
    if (found && this.isMoved(found)) {
      if (parts.some(({ job, expression }) => job.literalOf(expression))) return "pivot";
      throw new Unfollowed("its pivot is held in an item, which may change");
    }
    const need = needOf(pair);
    const hasGrown = parts.some(({ job, expression }) => job.grownIn(expression).length > 0);
    if (need !== "wide" && !(need === "same" && hasGrown)) return "short";
    const forms = parts.filter(isFormula).map((each) => formOfFormula(this.reader, each));
    return forms.length === 0 || forms.includes("full") ? "full" : "count";
  }

  private comparison(left: Part, relation: Relation, right: Part, isRange = false): Term {
    const { reader } = this;
    const isOrdered = relation !== "=" && relation !== "<>";
    const form = this.formOf({
      left,
      right,
      isOrdered,
      isRange,
      asksAbove: relation === ">" || relation === "<=",
    });
    if (form !== "short") this.isDated = true;
    const datumOf = ({ job, expression }: Part, partner: Part): Datum => {
      const datum = reader.reading(job, form, () => reader.datum(reader.resolve.value(expression)));
      if (!job.literalOf(expression) || form === "short" || form === "pivot") return datum;
      if (isFormula(partner))
        return typeSum(partner.job, partner.expression).result === "dated"
          ? countedConstant(reader, expression, partner)
          : datum;
      const side = partner.job.sideOf(partner.expression);
      return side?.slots.length && side.coercion !== "widen"
        ? datedConstant(reader, datum, partner, side)
        : datum;
    };
    return compared(reader, datumOf(left, right), relation, datumOf(right, left));
  }
}
