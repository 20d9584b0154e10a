/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, with ROUNDED, REMAINDER and SIZE ERROR. */
import type {
  Arithmetic,
  ArithmeticCorresponding,
  Statement,
  Target,
} from "../../../grammar/index.js";
import { correspondingFields } from "../../model/corresponding.js";
import type { Compute } from "../../model/operation.js";
import type { Rvalue } from "../../model/place.js";
import { writtenAs } from "../../model/written.js";
import { checkFollowed, held, numberOf } from "../data/datum.js";
import { narrowestOf } from "../data/formats.js";
import { anyNumber, bytesOfNumber, regionWithin, type Region } from "../data/regions.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, cut, fit, fits, isNegative, quotient, subtract, times } from "../logic/numbers.js";
import { TRUTH, type Format, type Term } from "../logic/term.js";
import { allOf, and, FALSE, not, TRUE } from "../logic/truth.js";
import {
  assign,
  branch,
  chance,
  handler,
  type Action,
  type Actions,
  type StatementReader,
} from "./actions.js";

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

export const valueAt = (reader: StatementReader, region: Region): Term =>
  numberOf(reader.storage, held(region));

const unknown = (reader: StatementReader, region: Region, reason: string): Actions =>
  reader.changing((changes) =>
    changes.writeBytes(region, anyNumber(region, region.format!, reader.gap(reason))),
  );

/** Says what the result rests on, if a binary item may be given more digits than it has. */
export function noteTruncation(reader: StatementReader, value: Term, format: Format): void {
  if (format.coding.startsWith("binary") && !format.isNative && fits(value, format) !== TRUE)
    reader.caveat("a binary item keeps only the digits of its PICTURE, as under TRUNC(STD)");
}

/** With `endings`, a result that is too large leaves the receiver as it was. */
export function store(
  reader: StatementReader,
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
  const checks = reader.checks();
  const put = (isSure: boolean): Actions =>
    reader.changing((changes) =>
      changes.writeBytes(region, bytesOfNumber(fit(value, format, isSure), format)),
    );
  const { passed = [], failed = [] } = endings ?? {};
  const isSmall = fits(value, format);
  noteTruncation(reader, value, format);
  if (!format.isNative)
    return [
      ...checks,
      ...(endings ? branch(isSmall, [...put(true), ...passed], failed) : put(false)),
    ];
  const reason = `what ${item.name} holds if the value does not fit depends on the machine`;
  const wraps = unknown(reader, region, reason);
  const either = branch(chance("FITS", reader.gap(reason)), passed, failed);
  const tooLarge = endings?.keepsNative ? failed : [...wraps, ...failed];
  const otherwise = endings ? branch(isSmall, [...wraps, ...either], tooLarge) : wraps;
  const isPlain = and(
    fits(value, narrowestOf(format)),
    format.signed ? TRUE : not(isNegative(value)),
  );
  return [...checks, ...branch(isPlain, [...put(true), ...passed], otherwise)];
}

function checkRounding(reader: StatementReader, targets: readonly Target[]): void {
  const byDefault = reader.storage.program.unit.roundingMode;
  if (targets.some(({ rounded, roundingMode }) => rounded && (roundingMode ?? byDefault)))
    throw new Unfollowed("ROUNDED MODE is not followed");
}

/** `isDefined` is false after a division by zero, which changes no receiver. */
function inTurn(
  reader: StatementReader,
  { handlers }: Statement,
  isDefined: Term,
  first: Actions,
  storings: readonly Storing[],
): Actions {
  if (handlers.length === 0)
    return branch(isDefined, [...first, ...storings.flatMap((each) => each(undefined))]);
  const keepsNative = handlers.some(({ negated }) => !negated);
  if (!keepsNative) reader.caveat("NOT ON SIZE ERROR alone guards the receiver, as in GnuCOBOL");
  const [passed, failed] = [handler("size-error", true), handler("size-error")];
  if (storings.length === 1)
    return branch(isDefined, [...first, ...storings[0]!({ passed, failed, keepsNative })], failed);
  const flag = reader.storage.named("SIZE-ERROR", TRUTH);
  const all = storings.flatMap((each) =>
    each({ passed: [], failed: assign([flag, TRUE]), keepsNative }),
  );
  return branch(
    isDefined,
    [...first, ...assign([flag, FALSE]), ...all, ...branch(flag, failed, passed)],
    failed,
  );
}

