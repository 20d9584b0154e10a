/** What each variable holds when the program starts. A variable stands for itself where that is not known. */
import { cached } from "../../base/cached.js";
import { withDescendants, type Item } from "../../layout/item.js";
import { siteOf } from "../../model/site.js";
import { number, shapeOf } from "../logic/numbers.js";
import { select, tabulate } from "../logic/rebuild.js";
import { boundSubscripts, variable, type Term, type Variable } from "../logic/term.js";
import { sized } from "../logic/text.js";
import { FALSE } from "../logic/truth.js";
import { fileNamed, File, isShared, modeOf } from "./files.js";
import { forEachOccurrence, move } from "./moving.js";
import { Reader, type Context } from "./reader.js";
import { bytesOfNumber, Changes, type Region } from "./regions.js";
import { leavesOf, type Field, type Storage } from "./storage.js";
import { attempt, Unfollowed } from "./unfollowed.js";

/** Whether an item lies in another description of some of a record's bytes. */
const isView = (item: Item, record: Item): boolean =>
  item !== record && (!!item.redefines || !!item.renames || isView(item.parent!, record));

/** A numeric item that is kept as text still starts as a number, unless its file may put other data there. */
function anyValid(storage: Storage, cell: Variable, field: Field): Term {
  const isMixed = fileNamed(storage, field.record.entry.file)?.isMixed(field);
  // CICS gives no area a negative length.
  const isLength = field.name === "EIBCALEN";
  const isNumber = !!storage.numberFormat(field);
  if (!field.format || (isNumber && !isLength) || isMixed) return cell;
  const names = boundSubscripts(cell.rank);
  const shape = { ...shapeOf(field.format), ...(isLength && { low: 0n }) };
  const own = variable(cell.name, shape, cell.rank);
  return isNumber ? own : tabulate(names, bytesOfNumber(select(own, names), field.format));
}

function giveValue(context: Context, changes: Changes, item: Item): void {
  const [first, ...others] = item.entry.values;
  const site = siteOf(item.entry);
  const give = (region: Region, ranging: readonly Term[]): void => {
    if (others.length > 0) throw new Unfollowed(`${item.name} has a list of values`);
    const datum = new Reader(context, site).datum(context.resolve.value(first!.from));
    // Text is put in as it is written, whatever the editing and JUSTIFIED.
    if (datum.kind === "text" && !region.format && region.kind !== "other")
      changes.writeBytes(region, sized(datum.term, region.size), ranging);
    else move(changes, datum, region, ranging);
  };
  forEachOccurrence(item, undefined, (region, ranging) =>
    attempt(
      () => give(region, ranging),
      (reason) => changes.havoc(region, { site, reason }, false, ranging),
    ),
  );
}

function valuesOfRecord(context: Context, record: Item, hasValues: boolean): Map<Variable, Term> {
  const { storage } = context;
  const { section, external, based } = record.entry;
  const changes = new Changes(storage, siteOf(record.entry));
  for (const field of leavesOf(storage.areaOf(record)))
    changes.set(storage.cellOf(field), anyValid(storage, storage.cellOf(field), field));
  const isOwn =
    /-storage$/.test(section) && !external && !based && storage.program.records.includes(record);
  for (const item of isOwn && hasValues ? withDescendants(record) : [])
    if (item.entry.values.length > 0 && !isView(item, record)) giveValue(context, changes, item);
  return changes.values;
}

/** The first values of some variables. Without `hasValues`, the VALUE clauses are not in force. */
export function valuesAtEntry(
  context: Context,
  variables: readonly Variable[],
  hasValues: boolean,
): Map<Term, Term> {
  const { storage } = context;
  const { program } = storage;
  const values = new Map<Term, Term>();
  for (const declaration of program.unit.files.filter((each) => !isShared(program, each))) {
    const file = new File(storage, declaration);
    values.set(file.position, number(0)).set(file.ended, FALSE).set(file.mode, modeOf());
  }
  const records = new Map<Item, Map<Variable, Term>>();
  const valueOf = (cell: Variable): Term => {
    const field = storage.fieldOf(cell);
    if (!field) return cell;
    const own = cached(records, field.record, () =>
      valuesOfRecord(context, field.record, hasValues),
    );
    // The column of a file is no part of its record area.
    return own.get(cell) ?? anyValid(storage, cell, field);
  };
  return new Map(
    variables.map((each) => {
      const cell = (each.oldOf as Variable | undefined) ?? each;
      return [each, cached(values, cell, () => valueOf(cell))];
    }),
  );
}
