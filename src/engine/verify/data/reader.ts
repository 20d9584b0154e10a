/** Reads the operands and formulas of one statement or assertion, and notes what they need to be safe. */
import {
  printExpression,
  type Binary,
  type Expression,
  type Literal,
  type Modifier,
  type Reference,
} from "../../../grammar/index.js";
import type { Site } from "../../model/site.js";
import { lineage, recordOf, withDescendants, type Item } from "../../layout/item.js";
import * as numbers from "../logic/numbers.js";
import { select } from "../logic/rebuild.js";
import { isWhole } from "../logic/spans.js";
import { subterms, type Term, type Variable } from "../logic/term.js";
import { characters, part } from "../logic/text.js";
import { and, implies, not, TRUE } from "../logic/truth.js";
import { numberOf, numeric, type Datum } from "./datum.js";
import { fileNamed } from "./files.js";
import { functionValue } from "./functions.js";
import { partOf, placeOf, tablesAround, type Place, type View } from "./places.js";
import { registerNamed } from "./registers.js";
import type { Storage } from "./storage.js";
import { offsetOf } from "./stretches.js";
import { Unfollowed } from "./unfollowed.js";

/** What must hold for a statement to make sense. */
export interface Need {
  readonly kind: "subscript" | "part" | "divisor" | "argument" | "file";
  readonly text: string;
  readonly claim: Term;
}

export interface Setting {
  readonly storage: Storage;
  /** Says what a result rests on, where compilers or machines differ. */
  readonly caveat: (site: Site, text: string) => void;
  /** The year that the clock gives, if it is not to be left open. */
  readonly thisYear?: number;
  /** Every LINKAGE record is taken to have an address. */
  readonly isAddressed?: boolean;
}

const { number, between, wholeValueOf } = numbers;

const FIGURATIVES: Readonly<Record<string, string>> = {
  ZERO: "0",
  SPACE: " ",
  QUOTE: '"',
  "LOW-VALUE": "\0",
  "HIGH-VALUE": "\xff",
};

/** GnuCOBOL works a quotient out to at least this many places. */
const QUOTIENT_PLACES = 38;
const HIGHEST_POWER = 9n;
/** A power is written out as a product, so powers of powers multiply its factors. */
const MOST_FACTORS = 1000;

/** How many operands a term multiplies together, when each product in it is written out. */
function factorsIn(root: Term): number {
  const counts = new Map<Term, number>();
  for (const term of subterms([root])) {
    const inner = term.args.map((each) => counts.get(each)!);
    const greatest = inner.reduce((most, count) => Math.max(most, count), 1);
    counts.set(term, term.op === "times" ? inner[0]! + inner[1]! : greatest);
  }
  return counts.get(root)!;
}

function literalDatum({ category, value, all }: Literal): Datum {
  if (category === "figurative") {
    if (!FIGURATIVES[value]) throw new Unfollowed(`${value} is not followed`);
    return { kind: "fill", text: FIGURATIVES[value], isZero: value === "ZERO" };
  }
  if (category === "text" && !/^[\0-\xff]+$/.test(value))
    throw new Unfollowed("a literal is empty, or has a character that takes several bytes");
  if (all) return { kind: "fill", text: value, isZero: false };
  if (category === "text") return { kind: "text", term: characters(value) };
  const [, sign = "", whole = "", fraction = ""] = /^([+-]?)(\d*)\.?(\d*)$/.exec(value) ?? [];
  if (whole + fraction === "") throw new Unfollowed(`${value} is floating point`);
  const term = number(BigInt(sign + whole + fraction), fraction.length);
  return { kind: "number", term, size: fraction ? undefined : whole.length };
}

const varies = (item: Item): boolean =>
  withDescendants(item).some(({ entry }) => entry.occurs?.dependingOn);

function checkFixed(item: Item, isModified: boolean): void {
  if (recordOf(item).gapAt !== undefined)
    throw new Unfollowed(`the layout of ${recordOf(item).name} is not known in full`);
  if (!isModified && item.children.some(varies))
    throw new Unfollowed(`the length of ${item.name} depends on an item`);
  const follows = (each: Item): boolean =>
    !!each.parent?.children.some((sibling) => sibling.offset < each.offset && varies(sibling));
  if (item.entry.anyLength || lineage(item).some(follows))
    throw new Unfollowed(`the size or the place of ${item.name} is not known before run time`);
}