/** Takes the divisors out of what the statement needs. */
function divisorsIn(reader: StatementReader): Term {
  const needs = reader.needs.splice(0);
  reader.needs.push(...needs.filter(({ kind }) => kind !== "divisor"));
  return allOf(needs.filter(({ kind }) => kind === "divisor").map(({ claim }) => claim));
}

/** The remainder is of the quotient before it is rounded, or loses its high digits. */
function division(
  reader: StatementReader,
  statement: Arithmetic,
  { value, to, remainder: rest }: Compute,
): Actions {
  const { rounded } = statement.assignments[0]!;
  const { left, right } = value as Rvalue & { kind: "binary" };
  const [top, bottom] = [reader.number(left), reader.divisor(right)];
  const [isDefined, region] = [divisorsIn(reader), reader.region(to)];
  const checks = reader.checks();
  const exact = quotient(top, bottom);
  const first: Action[] = [];
  const over = subtract(top, times(cut(exact, region.format?.scale ?? 0), bottom));
  const kept = reader.kept("THE-REMAINDER", over, first);
  const both: Storing = (endings) => {
    const remainder = (): Region => reader.region(rest!);
    const then = store(reader, remainder(), kept, false, endings);
    if (!endings) return [...store(reader, region, exact, rounded), ...then];
    const reason = "compilers differ on the remainder of a quotient that does not fit";
    const failed = [...unknown(reader, remainder(), reason), ...endings.failed];
    return store(reader, region, exact, rounded, { ...endings, passed: then, failed });
  };
  return [...checks, ...inTurn(reader, statement, isDefined, first, [both])];
}

export function arithmetic(
  reader: StatementReader,
  statement: Arithmetic,
  computes: readonly Compute[],
): Actions {
  const { assignments, remainder } = statement;
  checkRounding(reader, assignments);
  if (remainder && assignments.length > 1)
    throw new Unfollowed("a REMAINDER has several quotients");
  if (remainder) return division(reader, statement, computes[0]!);
  const { value, to } = computes[0]!;
  // As in ADD A TO B, where each receiver is an operand too.
  const isUpdate = value.kind === "binary" && writtenAs(value.left) === writtenAs(to);
  const own = isUpdate && value.operator !== "**" ? value.operator : undefined;
  const operand = isUpdate && own ? value.right : value;
  const receivers = computes.map((each) => each.to);
  if (own) reader.noteKept([operand], receivers);
  const read = own === "/" ? reader.divisor(operand) : reader.number(operand);
  const [isDefined, checks] = [divisorsIn(reader), reader.checks()];
  const first: Action[] = [];
  const shared = assignments.length > 1 ? reader.kept("THE-RESULT", read, first) : read;
  const storings = assignments.map(({ rounded }, at): Storing => (endings) => {
    const region = reader.region(receivers[at]!);
    const exact = own ? OPERATIONS[own](valueAt(reader, region), shared) : shared;
    return store(reader, region, exact, rounded, endings);
  });
  return [...checks, ...inTurn(reader, statement, isDefined, first, storings)];
}

/** The fields that CORRESPONDING pairs. The subscripts of their groups are read once, by `into`. */
export function pairsIn(
  reader: StatementReader,
  from: Rvalue,
  source: Region,
  to: Rvalue,
  into: Action[],
): [Region, Region][] {
  const target = reader.keptRegion(reader.region(to), into);
  return correspondingFields(from, to).map(([one, other]) => [
    regionWithin(source, one.item),
    regionWithin(target, other.item),
  ]);
}

export function corresponding(
  reader: StatementReader,
  statement: ArithmeticCorresponding,
): Actions {
  const { operator, from, to } = statement;
  checkRounding(reader, [to]);
  const first: Action[] = [];
  const [sender, receiver] = [reader.resolve.name(from), reader.resolve.name(to.item)];
  const source = reader.keptRegion(reader.region(sender), first);
  const storings = pairsIn(reader, sender, source, receiver, first)
    .filter((pair) => pair.every(({ kind }) => kind === "number" || kind === "other"))
    .map(([amount, region]): Storing => (endings) => {
      const exact = OPERATIONS[operator](valueAt(reader, region), valueAt(reader, amount));
      return store(reader, region, exact, to.rounded, endings);
    });
  return [...reader.checks(), ...inTurn(reader, statement, TRUE, first, storings)];
}
