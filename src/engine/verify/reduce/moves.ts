/** MOVE, and the other statements that set items: INITIALIZE, SET and ACCEPT. */
import type {
  Accept,
  Expression,
  Initialize,
  Move,
  Reference,
  SetStatement,
} from "../../../grammar/index.js";
import { SYSTEM_DATES } from "../../infer/rules/moves.js";
import { FILLER } from "../../layout/item.js";
import { isNumeric, numberOf, type Datum } from "../data/datum.js";
import { clockText } from "../data/functions.js";
import { forEachOccurrence, move, ownItemsOf, SPACES, ZERO } from "../data/moving.js";
import { anyContent, anyNumber, type Changes, type Place } from "../data/places.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, subtract } from "../logic/numbers.js";
import type { Term } from "../logic/term.js";
import type { Action, Actions, Actor } from "./actions.js";
import { noteTruncation, pairsIn, store, valueAt } from "./arithmetic.js";

const CLOCKS: Readonly<Record<string, string>> = {
  ...SYSTEM_DATES,
  TIME: "hhmmsscc",
  "DAY-OF-WEEK": "W",
};

function noteDifferences(actor: Actor, from: Datum, to: Place): void {
  if (to.format && isNumeric(from)) noteTruncation(actor, numberOf(actor.storage, from), to.format);
  if (to.item.entry.justified && from.kind !== "fill" && (to.isPart || isNumeric(from)))
    actor.setting.caveat(
      actor.site,
      "JUSTIFIED bears on a number and not on a part, as the standard says; GnuCOBOL 3.1 does the reverse",
    );
}

/** A move that cannot be followed costs its receiver alone. */
function moveOrSpoil(
  actor: Actor,
  changes: Changes,
  from: Datum,
  to: Place,
  ranging: readonly Term[] = [],
): void {
  try {
    move(changes, from, to, ranging);
    noteDifferences(actor, from, to);
  } catch (error) {
    if (!(error instanceof Unfollowed)) throw error;
    changes.write(to, anyContent(actor.gap(error.message), false), ranging);
  }
}

export const moving = (actor: Actor, from: Datum, to: Place): Actions =>
  actor.changing((changes) => moveOrSpoil(actor, changes, from, to));

export function moveStatement(actor: Actor, { from, to, corresponding }: Move): Actions {
  const actions: Action[] = [];
  const read = actor.datum(from);
  const datum = to.length > 1 || corresponding ? actor.keptDatum(read, actions) : read;
  if (from.kind === "reference") actor.noteKept([from.subscripts, from.modifier], to);
  for (const target of to) {
    if (!corresponding) actions.push(...moving(actor, datum, actor.place(target)));
    else if (datum.kind !== "place") throw new Unfollowed("CORRESPONDING needs two groups");
    else
      for (const [place, receiver] of pairsIn(
        datum.place,
        actor.keptPlace(actor.place(target), actions),
      ))
        actions.push(...moving(actor, { kind: "place", place }, receiver));
  }
  return [...actions, ...actor.checks()];
}

function categoryOf({ kind, item, isPart }: Place): string {
  if (isPart) return "ALPHANUMERIC";
  if (kind === "text") return item.form.picture?.isAlphabetic ? "ALPHABETIC" : "ALPHANUMERIC";
  if (kind === "edited")
    return item.form.category === "edited-text" ? "ALPHANUMERIC-EDITED" : "NUMERIC-EDITED";
  return "NUMERIC";
}

export function initialize(actor: Actor, { items, replacing, phrases }: Initialize): Actions {
  if (phrases)
    throw new Unfollowed("INITIALIZE is followed only without FILLER, VALUE and DEFAULT");
  const fill = (changes: Changes, place: Place, ranging: readonly Term[] = []): void => {
    const category = categoryOf(place);
    const by = replacing.find((each) => each.category === category)?.by;
    const usual = category.startsWith("NUMERIC") ? ZERO : SPACES;
    if (place.kind === "edited" && replacing.length === 0)
      changes.write(place, anyContent(actor.gap(`${place.item.name} is edited`), false), ranging);
    else if (by || replacing.length === 0 || place.kind === "other")
      moveOrSpoil(actor, changes, by ? actor.datum(by) : usual, place, ranging);
  };
  return items.flatMap((reference) =>
    actor.changing((changes) => {
      const whole = actor.place(reference);
      if (whole.kind !== "group") return fill(changes, whole);
      if (whole.item.renames) throw new Unfollowed("INITIALIZE of a level 66 is not followed");
      for (const item of ownItemsOf(whole.item))
        if (
          item.name !== FILLER &&
          item.form.category !== "group" &&
          !/index|pointer/.test(item.entry.usage ?? "")
        )
          forEachOccurrence(item, whole, (place, ranging) => fill(changes, place, ranging));
    }),
  );
}

function setCondition(actor: Actor, name: Reference, isTrue: boolean): Actions {
  const [meaning, other] = actor.storage.program.scope.lookUp(name);
  if (meaning?.kind !== "condition" || other)
    throw new Unfollowed(`${name.name} is not one level 88`);
  const value = isTrue ? meaning.entry.values[0]?.from : meaning.entry.whenFalse;
  if (!value) throw new Unfollowed(`${name.name} has no value for FALSE`);
  if (meaning.item.entry.justified)
    throw new Unfollowed(`compilers differ on whether SET justifies ${meaning.item.name}`);
  return moving(actor, actor.datum(value), actor.place(name, meaning.item));
}

export function set(actor: Actor, { targets, action, value, phrases }: SetStatement): Actions {
  if (phrases && (action === "true" || action === "false"))
    throw new Unfollowed("a SET with a second TO is not followed");
  const named = (target: Expression): Reference => {
    if (target.kind !== "reference") throw new Unfollowed("an address is not followed");
    return target;
  };
  if (action === "true" || action === "false")
    return targets.flatMap((target) => setCondition(actor, named(target), action === "true"));
  if (!value) throw new Unfollowed("a switch is not followed");
  const actions: Action[] = [];
  const read = actor.number(value);
  const amount = targets.length > 1 ? actor.kept("THE-VALUE", read, actions) : read;
  for (const target of targets) {
    const place = actor.place(named(target));
    const exact =
      action === "to" ? amount : (action === "up" ? add : subtract)(valueAt(actor, place), amount);
    actions.push(...store(actor, place, exact));
  }
  return actions;
}

/** What is typed is any value that a numeric item's PICTURE allows, or any bytes for another item. */
export function accept(actor: Actor, { into, from = "", handlers, phrases }: Accept): Actions {
  if (handlers.length > 0) throw new Unfollowed("an ACCEPT that may fail is not followed");
  const setsItems = phrases?.some(({ writes }) => writes.length > 0);
  if (setsItems || (!CLOCKS[from] && actor.storage.program.unit.terminalItems.length > 0))
    throw new Unfollowed("an ACCEPT that sets the CRT STATUS or the CURSOR is not followed");
  if (!into) return [];
  const place = actor.place(into);
  if (place.item.entry.section === "screen") throw new Unfollowed("a screen is not followed");
  if (CLOCKS[from])
    return moving(actor, { kind: "text", term: clockText(actor.setting, CLOCKS[from]) }, place);
  return actor.changing((changes) =>
    place.format
      ? changes.writeBytes(place, anyNumber(place, place.format))
      : changes.write(place, anyContent(undefined, false)),
  );
}
