/** Counts the years that records hold. Its memory does not grow with their number. */
import { withDescendants, type Item } from "../layout/item.js";
import { checkpoint } from "../base/progress.js";
import { decoderOf, SPACE, type Charset, type Decoder } from "./digits.js";
import { LONGEST_DATE, type YearField } from "./fields.js";
import type { Frame, Framing } from "./framing.js";
import { Occurrences } from "./occurrences.js";

export type Sentinel = "zeros" | "nines" | "spaces" | "LOW-VALUES" | "HIGH-VALUES";

export interface FieldTally {
  readonly name: string;
  readonly hasCentury: boolean;
  /** Years, or year digits, in order, each with how often it is stored. */
  readonly years: readonly (readonly [year: number, count: number])[];
  readonly sentinels: Readonly<Partial<Record<Sentinel, number>>>;
  readonly unreadable: number;
  /** How many of the years stand in a number with a minus sign. */
  readonly negative: number;
}

export interface Tally {
  readonly records: number;
  readonly fields: readonly FieldTally[];
  readonly badRecords: number;
  /** The first few, by their numbers from 1. */
  readonly faults: readonly { readonly record: number; readonly why: string }[];
}

export interface Sample extends Tally {
  readonly path: string;
  readonly record: string;
  /** The source file that declares the record. */
  readonly declaredIn: string;
  readonly framing: Framing;
}

const MOST_FAULTS_NAMED = 10;
const MOST_BYTES_QUOTED = 12;

class FieldCounter {
  private readonly years = new Map<number, number>();
  private readonly sentinels: Partial<Record<Sentinel, number>> = {};
  private unreadable = 0;
  private negative = 0;
  private readonly decoders = new Map<Item, Decoder>();
  private readonly dateParts: readonly Item[];
  private readonly fills: ReadonlyMap<number, Sentinel>;

  constructor(
    readonly field: YearField,
    private readonly charset: Charset,
  ) {
    const { item, century, date } = field;
    const parts = date ? withDescendants(date) : [];
    this.dateParts = parts.filter((part) => part.children.length === 0 && !part.renames);
    for (const each of [item, century?.item ?? item, ...this.dateParts])
      this.decoders.set(each, decoderOf(each, charset));
    this.fills = new Map([
      [SPACE[charset], "spaces"],
      [0x00, "LOW-VALUES"],
      [0xff, "HIGH-VALUES"],
    ]);
  }

  /** Counts one occurrence, and says what is wrong with it, if anything is. */
  count(bytes: Uint8Array, shift: number): string | undefined {
    const sentinel =
      this.filledWith(bytes, shift) ??
      this.repeatedDigit(bytes, shift) ??
      this.blankInText(bytes, shift);
    if (sentinel) {
      this.sentinels[sentinel] = (this.sentinels[sentinel] ?? 0) + 1;
      return undefined;
    }
    const year = this.yearIn(bytes, shift);
    if (year === undefined) {
      this.unreadable += 1;
      return `${this.field.name} holds ${this.quoted(bytes, shift)}, which has no year`;
    }
    this.years.set(year, (this.years.get(year) ?? 0) + 1);
    return undefined;
  }

  tally(): FieldTally {
    const { field, sentinels, unreadable, negative } = this;
    const years = [...this.years].sort(([one], [other]) => one - other);
    const hasCentury = field.century !== undefined || field.size === 4;
    return { name: field.name, hasCentury, years, sentinels, unreadable, negative };
  }

  private filledWith(bytes: Uint8Array, shift: number): Sentinel | undefined {
    const { offset, size, form } = this.field.date ?? this.field.item;
    const byte = bytes[offset + shift]!;
    const fill = this.fills.get(byte);
    // In a binary item, or a packed one with no sign, LOW-VALUES is the number zero.
    const isNumber =
      fill === "LOW-VALUES" &&
      form.encoding !== undefined &&
      /^0+$/.test(this.decoders.get(this.field.item)!(bytes, offset + shift)?.text ?? "");
    if (!fill || isNumber) return undefined;
    const all = bytes.subarray(offset + shift, offset + shift + size);
    return all.every((each) => each === byte) ? fill : undefined;
  }

