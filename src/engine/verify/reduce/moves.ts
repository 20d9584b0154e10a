/** MOVE, and the other statements that set items: INITIALIZE, SET and ACCEPT. */
import type { Accept, Initialize, Move, SetStatement } from "../../../grammar/index.js";
import { categoryOf, fieldsInitialized } from "../../model/initialize.js";
import { SYSTEM_DATES } from "../../model/lower-input-output.js";
import type { Operation } from "../../model/operation.js";
import { meaningOf, nameOf, partsOf, type Modifier } from "../../model/place.js";
import { held, isNumeric, numberOf, SPACES, ZERO, type Datum } from "../data/datum.js";
import { clockText } from "../data/functions.js";
import { forEachOccurrence, move } from "../data/moving.js";
import { anyContent, anyNumber, type Changes, type Region } from "../data/regions.js";
import { Unfollowed } from "../data/unfollowed.js";
import { add, subtract } from "../logic/numbers.js";
import type { Term } from "../logic/term.js";
import type { Action, Actions, StatementReader } from "./actions.js";
import { noteTruncation, pairsIn, store, valueAt } from "./arithmetic.js";

const CLOCKS: Readonly<Record<string, string>> = {
  ...SYSTEM_DATES,
  TIME: "hhmmsscc",
  "DAY-OF-WEEK": "W",
};

function noteDifferences(reader: StatementReader, from: Datum, to: Region): void {
  if (to.format && isNumeric(from))
    noteTruncation(reader, numberOf(reader.storage, from), to.format);
  if (to.item.entry.justified && from.kind !== "fill" && (to.isPart || isNumeric(from)))
    reader.caveat(
      "JUSTIFIED bears on a number and not on a part, as the standard says; GnuCOBOL 3.1 does the reverse",
    );
}

/** A move that cannot be followed costs its receiver alone. */
function moveOrHavoc(
  reader: StatementReader,
  changes: Changes,
  from: Datum,
  to: Region,
  ranging: readonly Term[] = [],
): void {
  try {
    move(changes, from, to, ranging);
    noteDifferences(reader, from, to);
  } catch (error) {
    if (!(error instanceof Unfollowed)) throw error;
    changes.write(to, anyContent(reader.gap(error.message), false), ranging);
  }
}

export const moving = (reader: StatementReader, from: Datum, to: Region): Actions =>
  reader.changing((changes) => moveOrHavoc(reader, changes, from, to));

export function moveStatement(reader: StatementReader, statement: Move): Actions {
  const [from, to] = [reader.resolve.value(statement.from), reader.resolve.values(statement.to)];
  const actions: Action[] = [];
  const read = reader.datum(from);
  const datum = to.length > 1 || statement.corresponding ? reader.keptDatum(read, actions) : read;
  if (statement.from.kind === "reference") reader.noteKept(partsOf(from), to);
  for (const target of to) {
    if (!statement.corresponding) actions.push(...moving(reader, datum, reader.region(target)));
    else if (datum.kind !== "region") throw new Unfollowed("CORRESPONDING needs two groups");
    else
      for (const [sender, receiver] of pairsIn(reader, from, datum.region, target, actions))
        actions.push(...moving(reader, held(sender), receiver));
  }
  return [...actions, ...reader.checks()];
}

export function initialize(
  reader: StatementReader,
  { items, replacing, phrases }: Initialize,
): Actions {
  if (phrases)
    throw new Unfollowed("INITIALIZE is followed only without FILLER, VALUE and DEFAULT");
  const fill = (
    changes: Changes,
    region: Region,
    ranging: readonly Term[],
    modifier?: Modifier,
  ): void => {
    const category = categoryOf({ item: region.item, modifier });
    const by = replacing.find((each) => each.category === category)?.by;
    const usual = category.startsWith("NUMERIC") ? ZERO : SPACES;
    if (region.kind === "edited" && replacing.length === 0)
      changes.write(
        region,
        anyContent(reader.gap(`${region.item.name} is edited`), false),
        ranging,
      );
    else if (by || replacing.length === 0 || region.kind === "other")
      moveOrHavoc(
        reader,
        changes,
        by ? reader.datum(reader.resolve.value(by)) : usual,
        region,
        ranging,
      );
  };
  return items.flatMap((reference) =>
    reader.changing((changes) => {
      const target = reader.resolve.name(reference);
      const whole = reader.region(target);
      if (whole.kind !== "group") return fill(changes, whole, [], target.modifier);
      if (whole.item.renames) throw new Unfollowed("INITIALIZE of a level 66 is not followed");
      for (const item of fieldsInitialized(whole.item))
        forEachOccurrence(item, whole, (region, ranging) => fill(changes, region, ranging));
    }),
  );
}

/** SET ... TO TRUE or FALSE is lowered to a copy where it can be, and else to an unknown write. */
function setCondition(reader: StatementReader, operation: Operation): Actions {
  if (operation.kind !== "copy") {
    const [name] = operation.kind === "unknown" ? operation.writes : [];
    if (!nameOf(name)) throw new Unfollowed("an address is not followed");
    const isCondition = meaningOf(name)?.kind === "condition";
    throw new Unfollowed(
      `${nameOf(name)} ${isCondition ? "has no value for FALSE" : "is not one level 88"}`,
    );
  }
  const region = reader.region(operation.to[0]!);
  if (region.item.entry.justified)
    throw new Unfollowed(`compilers differ on whether SET justifies ${region.item.name}`);
  return moving(reader, reader.datum(operation.from), region);
}

export function set(
  reader: StatementReader,
  { targets, action, value, phrases }: SetStatement,
  operations: readonly Operation[],
): Actions {
  if (action === "true" || action === "false") {
    if (phrases) throw new Unfollowed("a SET with a second TO is not followed");
    return operations.flatMap((each) => setCondition(reader, each));
  }
  if (!value) throw new Unfollowed("a switch is not followed");
  const actions: Action[] = [];
  const read = reader.number(reader.resolve.value(value));
  const amount = targets.length > 1 ? reader.kept("THE-VALUE", read, actions) : read;
  for (const target of reader.resolve.values(targets)) {
    const region = reader.region(target);
    const exact =
      action === "to"
        ? amount
        : (action === "up" ? add : subtract)(valueAt(reader, region), amount);
    actions.push(...store(reader, region, exact));
  }
  return actions;
}

/** What is typed is any value that a numeric item's PICTURE allows, or any bytes for another item. */
export function accept(
  reader: StatementReader,
  { into, from = "", handlers, phrases }: Accept,
): Actions {
  if (handlers.length > 0) throw new Unfollowed("an ACCEPT that may fail is not followed");
  const setsItems = phrases?.some(({ writes }) => writes.length > 0);
  if (setsItems || (!CLOCKS[from] && reader.storage.program.unit.terminalItems.length > 0))
    throw new Unfollowed("an ACCEPT that sets the CRT STATUS or the CURSOR is not followed");
  if (!into) return [];
  const region = reader.region(reader.resolve.name(into));
  if (region.item.entry.section === "screen") throw new Unfollowed("a screen is not followed");
  if (CLOCKS[from])
    return moving(reader, { kind: "text", term: clockText(reader.context, CLOCKS[from]) }, region);
  return reader.changing((changes) =>
    region.format
      ? changes.writeBytes(region, anyNumber(region, region.format))
      : changes.write(region, anyContent(undefined, false)),
  );
}
