/** Turns the model's values into terms, and notes what must hold for them to be worked out safely. */
import { printExpression, type Literal, type Reference } from "../../../grammar/index.js";
import { lineage, recordOf, withDescendants, type Item } from "../../layout/item.js";
import {
  constantIn,
  tablesAround,
  type Modifier,
  type Name,
  type Place,
  type Rvalue,
} from "../../model/place.js";
import type { Resolver } from "../../model/resolve.js";
import type { Site } from "../../model/site.js";
import { writtenAs } from "../../model/written.js";
import * as numbers from "../logic/numbers.js";
import { select } from "../logic/rebuild.js";
import { isWhole } from "../logic/bounds.js";
import { folded, type Term, type Variable } from "../logic/term.js";
import { characters, part } from "../logic/text.js";
import { and, implies, not, TRUE } from "../logic/truth.js";
import { held, numberOf, numeric, type Datum } from "./datum.js";
import { fileNamed } from "./files.js";
import { functionValue } from "./functions.js";
import { partOf, regionOf, type Region, type View } from "./regions.js";
import { registerNamed } from "./registers.js";
import type { Storage } from "./storage.js";
import { offsetOf } from "./slices.js";
import { Unfollowed } from "./unfollowed.js";

/** What must hold for a statement to make sense. */
export interface Precondition {
  readonly kind: "subscript" | "part" | "divisor" | "argument" | "file";
  readonly text: string;
  readonly claim: Term;
}

/** What all the readers of one program share. */
export interface Context {
  readonly storage: Storage;
  /** Its values remember how they are written, since messages quote them. */
  readonly resolve: Resolver;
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
const factorsIn = (root: Term): number =>
  folded<number>(root, ({ op }, counts) =>
    op === "times" ? counts[0]! + counts[1]! : counts.reduce((a, b) => Math.max(a, b), 1),
  );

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

const quote = (value: Rvalue): string => printExpression(writtenAs(value));

/** A name as the source has it, which for the item of a level 88 is the level 88's. */
export const referenceOf = (value: Place | Name): Reference => writtenAs(value) as Reference;

/** The reader of one statement or assertion. Its methods throw Unfollowed. */
export class Reader {
  readonly storage: Storage;
  readonly resolve: Resolver;
  readonly needs: Precondition[] = [];
  /** In an assertion, arithmetic is exact and a file's records can be named. */
  protected readonly isAssertion: boolean = false;
  /** While it is set, the operands are those at the program's entry. */
  protected isOld = false;
  private guard = TRUE;
  /** The level 78s that are being worked out, so that one defined by itself ends. */
  private readonly folding = new Set<unknown>();

  constructor(
    readonly context: Context,
    readonly site: Site,
  ) {
    this.storage = context.storage;
    this.resolve = context.resolve;
  }

  caveat(text: string): void {
    this.context.caveat(this.site, text);
  }

  need(kind: Precondition["kind"], text: string, claim: Term): void {
    if (claim !== TRUE) this.needs.push({ kind, text, claim: implies(this.guard, claim) });
  }

  /** Runs `read`, whose preconditions are needed only where the test holds. */
  under<Result>(test: Term, read: () => Result): Result {
    const outer = this.guard;
    this.guard = and(outer, test);
    try {
      return read();
    } finally {
      this.guard = outer;
    }
  }

  number(value: Rvalue): Term {
    return numberOf(this.storage, this.datum(value));
  }

  whole(value: Rvalue): Term {
    const term = this.number(value);
    return isWhole(term.shape) ? term : numbers.cut(term, 0);
  }

  datum(value: Rvalue): Datum {
    switch (value.kind) {
      case "literal":
        return literalDatum(value);
      case "place":
      case "name":
        return this.named(value);
      case "temporary":
        return this.datum(value.value);
      case "binary":
        return numeric(this.formula(value));
      case "negate":
        return numeric(numbers.negate(this.number(value.operand)));
      case "length-of":
        return numeric(number(this.sizeOf(value.of)));
      case "function":
        return this.cutValue(functionValue(this, value), value.modifier);
      case "address-of":
      case "record-area":
      case "special":
        throw new Unfollowed(`${quote(value)} is not followed`);
    }
  }

  sizeOf(value: Rvalue): number {
    if (value.kind === "place" && !value.modifier) {
      checkFixed(value.item, false);
      return value.item.size;
    }
    const datum = this.datum(value);
    if (datum.kind === "number" || datum.kind === "fill")
      throw new Unfollowed("a number has no length");
    return datum.kind === "text" ? datum.term.shape.size : datum.region.size;
  }

