/** The intrinsic functions that are followed, and the clock. */
import type { FunctionResult } from "../../model/place.js";
import * as numbers from "../logic/numbers.js";
import { isWhole } from "../logic/bounds.js";
import { anyValue, numberShape, textShape, type Term } from "../logic/term.js";
import { digits, join, part } from "../logic/text.js";
import { choice } from "../logic/truth.js";
import { numeric, type Datum } from "./datum.js";
import type { Reader, Context } from "./reader.js";
import { Unfollowed } from "./unfollowed.js";

const { absolute, cut, floor, less, number, quotient, subtract, times } = numbers;

const CLOCK_FIELDS: Readonly<Record<string, readonly [name: string, low: number, high: number]>> = {
  YYYY: ["YEAR", 1601, 9999],
  MM: ["MONTH", 1, 12],
  DDD: ["DAY-OF-YEAR", 1, 366],
  DD: ["DAY", 1, 31],
  W: ["WEEKDAY", 1, 7],
  hh: ["HOUR", 0, 23],
  mm: ["MINUTE", 0, 59],
  ss: ["SECOND", 0, 59],
  cc: ["HUNDREDTHS", 0, 99],
};

/** Each field is within its range. Nothing ties one reading to the next, unless the year is given. */
export function clockText({ thisYear, storage }: Context, pattern: string): Term {
  const field = (letters: string): Term => {
    if (letters === "YY") return part(field("YYYY"), 2, 2);
    const [name, low, high] = CLOCK_FIELDS[letters]!;
    const shape = numberShape(BigInt(low), BigInt(high));
    if (thisYear === undefined) return digits(anyValue(`THE-${name}`, shape), letters.length);
    const value = letters === "YYYY" ? number(thisYear) : storage.named(`THE-${name}`, shape);
    return digits(value, letters.length);
  };
  return join(pattern.match(/(.)\1*/g)!.map(field));
}

function remainder(top: Term, bottom: Term, isFloored: boolean): Term {
  const by = numbers.wholeValueOf(bottom) ?? 0n;
  if (isFloored && by > 0n && isWhole(top.shape)) return numbers.mod(top, by);
  const exact = quotient(top, bottom);
  return subtract(top, times(isFloored ? floor(exact) : cut(exact, 0), bottom));
}

const OF_ONE: Readonly<Record<string, (term: Term) => Term>> = {
  ABS: absolute,
  INTEGER: floor,
  "INTEGER-PART": (term) => cut(term, 0),
};

export function functionValue(reader: Reader, { name, args }: FunctionResult): Datum {
  const [first, second] = args;
  if (name === "CURRENT-DATE") {
    const zone = anyValue("THE-TIME-ZONE", textShape(5));
    return { kind: "text", term: join([clockText(reader.context, "YYYYMMDDhhmmsscc"), zone]) };
  }
  if (first && (name === "MAX" || name === "MIN")) {
    const better = (one: Term, other: Term): Term =>
      choice(name === "MAX" ? less(one, other) : less(other, one), other, one);
    return numeric(args.map((each) => reader.number(each)).reduce(better));
  }
  if (first && !second && name === "LENGTH") return numeric(number(reader.sizeOf(first)));
  if (first && !second && OF_ONE[name]) return numeric(OF_ONE[name](reader.number(first)));
  if (first && second && (name === "MOD" || name === "REM"))
    return numeric(
      remainder(reader.number(first), reader.divisor(second, "argument"), name === "MOD"),
    );
  throw new Unfollowed(`FUNCTION ${name} is not followed`);
}
