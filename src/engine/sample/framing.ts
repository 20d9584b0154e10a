/** Tells a file's character set and record format from its first bytes, and cuts it into records. */
import { withDescendants, type Item } from "../layout/item.js";
import { SPACE, type Charset } from "./digits.js";

export interface Framing {
  readonly charset: Charset;
  /** The distance from one record to the next, or text lines. */
  readonly length: number | "lines";
}

export interface Frame {
  /** Valid until the next frame is asked for. A short line is filled up with spaces. */
  readonly bytes: Uint8Array;
  /** Why it cannot be a record of the layout. */
  readonly fault?: string;
}

const LINE_ENDS: Readonly<Record<Charset, readonly number[]>> = {
  ascii: [0x0a],
  ebcdic: [0x15, 0x25],
};
const [RETURN, TAB, END_OF_FILE] = [0x0d, 0x09, 0x1a];

const within = (byte: number, from: number, to: number): boolean => byte >= from && byte <= to;

const encodedItems = (record: Item): Item[] =>
  withDescendants(record).filter(({ form }) => form.encoding || form.category === "machine");

/** Spaces, digits and capitals vote. Packed and binary bytes may be anything, so they do not. */
function charsetOf(head: Uint8Array, record: Item, length: number): Charset {
  const skipped = new Uint8Array(length);
  for (const { offset, size, count } of encodedItems(record))
    skipped.fill(1, offset - record.offset, offset - record.offset + size * count);
  let lead = 0;
  head.forEach((byte, index) => {
    if (skipped[index % length]) return;
    if (byte === 0x40 || within(byte, 0xf0, 0xf9) || within(byte, 0xc1, 0xe9)) lead += 1;
    if (byte === 0x20 || within(byte, 0x30, 0x39) || within(byte, 0x41, 0x5a)) lead -= 1;
  });
  return lead > 0 ? "ebcdic" : "ascii";
}

function lengthOf(head: Uint8Array, record: Item, charset: Charset): Framing["length"] {
  const isEnd = (byte: number): boolean => LINE_ENDS[charset].includes(byte);
  const { size } = record;
  if (encodedItems(record).length > 0) {
    // A line end may also be a packed or binary byte, so only one after every record counts.
    const endsEvery = (length: number): boolean =>
      head.length >= length && head.every((byte, at) => (at + 1) % length !== 0 || isEnd(byte));
    return [size + 1, size + 2].find(endsEvery) ?? size;
  }
  const ends = head.filter(isEnd).length;
  const isText = head.every((byte) => byte >= 0x20 || isEnd(byte) || [RETURN, TAB].includes(byte));
  return ends > 0 && (isText || ends >= Math.floor(head.length / (size + 2))) ? "lines" : size;
}

export function framingOf(head: Uint8Array, record: Item, given: Partial<Framing>): Framing {
  const stride = typeof given.length === "number" ? given.length : record.size;
  const charset = given.charset ?? charsetOf(head, record, stride);
  return { charset, length: given.length ?? lengthOf(head, record, charset) };
}

/** Each turn takes a byte at least, since a record that holds a year is not empty. */
function* fixed(chunks: Iterable<Uint8Array>, length: number): Generator<Frame> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + length - filled);
      bytes.set(part, filled);
      [at, filled] = [at + part.length, (filled + part.length) % length];
      if (filled === 0) yield { bytes };
    }
  }
  if (filled > 0) yield { bytes, fault: `the file ends after ${filled} of its ${length} bytes` };
}

function* lines(chunks: Iterable<Uint8Array>, size: number, charset: Charset): Generator<Frame> {
  const [bytes, space, ends] = [new Uint8Array(size), SPACE[charset], LINE_ENDS[charset]];
  /** The bytes of the line so far, and how many of them are more than trailing space. */
  let [length, used] = [0, 0];
  const finish = (): Frame => {
    const fault =
      used > size
        ? `the line has ${used} bytes, and the record ${size}`
        : used === 0
          ? "the line is empty"
          : undefined;
    bytes.fill(space, used);
    [length, used] = [0, 0];
    return { bytes, fault };
  };
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += 1) {
      const byte = chunk[at]!;
      if (byte === ends[0] || byte === ends[1]) {
        yield finish();
        continue;
      }
      if (length < size) bytes[length] = byte;
      length += 1;
      if (byte !== space && byte !== RETURN && byte !== END_OF_FILE) used = length;
    }
  }
  if (used > 0) yield finish();
}

/** One record is held at a time, however long the file or a line of it is. */
export function framesOf(
  chunks: Iterable<Uint8Array>,
  size: number,
  { charset, length }: Framing,
): Iterable<Frame> {
  return length === "lines" ? lines(chunks, size, charset) : fixed(chunks, length);
}