export class Reader {
  readonly storage: Storage;
  readonly needs: Need[] = [];
  /** While it is set, the operands are those at the program's entry. */
  protected isOld = false;
  private guard = TRUE;
  private readonly folding = new Set<unknown>();

  constructor(
    readonly setting: Setting,
    readonly site: Site,
  ) {
    this.storage = setting.storage;
  }

  /** In an assertion, arithmetic is exact and a file's records can be named. */
  protected get isAssertion(): boolean {
    return false;
  }

  need(kind: Need["kind"], text: string, claim: Term): void {
    if (claim !== TRUE) this.needs.push({ kind, text, claim: implies(this.guard, claim) });
  }

  /** What `read` needs is needed only where the test holds. */
  under<Result>(test: Term, read: () => Result): Result {
    const outer = this.guard;
    this.guard = and(outer, test);
    try {
      return read();
    } finally {
      this.guard = outer;
    }
  }

  number(expression: Expression): Term {
    return numberOf(this.storage, this.datum(expression));
  }

  whole(expression: Expression): Term {
    const term = this.number(expression);
    return isWhole(term.shape) ? term : numbers.cut(term, 0);
  }

  datum(expression: Expression): Datum {
    switch (expression.kind) {
      case "literal":
        return literalDatum(expression);
      case "reference":
        return this.named(expression);
      case "binary":
        return numeric(this.formula(expression));
      case "negate":
        return numeric(numbers.negate(this.number(expression.operand)));
      case "length-of":
        return numeric(number(this.sizeOf(expression.of)));
      case "function":
        return this.cutValue(functionValue(this, expression), expression.modifier);
      case "address-of":
      case "special":
        throw new Unfollowed(`${printExpression(expression)} is not followed`);
    }
  }

  sizeOf(operand: Expression): number {
    const item =
      operand.kind === "reference" && !operand.modifier && this.storage.program.scope.item(operand);
    if (item) checkFixed(item, false);
    const datum = item ? undefined : this.datum(operand);
    if (datum?.kind === "number" || datum?.kind === "fill")
      throw new Unfollowed("a number has no length");
    return item ? item.size : datum!.kind === "text" ? datum!.term.shape.size : datum!.place.size;
  }

  protected named(reference: Reference): Datum {
    const [meaning] = this.storage.program.scope.lookUp(reference);
    const value = meaning?.kind === "constant" ? meaning.entry.values[0]?.from : undefined;
    if (!value || this.folding.has(value)) return { kind: "place", place: this.place(reference) };
    this.folding.add(value);
    const datum = this.datum(value);
    this.folding.delete(value);
    // Compilers work a constant's formula out in whole numbers.
    if (value.kind === "binary" && datum.kind === "number" && !isWhole(datum.term.shape))
      throw new Unfollowed(`the constant ${reference.name} is a formula with a fraction`);
    return this.cutValue(datum, reference.modifier);
  }

  itemNamed(reference: Reference): Item {
    const { program } = this.storage;
    const meanings = program.scope.lookUp(reference);
    const [meaning] = meanings;
    if (meanings.length !== 1)
      throw new Unfollowed(`${reference.name} is ${meaning ? "ambiguous" : "not declared"}`);
    const item = "item" in meaning! ? meaning.item : registerNamed(program, reference);
    if (!item) throw new Unfollowed(`${reference.name} is not a data item`);
    return item;
  }

