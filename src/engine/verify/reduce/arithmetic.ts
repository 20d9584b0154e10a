/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, with ROUNDED, REMAINDER and SIZE ERROR. */
import type {
  Arithmetic,
  ArithmeticCorresponding,
  Statement,
  Target,
} from "../../../grammar/index.js";
import { correspondingFields } from "../../model/corresponding.js";
import type { Compute, Operation } from "../../model/operation.js";
import type { Rvalue } from "../../model/place.js";
import { writtenAs } from "../../model/written.js";
import { checkFollowed } from "../data/datum.js";
import { narrowestOf } from "../data/formats.js";
import { bytesOfNumber, regionOf, type Region } from "../data/regions.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, cut, fit, fits, isNegative, quotient, subtract, times } from "../logic/numbers.js";
import { TRUTH, type Format, type Term } from "../logic/term.js";
import { allOf, and, FALSE, not, TRUE } from "../logic/truth.js";
import { assign, branch, chance, handler, type Actions, type Reducer } from "./actions.js";

const OPERATIONS = { "+": add, "-": subtract, "*": times, "/": quotient } as const;

/** What follows when a result has been stored, and when it was too large. */
interface Endings {
  readonly passed: Actions;
  readonly failed: Actions;
  /** With NOT ON SIZE ERROR alone, GnuCOBOL does not guard a receiver such as one in COMP-5. */
  readonly keepsNative: boolean;
}

/** One receiver. It is read only when its turn comes, since an earlier one may be its subscript. */
type Storing = (endings: Endings | undefined) => Actions;

const havoc = (reducer: Reducer, region: Region, reason: string): Actions =>
  reducer.changing((changes) => changes.havocNumber(region, reducer.gap(reason)));

/** Says what the result rests on, if a binary item may be given more digits than it has. */
export function noteTruncation(reducer: Reducer, value: Term, format: Format): void {
  if (format.coding.startsWith("binary") && !format.isNative && fits(value, format) !== TRUE)
    reducer.caveat("a binary item keeps only the digits of its PICTURE, as under TRUNC(STD)");
}

/** Stores a result. With `endings`, one that is too large leaves the receiver as it was. */
export function store(
  reducer: Reducer,
  region: Region,
  exact: Term,
  rounded = false,
  endings?: Endings,
): Actions {
  const { format, item } = region;
  checkFollowed(region);
  if (!format)
    throw new Unfollowed(`${item.name} is ${region.kind === "edited" ? "edited" : "not numeric"}`);
  const value = cut(exact, format.scale, rounded);
  const checks = reducer.pending();
  const put = (isSure: boolean): Actions =>
    reducer.changing((changes) =>
      changes.writeBytes(region, bytesOfNumber(fit(value, format, isSure), format)),
    );
  const { passed = [], failed = [] } = endings ?? {};
  const isSmall = fits(value, format);
  noteTruncation(reducer, value, format);
  if (!format.isNative)
    return [
      ...checks,
      ...(endings ? branch(isSmall, [...put(true), ...passed], failed) : put(false)),
    ];
  const reason = `what ${item.name} holds if the value does not fit depends on the machine`;
  const wraps = havoc(reducer, region, reason);
  const either = branch(chance("FITS", reducer.gap(reason)), passed, failed);
  const tooLarge = endings?.keepsNative ? failed : [...wraps, ...failed];
  const otherwise = endings ? branch(isSmall, [...wraps, ...either], tooLarge) : wraps;
  const isPlain = and(
    fits(value, narrowestOf(format)),
    format.signed ? TRUE : not(isNegative(value)),
  );
  return [...checks, ...branch(isPlain, [...put(true), ...passed], otherwise)];
}

function checkRounding(reducer: Reducer, targets: readonly Target[]): void {
  const byDefault = reducer.storage.program.unit.roundingMode;
  if (targets.some(({ rounded, roundingMode }) => rounded && (roundingMode ?? byDefault)))
    throw new Unfollowed("ROUNDED MODE is not followed");
}

/**
 * Stores to each receiver, after the values that the reducer keeps, and then takes the SIZE ERROR
 * phrases. `isDefined` is false after a division by zero, which changes no receiver.
 */
function inTurn(
  reducer: Reducer,
  { handlers }: Statement,
  isDefined: Term,
  storings: Storing[],
): Actions {
  const first = reducer.pending();
  const storeAll = (endings?: Endings): Actions => storings.flatMap((each) => each(endings));
  if (handlers.length === 0) return branch(isDefined, [...first, ...storeAll()]);
  const keepsNative = handlers.some(({ negated }) => !negated);
  if (!keepsNative) reducer.caveat("NOT ON SIZE ERROR alone guards the receiver, as in GnuCOBOL");
  const [passed, failed] = [handler("size-error", true), handler("size-error")];
  if (storings.length === 1)
    return branch(isDefined, [...first, ...storeAll({ passed, failed, keepsNative })], failed);
  const flag = reducer.storage.named("SIZE-ERROR", TRUTH);
  const all = storeAll({ passed: [], failed: assign([flag, TRUE]), keepsNative });
  const work = [...first, ...assign([flag, FALSE]), ...all, ...branch(flag, failed, passed)];
  return branch(isDefined, work, failed);
}

