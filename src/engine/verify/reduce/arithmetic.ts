/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, with ROUNDED, REMAINDER and SIZE ERROR. */
import type {
  Arithmetic,
  ArithmeticCorresponding,
  Binary,
  Statement,
  Target,
} from "../../../grammar/index.js";
import { pairUp } from "../../model/corresponding.js";
import { checkFollowed, numberOf } from "../data/datum.js";
import { narrowestOf } from "../data/formats.js";
import { anyNumber, bytesOfNumber, placeWithin, type Place } from "../data/places.js";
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
  type Actor,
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

export const valueAt = (actor: Actor, place: Place): Term =>
  numberOf(actor.storage, { kind: "place", place });

const unknown = (actor: Actor, place: Place, reason: string): Actions =>
  actor.changing((changes) =>
    changes.writeBytes(place, anyNumber(place, place.format!, actor.gap(reason))),
  );

/** Says what the result rests on, if a binary item may be given more digits than it has. */
export function noteTruncation({ setting, site }: Actor, value: Term, format: Format): void {
  if (format.coding.startsWith("binary") && !format.isNative && fits(value, format) !== TRUE)
    setting.caveat(site, "a binary item keeps only the digits of its PICTURE, as under TRUNC(STD)");
}

/** With `endings`, a result that is too large leaves the receiver as it was. */
export function store(
  actor: Actor,
  place: Place,
  exact: Term,
  rounded = false,
  endings?: Endings,
): Actions {
  const { format, item } = place;
  checkFollowed(place);
  if (!format)
    throw new Unfollowed(`${item.name} is ${place.kind === "edited" ? "edited" : "not numeric"}`);
  const value = cut(exact, format.scale, rounded);
  const checks = actor.checks();
  const put = (isSure: boolean): Actions =>
    actor.changing((changes) =>
      changes.writeBytes(place, bytesOfNumber(fit(value, format, isSure), format)),
    );
  const { passed = [], failed = [] } = endings ?? {};
  const isSmall = fits(value, format);
  noteTruncation(actor, value, format);
  if (!format.isNative)
    return [
      ...checks,
      ...(endings ? branch(isSmall, [...put(true), ...passed], failed) : put(false)),
    ];
  const reason = `what ${item.name} holds if the value does not fit depends on the machine`;
  const wraps = unknown(actor, place, reason);
  const either = branch(chance("FITS", actor.gap(reason)), passed, failed);
  const tooLarge = endings?.keepsNative ? failed : [...wraps, ...failed];
  const otherwise = endings ? branch(isSmall, [...wraps, ...either], tooLarge) : wraps;
  const isPlain = and(
    fits(value, narrowestOf(format)),
    format.signed ? TRUE : not(isNegative(value)),
  );
  return [...checks, ...branch(isPlain, [...put(true), ...passed], otherwise)];
}

function checkRounding(actor: Actor, targets: readonly Target[]): void {
  const byDefault = actor.storage.program.unit.roundingMode;
  if (targets.some(({ rounded, roundingMode }) => rounded && (roundingMode ?? byDefault)))
    throw new Unfollowed("ROUNDED MODE is not followed");
}

