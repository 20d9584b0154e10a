/**
 * The fields of a shared record in which a year may pass to other programs. Storage that is reused
 * puts years in names, addresses and amounts, and from there they would spread round after round
 * to every field of every program. So a year passes only in a field that could be a date.
 */
import type { ConstraintSystem, Share } from "../infer/system.js";
import type { Range } from "../infer/operand.js";
import { withDescendants, type Item } from "../layout/item.js";
import { newMemo } from "../base/memo.js";
import { atomsIn, type Segment } from "../types/type.js";
import { merged, type Span } from "../model/place.js";
import { covers } from "./spans.js";
import { bytesInRecords } from "./uses.js";

/** As 31/01/2040. Longer text may be a timestamp, which starts with its year. */
const LONGEST_DATE = 10;
const LONGEST_YEAR = 4;

export interface DateFields {
  /** Whole numbers, short text and the start of long text, as they are declared or as a statement takes them. */
  readonly display: readonly Span[];
  /** Where the packed and binary whole numbers start. */
  readonly encoded: ReadonlySet<number>;
  /** What the program's annotations speak of. */
  readonly seeded: readonly Span[];
}

const couldBeDate = ({ form, children }: Item): boolean =>
  children.length === 0 && form.scale === 0;

function findFields(system: ConstraintSystem): Map<string, DateFields> {
  const { program, storage, declared, constraints } = system;
  const placesOf = (items: readonly Item[]): Range[] => items.map((item) => storage.place(item));
  const frontOf = (item: Item): Range => {
    const isWhole = item.form.category === "number" || item.size <= LONGEST_DATE;
    const size = isWhole ? item.size : LONGEST_YEAR;
    return { ...storage.place(item), size };
  };
  const items = [
    ...program.inherited.flatMap((record) => withDescendants(record)),
    ...program.items,
  ].filter((item) => couldBeDate(item) && storage.has(item));
  const parts = constraints
    .flatMap(({ left, right }) => [left, right])
    .filter(
      ({ size, item }) => size <= LONGEST_DATE && item && size < item.size && !item.form.scale,
    )
    .flatMap(({ ranges }) => ranges.filter(({ digits }) => !digits));
  const display = bytesInRecords(system, [
    ...items.filter(({ form }) => !form.encoding).map(frontOf),
    ...parts,
  ]);
  const encoded = bytesInRecords(system, placesOf(items.filter(({ form }) => form.encoding)));
  const seeded = bytesInRecords(system, placesOf(declared.seeds.map(({ item }) => item)));
  const fieldsOf = (key: string): DateFields => ({
    display: merged(display.get(key)!),
    encoded: new Set(encoded.get(key)!.map(({ from }) => from)),
    seeded: merged(seeded.get(key)!),
  });
  return new Map([...system.shares.keys()].map((key) => [key, fieldsOf(key)]));
}

const found = newMemo<ConstraintSystem, Map<string, DateFields>>();

/** Nothing, for data in which any position may pass: all but a record that has fields. */
export function dateFieldsOf(system: ConstraintSystem, share: Share): DateFields | undefined {
  if (!share.isRecord || !share.operand.item?.children.length) return undefined;
  return (found.get(system) ?? found.set(system, findFields(system))).get(share.key);
}

/** Packed bytes among the digits of a packed number are no date, but what is left of reused storage. */
const isNested = (segment: Segment): boolean =>
  segment.kind === "encoded" && segment.digits.some(({ kind }) => kind === "encoded");

/** Whether a segment that starts at `start` has a year in such a field. A table passes as a whole. */
export function isInDateField(fields: DateFields, segment: Segment, start: number): boolean {
  if (covers(fields.seeded, { from: start, to: start + segment.size })) return true;
  return (
    !isNested(segment) &&
    atomsIn([segment]).some(({ atom, offset, digit }) => {
      const from = start + offset;
      return digit === undefined
        ? covers(fields.display, { from, to: from + atom.size })
        : fields.encoded.has(from);
    })
  );
}
