/** MOVE, and the other statements that set items: INITIALIZE, SET and ACCEPT. */
import type { Accept, Initialize, Move, SetStatement } from "../../../grammar/index.js";
import { categoryOf, fieldsInitialized } from "../../model/initialize.js";
import { SYSTEM_DATES } from "../../model/lower-input-output.js";
import type { Operation } from "../../model/operation.js";
import { meaningOf, nameOf, partsOf, type Name, type Place } from "../../model/place.js";
import { held, isNumeric, numberOf, SPACES, ZERO, type Datum } from "../data/datum.js";
import { clockText } from "../data/functions.js";
import { forEachOccurrence, move } from "../data/moving.js";
import { type Changes, type Region } from "../data/regions.js";
import { attempt, Unfollowed } from "../data/unfollowed.js";
import { add, subtract } from "../logic/numbers.js";
import type { Term } from "../logic/term.js";
import type { Actions, Reducer } from "./actions.js";
import { noteTruncation, pairsIn, store } from "./arithmetic.js";

const CLOCKS: Readonly<Record<string, string>> = {
  ...SYSTEM_DATES,
  TIME: "hhmmsscc",
  "DAY-OF-WEEK": "W",
};

/** A move that cannot be followed costs its receiver alone. */
function moveOrHavoc(
  reducer: Reducer,
  changes: Changes,
  from: Datum,
  to: Region,
  ranging: readonly Term[] = [],
): void {
  const follow = (): void => {
    move(changes, from, to, ranging);
    if (to.format && isNumeric(from))
      noteTruncation(reducer, numberOf(reducer.storage, from), to.format);
    if (to.item.entry.justified && from.kind !== "fill" && (to.isPart || isNumeric(from)))
      reducer.caveat(
        "JUSTIFIED bears on a number and not on a part, as the standard says; GnuCOBOL 3.1 does the reverse",
      );
  };
  attempt(follow, (reason) => changes.havoc(to, reducer.gap(reason), false, ranging));
}

export const moving = (reducer: Reducer, from: Datum, to: Region): Actions =>
  reducer.changing((changes) => moveOrHavoc(reducer, changes, from, to));

export function moveStatement(reducer: Reducer, statement: Move): Actions {
  const [from, to] = [reducer.resolve.value(statement.from), reducer.resolve.values(statement.to)];
  const read = reducer.datum(from);
  const datum = to.length > 1 || statement.corresponding ? reducer.keptDatum(read) : read;
  if (statement.from.kind === "reference") reducer.noteKept(partsOf(from), to);
  const actions = to.flatMap((target) => {
    if (!statement.corresponding) return moving(reducer, datum, reducer.region(target));
    if (datum.kind !== "region") throw new Unfollowed("CORRESPONDING needs two groups");
    const pairs = pairsIn(reducer, from, datum.region, target);
    return pairs.flatMap(([sender, receiver]) => moving(reducer, held(sender), receiver));
  });
  return [...actions, ...reducer.pending()];
}

export function initialize(reducer: Reducer, { items, replacing, phrases }: Initialize): Actions {
  if (phrases)
    throw new Unfollowed("INITIALIZE is followed only without FILLER, VALUE and DEFAULT");
  const fillAll = (changes: Changes, target: Place | Name): void => {
    const fill = (region: Region, ranging: readonly Term[]): void => {
      const category = categoryOf({ item: region.item, modifier: target.modifier });
      const by = replacing.find((each) => each.category === category)?.by;
      const usual = category.startsWith("NUMERIC") ? ZERO : SPACES;
      const from = by ? reducer.datum(reducer.resolve.value(by)) : usual;
      if (region.kind === "edited" && replacing.length === 0)
        changes.havoc(region, reducer.gap(`${region.item.name} is edited`), false, ranging);
      else if (by || replacing.length === 0 || region.kind === "other")
        moveOrHavoc(reducer, changes, from, region, ranging);
    };
    const whole = reducer.region(target);
    if (whole.kind !== "group") return fill(whole, []);
    if (whole.item.renames) throw new Unfollowed("INITIALIZE of a level 66 is not followed");
    for (const item of fieldsInitialized(whole.item)) forEachOccurrence(item, whole, fill);
  };
  return items.flatMap((item) =>
    reducer.changing((changes) => fillAll(changes, reducer.resolve.name(item))),
  );
}

/** SET ... TO TRUE or FALSE is lowered to a copy where it can be, and else to an unknown write. */
function setCondition(reducer: Reducer, operation: Operation): Actions {
  if (operation.kind !== "copy") {
    const [name] = operation.kind === "unknown" ? operation.writes : [];
    if (!nameOf(name)) throw new Unfollowed("an address is not followed");
    const fault =
      meaningOf(name)?.kind === "condition" ? "has no value for FALSE" : "is not one level 88";
    throw new Unfollowed(`${nameOf(name)} ${fault}`);
  }
  const region = reducer.region(operation.to[0]!);
  if (region.item.entry.justified)
    throw new Unfollowed(`compilers differ on whether SET justifies ${region.item.name}`);
  return moving(reducer, reducer.datum(operation.from), region);
}

export function set(
  reducer: Reducer,
  { targets, action, value, phrases }: SetStatement,
  operations: readonly Operation[],
): Actions {
  if (action === "true" || action === "false") {
    if (phrases) throw new Unfollowed("a SET with a second TO is not followed");
    return operations.flatMap((each) => setCondition(reducer, each));
  }
  if (!value) throw new Unfollowed("a switch is not followed");
  const read = reducer.number(reducer.resolve.value(value));
  const amount = targets.length > 1 ? reducer.kept("THE-VALUE", read) : read;
  const step = action === "up" ? add : subtract;
  return reducer.resolve.values(targets).flatMap((target) => {
    const region = reducer.region(target);
    return store(
      reducer,
      region,
      action === "to" ? amount : step(reducer.numberAt(region), amount),
    );
  });
}

/** What is typed is any value that a numeric item's PICTURE allows, or any bytes for another item. */
export function accept(reducer: Reducer, { into, from = "", handlers, phrases }: Accept): Actions {
  if (handlers.length > 0) throw new Unfollowed("an ACCEPT that may fail is not followed");
  const setsItems = phrases?.some(({ writes }) => writes.length > 0);
  if (setsItems || (!CLOCKS[from] && reducer.storage.program.unit.terminalItems.length > 0))
    throw new Unfollowed("an ACCEPT that sets the CRT STATUS or the CURSOR is not followed");
  if (!into) return [];
  const region = reducer.region(reducer.resolve.name(into));
  if (region.item.entry.section === "screen") throw new Unfollowed("a screen is not followed");
  if (CLOCKS[from])
    return moving(
      reducer,
      { kind: "text", term: clockText(reducer.context, CLOCKS[from]) },
      region,
    );
  return reducer.changing((changes) =>
    region.format ? changes.havocNumber(region) : changes.havoc(region),
  );
}
