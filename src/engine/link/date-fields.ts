/**
 * The fields of a shared record in which a year may pass to other programs. Storage that is reused
 * puts years in names, addresses and amounts, and from there they would spread round after round
 * to every field of every program. So a year passes only in a field that could be a date.
 */
import type { Demands, Share } from "../infer/demands.js";
import { inRecord, type Area, type Range } from "../infer/operand.js";
import { withDescendants, type Item } from "../layout/item.js";
import { newMemo } from "../memo.js";
import { atomsIn, type Segment } from "../types/type.js";
import { covers, unionOf, type Interval } from "./intervals.js";
import { startsOfRecords } from "./uses.js";

/** 2040-01-31, and 20400131235959. */
const LONGEST_TEXT = 10;
const LONGEST_NUMBER = 14;

export interface DateFields {
  /** Short text and whole numbers, as they are declared or as a statement takes them. */
  readonly display: readonly Interval[];
  /** Where the packed and binary whole numbers start. */
  readonly encoded: ReadonlySet<number>;
  /** What the program's annotations speak of. */
  readonly seeded: readonly Interval[];
}

function couldBeDate({ form: { category, positions, scale }, children }: Item): boolean {
  if (children.length > 0 || scale !== 0) return false;
  return positions <= (category === "number" ? LONGEST_NUMBER : LONGEST_TEXT);
}

function findFields(demands: Demands): Map<Share, DateFields> {
  const { program, storage, declared, constraints } = demands;
  const records = startsOfRecords(demands);
  const byArea = (ranges: readonly Range[]): Map<Area, Interval[]> => {
    const found = new Map(records.map(({ start }): [Area, Interval[]] => [start.area, []]));
    for (const range of ranges) {
      const { area, offset } = inRecord(range);
      found.get(area)?.push({ from: offset, to: offset + range.size });
    }
    return found;
  };
  const placesOf = (items: readonly Item[]): Range[] => items.map((item) => storage.place(item));
  const items = [
    ...program.inherited.flatMap((record) => withDescendants(record)),
    ...program.items,
  ].filter((item) => couldBeDate(item) && storage.has(item));
  const parts = constraints
    .flatMap(({ left, right }) => [left, right])
    .filter(
      ({ size, item }) => size <= LONGEST_TEXT && item && size < item.size && !item.form.scale,
    )
    .flatMap(({ ranges }) => ranges.filter(({ digits }) => !digits));
  const display = byArea([...placesOf(items.filter(({ form }) => !form.encoding)), ...parts]);
  const encoded = byArea(placesOf(items.filter(({ form }) => form.encoding)));
  const seeded = byArea(placesOf(declared.seeds.map(({ item }) => item)));
  return new Map(
    records.map(({ share, start: { area, offset } }) => {
      const own = (all: Map<Area, Interval[]>): Interval[] =>
        all.get(area)!.map(({ from, to }) => ({ from: from - offset, to: to - offset }));
      const starts = new Set(own(encoded).map(({ from }) => from));
      return [
        share,
        { display: unionOf(own(display)), encoded: starts, seeded: unionOf(own(seeded)) },
      ];
    }),
  );
}

const found = newMemo<Demands, Map<Share, DateFields>>();

/** Nothing, for data in which any position may pass: all but a record that has fields. */
export function dateFieldsOf(demands: Demands, share: Share): DateFields | undefined {
  if (!share.isRecord || !share.operand.item?.children.length) return undefined;
  return (found.get(demands) ?? found.set(demands, findFields(demands))).get(share);
}

const isNested = (segment: Segment): boolean =>
  segment.kind === "table"
    ? segment.element.some(isNested)
    : segment.kind === "encoded" &&
      segment.digits.some(({ kind }) => kind === "encoded" || kind === "table");

/** Whether all the years of a segment that starts at `start` lie in such fields. */
export function isInDateField(fields: DateFields, segment: Segment, start: number): boolean {
  if (covers(fields.seeded, { from: start, to: start + segment.size })) return true;
  return (
    !isNested(segment) &&
    atomsIn([segment]).every(({ atom, offset, digit }) => {
      const from = start + offset;
      return digit === undefined
        ? covers(fields.display, { from, to: from + atom.size })
        : fields.encoded.has(from);
    })
  );
}