  /** For a level 88, the place of its item. */
  place(reference: Reference, item = this.itemNamed(reference)): Place {
    const { subscripts, modifier } = reference;
    checkFixed(item, !!modifier?.length);
    const tables = tablesAround(item);
    const file = this.isAssertion ? fileNamed(this.storage, item.entry.file) : undefined;
    const isInFile = !!file && subscripts.length === tables.length + 1;
    if (subscripts.length !== tables.length && !isInFile)
      throw new Unfollowed(
        `${reference.name} takes ${tables.length} subscripts, and has ${subscripts.length}`,
      );
    const indexes = subscripts.map((each) => this.whole(each));
    const record = isInFile ? indexes.shift() : undefined;
    tables.forEach(({ count, name }, at) => {
      const text = `${printExpression(subscripts[at]!)} is from 1 to ${count}, in ${name}`;
      if (!this.isAssertion)
        this.need("subscript", text, between(number(1), indexes[at]!, number(count)));
    });
    const { isOld, storage } = this;
    const asOf = (cell: Variable): Term => (isOld ? storage.old(cell) : cell);
    const view: View = (field, inner) =>
      record
        ? select(asOf(file!.column(field)), [record, ...inner])
        : select(asOf(storage.cellOf(field)), inner);
    const place = { ...placeOf(item, indexes), view };
    return modifier ? this.cutPlace(place, reference, modifier) : place;
  }

  private cutPlace(place: Place, reference: Reference, modifier: Modifier): Place {
    const start = this.whole(modifier.start);
    const length = modifier.length
      ? this.whole(modifier.length)
      : numbers.subtract(number(place.size + 1), start);
    const last = numbers.add(numbers.add(start, length), number(-1));
    const fits = and(between(number(1), start, last), numbers.atMost(last, number(place.size)));
    const text = `${printExpression(reference)} lies within its ${place.size} bytes`;
    if (!this.isAssertion) this.need("part", text, fits);
    const size = Number(wholeValueOf(length));
    if (place.kind === "other" || !(size >= 1 && size <= place.size))
      throw new Unfollowed(
        `the length of ${printExpression(reference)} is not known before run time`,
      );
    return partOf(
      place,
      offsetOf(0, { index: start, stride: 1, count: place.size - size + 1 }),
      size,
    );
  }

  private cutValue(datum: Datum, modifier: Modifier | undefined): Datum {
    if (!modifier) return datum;
    const whole = datum.kind === "text" ? datum.term.shape.size : 0;
    const from = Number(wholeValueOf(this.whole(modifier.start))) - 1;
    const size = modifier.length ? Number(wholeValueOf(this.whole(modifier.length))) : whole - from;
    if (datum.kind !== "text" || !(from >= 0 && size >= 1 && from + size <= whole))
      throw new Unfollowed("the part of a value that is taken is not known before run time");
    return { kind: "text", term: part(datum.term, from, size) };
  }

  divisor(expression: Expression, kind: Need["kind"] = "divisor"): Term {
    const term = this.operand(expression);
    this.need(
      kind,
      `${printExpression(expression)} is not zero`,
      not(numbers.equal(term, number(0))),
    );
    return term;
  }

  /** A part of a longer formula. */
  operand(expression: Expression): Term {
    const term = this.number(expression);
    if (this.isAssertion || expression.kind !== "binary" || expression.operator !== "/")
      return term;
    this.setting.caveat(
      this.site,
      "a quotient inside a formula keeps its decimals, as in GnuCOBOL; IBM's compilers keep fewer",
    );
    return term.shape.isFraction ? numbers.cut(term, QUOTIENT_PLACES) : term;
  }

  private formula({ operator, left, right }: Binary): Term {
    const first = this.operand(left);
    if (operator === "/") return numbers.quotient(first, this.divisor(right));
    const second = this.operand(right);
    if (operator === "+") return numbers.add(first, second);
    if (operator === "-") return numbers.subtract(first, second);
    if (operator === "*") return numbers.times(first, second);
    const power = wholeValueOf(second) ?? 0n;
    if (power < 1n || power > HIGHEST_POWER)
      throw new Unfollowed(
        `a power is followed only if it is a constant from 1 to ${HIGHEST_POWER}`,
      );
    const digits = first.op === "number" ? `${first.value}`.length : 0;
    if (Math.max(factorsIn(first), digits) * Number(power) > MOST_FACTORS)
      throw new Unfollowed(`this power of a power has over ${MOST_FACTORS} factors or digits`);
    return Array.from({ length: Number(power) }, () => first).reduce(numbers.times);
  }
}