/** `isDefined` is false after a division by zero, which changes no receiver. */
function inTurn(
  actor: Actor,
  { handlers }: Statement,
  isDefined: Term,
  first: Actions,
  storings: readonly Storing[],
): Actions {
  if (handlers.length === 0)
    return branch(isDefined, [...first, ...storings.flatMap((each) => each(undefined))]);
  const keepsNative = handlers.some(({ negated }) => !negated);
  if (!keepsNative)
    actor.setting.caveat(actor.site, "NOT ON SIZE ERROR alone guards the receiver, as in GnuCOBOL");
  const [passed, failed] = [handler("size-error", true), handler("size-error")];
  if (storings.length === 1)
    return branch(isDefined, [...first, ...storings[0]!({ passed, failed, keepsNative })], failed);
  const flag = actor.storage.named("SIZE-ERROR", TRUTH);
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
function divisorsIn(actor: Actor): Term {
  const needs = actor.needs.splice(0);
  actor.needs.push(...needs.filter(({ kind }) => kind !== "divisor"));
  return allOf(needs.filter(({ kind }) => kind === "divisor").map(({ claim }) => claim));
}

/** The remainder is of the quotient before it is rounded, or loses its high digits. */
function division(actor: Actor, statement: Arithmetic): Actions {
  const { item, rounded, value } = statement.assignments[0]!;
  const { left, right } = value as Binary;
  const [top, bottom] = [actor.number(left), actor.divisor(right)];
  const [isDefined, place] = [divisorsIn(actor), actor.place(item)];
  const checks = actor.checks();
  const exact = quotient(top, bottom);
  const first: Action[] = [];
  const rest = subtract(top, times(cut(exact, place.format?.scale ?? 0), bottom));
  const kept = actor.kept("THE-REMAINDER", rest, first);
  const both: Storing = (endings) => {
    const remainder = (): Place => actor.place(statement.remainder!);
    const then = store(actor, remainder(), kept, false, endings);
    if (!endings) return [...store(actor, place, exact, rounded), ...then];
    const reason = "compilers differ on the remainder of a quotient that does not fit";
    const failed = [...unknown(actor, remainder(), reason), ...endings.failed];
    return store(actor, place, exact, rounded, { ...endings, passed: then, failed });
  };
  return [...checks, ...inTurn(actor, statement, isDefined, first, [both])];
}

export function arithmetic(actor: Actor, statement: Arithmetic): Actions {
  const { assignments, remainder } = statement;
  checkRounding(actor, assignments);
  if (remainder && assignments.length > 1)
    throw new Unfollowed("a REMAINDER has several quotients");
  if (remainder) return division(actor, statement);
  const { item, value } = assignments[0]!;
  // As in ADD A TO B, where each receiver is an operand too.
  const own =
    value.kind === "binary" && value.left === item && value.operator !== "**"
      ? value.operator
      : undefined;
  const operand = own ? (value as Binary).right : value;
  if (own)
    actor.noteKept(
      operand,
      assignments.map((each) => each.item),
    );
  const read = own === "/" ? actor.divisor(operand) : actor.number(operand);
  const [isDefined, checks] = [divisorsIn(actor), actor.checks()];
  const first: Action[] = [];
  const shared = assignments.length > 1 ? actor.kept("THE-RESULT", read, first) : read;
  const storings = assignments.map(({ item, rounded }): Storing => (endings) => {
    const place = actor.place(item);
    const exact = own ? OPERATIONS[own](valueAt(actor, place), shared) : shared;
    return store(actor, place, exact, rounded, endings);
  });
  return [...checks, ...inTurn(actor, statement, isDefined, first, storings)];
}

/** The places of the items that CORRESPONDING pairs. */
export function pairsIn(from: Place, to: Place): [Place, Place][] {
  return pairUp(from.item, to.item).map(([one, other]) => [
    placeWithin(from, one),
    placeWithin(to, other),
  ]);
}

export function corresponding(actor: Actor, statement: ArithmeticCorresponding): Actions {
  const { operator, from, to } = statement;
  checkRounding(actor, [to]);
  const first: Action[] = [];
  const [one, other] = [from, to.item].map((each) => actor.keptPlace(actor.place(each), first));
  const storings = pairsIn(one!, other!)
    .filter((pair) => pair.every(({ kind }) => kind === "number" || kind === "other"))
    .map(([amount, place]): Storing => (endings) => {
      const exact = OPERATIONS[operator](valueAt(actor, place), valueAt(actor, amount));
      return store(actor, place, exact, to.rounded, endings);
    });
  return [...actor.checks(), ...inTurn(actor, statement, TRUE, first, storings)];
}