/** Takes the divisors out of what the statement needs. */
function divisorsIn(reducer: Reducer): Term {
  const needs = reducer.needs.splice(0);
  reducer.needs.push(...needs.filter(({ kind }) => kind !== "divisor"));
  return allOf(needs.filter(({ kind }) => kind === "divisor").map(({ claim }) => claim));
}

/** The remainder is of the quotient before it is rounded, or loses its high digits. */
function division(reducer: Reducer, statement: Arithmetic, compute: Compute): Actions {
  const { rounded } = statement.assignments[0]!;
  const { left, right } = compute.value as Rvalue & { kind: "binary" };
  const [top, bottom] = [reducer.number(left), reducer.divisor(right)];
  const [isDefined, region] = [divisorsIn(reducer), reducer.region(compute.to)];
  const checks = reducer.pending();
  const exact = quotient(top, bottom);
  const rest = subtract(top, times(cut(exact, region.format?.scale ?? 0), bottom));
  const kept = reducer.kept("THE-REMAINDER", rest);
  const both: Storing = (endings) => {
    const remainder = (): Region => reducer.region(compute.remainder!);
    const then = store(reducer, remainder(), kept, false, endings);
    if (!endings) return [...store(reducer, region, exact, rounded), ...then];
    const reason = "compilers differ on the remainder of a quotient that does not fit";
    const failed = [...havoc(reducer, remainder(), reason), ...endings.failed];
    return store(reducer, region, exact, rounded, { ...endings, passed: then, failed });
  };
  return [...checks, ...inTurn(reducer, statement, isDefined, [both])];
}

export function arithmetic(
  reducer: Reducer,
  statement: Arithmetic,
  operations: readonly Operation[],
): Actions {
  const computes = operations.filter((each) => each.kind === "compute");
  const { assignments, remainder } = statement;
  checkRounding(reducer, assignments);
  if (remainder && assignments.length > 1)
    throw new Unfollowed("a REMAINDER has several quotients");
  if (remainder) return division(reducer, statement, computes[0]!);
  const { value, to } = computes[0]!;
  // As in ADD A TO B, where each receiver is an operand too.
  const isUpdate = value.kind === "binary" && writtenAs(value.left) === writtenAs(to);
  const own = isUpdate && value.operator !== "**" ? value.operator : undefined;
  const operand = isUpdate && own ? value.right : value;
  const receivers = computes.map((each) => each.to);
  if (own) reducer.noteKept([operand], receivers);
  const read = own === "/" ? reducer.divisor(operand) : reducer.number(operand);
  const [isDefined, checks] = [divisorsIn(reducer), reducer.pending()];
  const shared = assignments.length > 1 ? reducer.kept("THE-RESULT", read) : read;
  const storings = assignments.map(({ rounded }, at): Storing => (endings) => {
    const region = reducer.region(receivers[at]!);
    const exact = own ? OPERATIONS[own](reducer.numberAt(region), shared) : shared;
    return store(reducer, region, exact, rounded, endings);
  });
  return [...checks, ...inTurn(reducer, statement, isDefined, storings)];
}

type Pair = [from: Region, to: Region];

/** The fields that CORRESPONDING pairs, with `source` as the region of `from`. Subscripts are read once. */
export function pairsIn(reducer: Reducer, from: Rvalue, source: Region, to: Rvalue): Pair[] {
  const target = reducer.keptRegion(reducer.region(to));
  return correspondingFields(from, to).map(([one, other]) => [
    regionOf(one.item, [], source),
    regionOf(other.item, [], target),
  ]);
}

export function corresponding(reducer: Reducer, statement: ArithmeticCorresponding): Actions {
  const { operator, from, to } = statement;
  checkRounding(reducer, [to]);
  const [sender, receiver] = [reducer.resolve.name(from), reducer.resolve.name(to.item)];
  const storings = pairsIn(reducer, sender, reducer.keptRegion(reducer.region(sender)), receiver)
    .filter((pair) => pair.every(({ kind }) => kind === "number" || kind === "other"))
    .map(([amount, region]): Storing => (endings) => {
      const exact = OPERATIONS[operator](reducer.numberAt(region), reducer.numberAt(amount));
      return store(reducer, region, exact, to.rounded, endings);
    });
  return inTurn(reducer, statement, TRUE, storings);
}