  /** In a long text, such as a flat record, only the year itself is known to belong to the date. */
  private blankInText(bytes: Uint8Array, shift: number): Sentinel | undefined {
    const { item, position, size } = this.field;
    if (item.form.category !== "text" || item.size <= LONGEST_DATE) return undefined;
    const start = item.offset + shift + position;
    const [first, ...rest] = bytes.subarray(start, start + size);
    return rest.every((byte) => byte === first) ? this.fills.get(first!) : undefined;
  }

  /** In a year alone, 00 and 99 are years. A four-digit year has no such excuse. */
  private repeatedDigit(bytes: Uint8Array, shift: number): Sentinel | undefined {
    const { item, century, size } = this.field;
    const isFull = size === 4 || century?.size === 2;
    const parts =
      this.dateParts.length > 0 || !isFull ? this.dateParts : [century?.item ?? item, item];
    let text = "";
    for (const part of parts)
      text += this.decoders.get(part)!(bytes, part.offset + shift)?.text ?? "x";
    const digits = text.replaceAll("?", "");
    if (digits.length <= 2) return undefined;
    // A packed or binary date often has a spare digit in front.
    return /^0+$/.test(digits) ? "zeros" : /^(0?9{5,}|9+)$/.test(digits) ? "nines" : undefined;
  }

  private yearIn(bytes: Uint8Array, shift: number): number | undefined {
    const { item, position, size, century } = this.field;
    const digits = this.decoders.get(item)!(bytes, item.offset + shift);
    let year = Number(digits?.text.slice(position, position + size));
    if (century) {
      const { text } = this.decoders.get(century.item)!(bytes, century.item.offset + shift) ?? {};
      const value = Number(text?.slice(century.position, century.position + century.size));
      year += 100 * (century.size === 1 ? 19 + value : value);
    }
    if (Number.isNaN(year)) return undefined;
    if (digits?.negative) this.negative += 1;
    return year;
  }

  private quoted(bytes: Uint8Array, shift: number): string {
    const { offset, size, form } = this.field.item;
    const from = offset + shift + (size > MOST_BYTES_QUOTED ? this.field.position : 0);
    const own = [
      ...bytes.subarray(from, Math.min(from + MOST_BYTES_QUOTED, offset + shift + size)),
    ];
    const isText = this.charset === "ascii" && !form.encoding;
    if (isText && own.every((byte) => byte >= SPACE.ascii && byte < 0x7f))
      return `'${String.fromCharCode(...own)}'`;
    return `X'${own.map((byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join("")}'`;
  }
}

export function tallyOf(
  frames: Iterable<Frame>,
  record: Item,
  fields: readonly YearField[],
  charset: Charset,
): Tally {
  const counters = fields.map((field) => new FieldCounter(field, charset));
  const occurrences = new Occurrences(record, charset);
  const faultIn = (bytes: Uint8Array): string | undefined => {
    const counts = occurrences.countsIn(bytes);
    if (typeof counts === "string") return counts;
    let first: string | undefined;
    for (const counter of counters) {
      for (const shift of occurrences.shiftsOf(counter.field.item, counts)) {
        const fault = counter.count(bytes, shift);
        first ??= fault;
      }
    }
    return first;
  };
  const faults: Tally["faults"][number][] = [];
  let [records, badRecords] = [0, 0];
  for (const { bytes, fault } of frames) {
    checkpoint();
    records += 1;
    const why = fault ?? faultIn(bytes);
    if (why !== undefined && (badRecords += 1) <= MOST_FAULTS_NAMED)
      faults.push({ record: records, why });
  }
  return { records, badRecords, faults, fields: counters.map((counter) => counter.tally()) };
}
