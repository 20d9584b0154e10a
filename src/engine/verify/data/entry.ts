/** What each variable holds when the program starts. A variable stands for itself where that is not known. */
import { siteOf } from "../../model/site.js";
import { withDescendants, type Item } from "../../layout/item.js";
import { number, shapeOf } from "../logic/numbers.js";
import { select, tabulate } from "../logic/rebuild.js";
import { bound, variable, type Term, type Variable } from "../logic/term.js";
import { characters, sized } from "../logic/text.js";
import { FALSE } from "../logic/truth.js";
import { fileNamed, File, isShared, MODE_SIZE } from "./files.js";
import { forEachOccurrence, move } from "./moving.js";
import { anyContent, bytesOfNumber, Changes, type Region } from "./regions.js";
import { Reader, type Context } from "./reader.js";
import { leavesOf, type Field } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

/** Whether an item lies in another description of some of a record's bytes. */
const isView = (item: Item, record: Item): boolean =>
  item !== record && (!!item.redefines || !!item.renames || isView(item.parent!, record));

export class Entry {
  private readonly values = new Map<Term, Term>();
  private readonly done = new Set<Item>();

  /** Without `hasValues`, the VALUE clauses are no longer in force. */
  constructor(
    private readonly context: Context,
    private readonly hasValues: boolean,
  ) {
    const { storage } = context;
    const { program } = storage;
    for (const declaration of program.unit.files.filter((each) => !isShared(program, each))) {
      const file = new File(storage, declaration);
      this.values.set(file.position, number(0)).set(file.ended, FALSE);
      this.values.set(file.mode, characters(" ".repeat(MODE_SIZE)));
    }
  }

  valueOf(cell: Variable): Term {
    const field = this.context.storage.fieldOf(cell);
    if (field && cell.rank > field.rank && !this.values.has(cell))
      this.values.set(cell, this.anyValid(cell, field));
    if (field && !this.done.has(field.record)) this.start(field.record);
    return this.values.get(cell) ?? cell;
  }

  /** A numeric item that is kept as text still starts as a number, unless its file may put other data there. */
  private anyValid(cell: Variable, field: Field): Term {
    const { storage } = this.context;
    const isMixed = fileNamed(storage, field.record.entry.file)?.isMixed(field);
    // CICS gives no area a negative length.
    const isLength = field.name === "EIBCALEN";
    const isNumber = !!storage.numberFormat(field);
    if (!field.format || (isNumber && !isLength) || isMixed) return cell;
    const names = Array.from({ length: cell.rank }, (_, at) => bound(`J${at + 1}`));
    const shape = { ...shapeOf(field.format), ...(isLength && { low: 0n }) };
    const own = variable(cell.name, shape, cell.rank);
    return isNumber ? own : tabulate(names, bytesOfNumber(select(own, names), field.format));
  }

  private start(record: Item): void {
    const { storage } = this.context;
    const { section, external, based } = record.entry;
    this.done.add(record);
    const changes = new Changes(storage, siteOf(record.entry));
    for (const field of leavesOf(storage.areaOf(record)))
      changes.set(storage.cellOf(field), this.anyValid(storage.cellOf(field), field));
    const isOwn =
      /-storage$/.test(section) && !external && !based && storage.program.records.includes(record);
    const valued =
      isOwn && this.hasValues
        ? withDescendants(record).filter(
            (item) => item.entry.values.length > 0 && !isView(item, record),
          )
        : [];
    for (const item of valued) this.giveValue(changes, item);
    for (const [cell, value] of changes.values) this.values.set(cell, value);
  }

  private giveValue(changes: Changes, item: Item): void {
    const [{ from }, ...others] = item.entry.values as [Item["entry"]["values"][number]];
    const site = siteOf(item.entry);
    const give = (region: Region, ranging: readonly Term[]): void => {
      try {
        if (others.length > 0) throw new Unfollowed(`${item.name} has a list of values`);
        const datum = new Reader(this.context, site).datum(this.context.resolve.value(from));
        // Text is put in as it is written, whatever the editing and JUSTIFIED.
        if (datum.kind === "text" && !region.format && region.kind !== "other")
          changes.writeBytes(region, sized(datum.term, region.size), ranging);
        else move(changes, datum, region, ranging);
      } catch (error) {
        if (!(error instanceof Unfollowed)) throw error;
        changes.write(region, anyContent({ site, reason: error.message }, false), ranging);
      }
    };
    forEachOccurrence(item, undefined, give);
  }
}
