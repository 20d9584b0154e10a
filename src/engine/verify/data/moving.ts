/** COBOL's rules for moving an operand to a place. */
import { lineage, storageOf, type Item } from "../../layout/item.js";
import { cut, number, shapeOf, stored } from "../logic/numbers.js";
import { liesWithin } from "../logic/bounds.js";
import { anyValue, bound, idsOf, textShape, type Format, type Term } from "../logic/term.js";
import { isDigits, numberIn, PLAIN, sized } from "../logic/text.js";
import { choice } from "../logic/truth.js";
import {
  checkFollowed,
  filled,
  isGroup,
  isNumeric,
  numberOf,
  regionIn,
  textOf,
  type Datum,
} from "./datum.js";
import { narrowestOf } from "./formats.js";
import {
  bytesAt,
  bytesOfNumber,
  partOf,
  regionOf,
  tablesBetween,
  type Changes,
  type Content,
  type Region,
} from "./regions.js";
import { offsetOf } from "./slices.js";
import { Unfollowed } from "./unfollowed.js";

const LONGEST_NUMBER = 38;
const MOST_OCCURRENCES = 1000;

function filling(text: string): Content {
  return ({ at, size }) => {
    if (at.strides.some(({ stride }) => stride % text.length !== 0))
      throw new Unfollowed("an ALL literal does not fit the entries of the table");
    return filled(text, size, at.bytes % text.length);
  };
}

/** Tables that are laid out alike are moved whole, and not an occurrence at a time. */
function moveGroup(changes: Changes, from: Region, to: Region): void {
  const size = Math.min(from.size, to.size);
  const content: Content = ({ at, size }) => bytesAt(changes.storage, partOf(from, at, size));
  changes.write(partOf(to, offsetOf(0), size), content);
  if (size < to.size) changes.write(partOf(to, offsetOf(size), to.size - size), filling(" "));
}

function bytesStored(value: Term, format: Format, name: string): Term {
  if (format.isNative && !liesWithin(cut(value, format.scale).shape, shapeOf(narrowestOf(format))))
    throw new Unfollowed(`what ${name} holds if the value does not fit depends on the machine`);
  return bytesOfNumber(stored(value, format), format);
}

const areAlike = (one: Format, other: Format): boolean =>
  (["coding", "digits", "scale", "signed"] as const).every((key) => one[key] === other[key]);

function asNumber({ storage, site }: Changes, from: Datum, to: Region, format: Format): Term {
  const { item, size } = to;
  const own = regionIn(from);
  // Between items that are alike, even bytes which are no number pass as they are.
  if (own?.format && areAlike(own.format, format)) return bytesAt(storage, own);
  if (isNumeric(from)) return bytesStored(numberOf(storage, from), format, item.name);
  if (own?.kind === "edited")
    throw new Unfollowed(`the edited item ${own.item.name} is moved to a number`);
  const text = textOf(storage, from, format.digits, false);
  if (from.kind === "fill" && format.coding === PLAIN) return text;
  if (text.shape.size > LONGEST_NUMBER) throw new Unfollowed("a long text is moved to a number");
  const reason = "compilers differ on the number that a text gives, unless it is all digits";
  const other = anyValue(item.name, textShape(size), 0, { site, reason });
  return choice(isDigits(text), bytesStored(numberIn(text), format, item.name), other);
}

/** Whether a move from left to right would overwrite bytes that it has yet to read. */
function runsInto(from: Region, to: Region): boolean {
  const indexesOf = ({ offset }: Region): string => idsOf(offset.strides.map(({ index }) => index));
  const distance = to.offset.bytes - from.offset.bytes;
  const areBeside =
    storageOf(from.item) === storageOf(to.item) && indexesOf(from) === indexesOf(to);
  return areBeside && distance > 0 && distance < Math.min(from.size, to.size);
}

/** Throws Unfollowed. `ranging` is as for `Changes.write`, and is for constants alone. */
export function move(
  changes: Changes,
  from: Datum,
  to: Region,
  ranging: readonly Term[] = [],
): void {
  const isRaw = isGroup(from) || to.kind === "group";
  const isJustified = !to.isPart && !!to.item.entry.justified;
  if (from.kind === "region" && runsInto(from.region, to))
    throw new Unfollowed("compilers differ on a move between bytes that overlap");
  if (!isRaw) checkFollowed(to);
  if (!isRaw && to.kind === "edited" && !(from.kind === "fill" && from.text === " "))
    throw new Unfollowed(`${to.item.name} is edited`);
  if (!isRaw && to.format) changes.writeBytes(to, asNumber(changes, from, to, to.format), ranging);
  else if (from.kind === "fill") changes.write(to, filling(from.text), ranging);
  else if (isRaw && from.kind === "region" && !isJustified) moveGroup(changes, from.region, to);
  else {
    const text = textOf(changes.storage, from, to.size, isRaw);
    changes.writeBytes(to, sized(text, to.size, isJustified), ranging);
  }
}

/** Calls `visit` for all the occurrences of an item, in one group or in all, at once where that can be done. */
export function forEachOccurrence(
  item: Item,
  group: Region | undefined,
  visit: (region: Region, ranging: readonly Term[]) => void,
): void {
  const tables = tablesBetween(group, item);
  if (lineage(item).every(({ redefines }) => !redefines)) {
    const ranging = tables.map((_, depth) => bound(`K${depth + 1}`));
    return visit(regionOf(item, ranging, group), ranging);
  }
  if (tables.reduce((count, table) => count * table.count, 1) > MOST_OCCURRENCES)
    throw new Unfollowed(`${item.name} redefines other storage, and has too many occurrences`);
  const all = tables.reduce<Term[][]>(
    (lists, { count }) =>
      lists.flatMap((list) =>
        Array.from({ length: count }, (_, index) => [...list, number(index + 1)]),
      ),
    [[]],
  );
  for (const subscripts of all) visit(regionOf(item, subscripts, group), []);
}