  protected named(name: Place | Name): Datum {
    const value = constantIn(name)?.values[0]?.from;
    if (!value || this.folding.has(value)) return held(this.region(name));
    this.folding.add(value);
    const datum = this.datum(this.resolve.value(value));
    this.folding.delete(value);
    // Compilers work a constant's formula out in whole numbers.
    if (value.kind === "binary" && datum.kind === "number" && !isWhole(datum.term.shape))
      throw new Unfollowed(`the constant ${referenceOf(name).name} is a formula with a fraction`);
    return this.cutValue(datum, name.modifier);
  }

  /** For a level 88, its item. For an index or a register, the item that stands in for it. */
  itemOf(value: Place | Name): Item {
    if (value.kind === "place") return value.item;
    const { meanings, written } = value;
    const [meaning] = meanings;
    if (!meaning || meanings.length > 1)
      throw new Unfollowed(`${written.name} is ${meaning ? "ambiguous" : "not declared"}`);
    const item = "item" in meaning ? meaning.item : registerNamed(this.storage.program, written);
    if (!item) throw new Unfollowed(`${written.name} is not a data item`);
    return item;
  }

  region(value: Rvalue): Region {
    if (value.kind !== "place" && value.kind !== "name")
      throw new Unfollowed("an address is not followed");
    const { subscripts, modifier } = value;
    const item = this.itemOf(value);
    checkFixed(item, !!modifier?.length);
    const tables = tablesAround(item);
    const file = this.isAssertion ? fileNamed(this.storage, item.entry.file) : undefined;
    const isInFile = !!file && subscripts.length === tables.length + 1;
    if (subscripts.length !== tables.length && !isInFile)
      throw new Unfollowed(
        `${referenceOf(value).name} takes ${tables.length} subscripts, and has ${subscripts.length}`,
      );
    const indexes = subscripts.map((each) => this.whole(each));
    const record = isInFile ? indexes.shift() : undefined;
    for (const [at, { count, name }] of this.isAssertion ? [] : tables.entries()) {
      const text = `${quote(subscripts[at]!)} is from 1 to ${count}, in ${name}`;
      this.need("subscript", text, between(number(1), indexes[at]!, number(count)));
    }
    // The region may be read after OLD has ended.
    const { isOld, storage } = this;
    const asOf = (cell: Variable): Term => (isOld ? storage.old(cell) : cell);
    const view: View = (field, inner) =>
      record
        ? select(asOf(file!.column(field)), [record, ...inner])
        : select(asOf(storage.cellOf(field)), inner);
    const region = { ...regionOf(item, indexes), view };
    return modifier ? this.cutRegion(region, quote(value), modifier) : region;
  }

  private cutRegion(region: Region, written: string, modifier: Modifier): Region {
    const start = this.whole(modifier.start);
    const length = modifier.length
      ? this.whole(modifier.length)
      : numbers.subtract(number(region.size + 1), start);
    const last = numbers.add(numbers.add(start, length), number(-1));
    const fits = and(between(number(1), start, last), numbers.atMost(last, number(region.size)));
    const text = `${written} lies within its ${region.size} bytes`;
    if (!this.isAssertion) this.need("part", text, fits);
    const size = Number(wholeValueOf(length));
    if (region.kind === "other" || !(size >= 1 && size <= region.size))
      throw new Unfollowed(`the length of ${written} is not known before run time`);
    const stride = { index: start, stride: 1, count: region.size - size + 1 };
    return partOf(region, offsetOf(0, stride), size);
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

  divisor(value: Rvalue, kind: Precondition["kind"] = "divisor"): Term {
    const term = this.operand(value);
    this.need(kind, `${quote(value)} is not zero`, not(numbers.equal(term, number(0))));
    return term;
  }

  /** A value inside a longer formula or a comparison, where no receiver sets its decimal places. */
  operand(value: Rvalue): Term {
    const term = this.number(value);
    if (this.isAssertion || value.kind !== "binary" || value.operator !== "/") return term;
    this.caveat(
      "a quotient inside a formula keeps its decimals, as in GnuCOBOL; IBM's compilers keep fewer",
    );
    return term.shape.isFraction ? numbers.cut(term, QUOTIENT_PLACES) : term;
  }

  private formula({ operator, left, right }: Rvalue & { kind: "binary" }): Term {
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
