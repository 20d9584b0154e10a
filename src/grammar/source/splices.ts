import type { LineEdit, SourceFile, Splice } from "../tree/source.js";
import { bodyOf, lineEndsOf } from "./decode.js";
import { type Codec, codecFor } from "./encodings.js";

/** Where a line starts among a file's bytes, and what ends it. */
interface StoredLine {
  readonly offset: number;
  readonly ending: string;
}

/** The lines of a file, and after them one with no ending that stands for the end of the text. */
function storedLines(source: SourceFile, codec: Codec): StoredLine[] {
  const { bytes, recordLength } = source;
  const { start, end } = bodyOf(bytes, codec);
  const lines: StoredLine[] = [];
  const endings = lineEndsOf(codec.decode(bytes), codec).map((text) => ({
    text,
    bytes: [...codec.encode(text)],
  }));
  const width = codec.encode("\n").length;
  let lineStart = start;
  for (let offset = start; offset < end;) {
    const found = recordLength
      ? undefined
      : endings.find((ending) => ending.bytes.every((byte, i) => bytes[offset + i] === byte));
    offset += recordLength ?? found?.bytes.length ?? width;
    if (found || recordLength || offset >= end) {
      lines.push({ offset: lineStart, ending: found?.text ?? "" });
      lineStart = offset;
    }
  }
  return [...lines, { offset: end, ending: "" }];
}

function checkWritable(line: string, source: SourceFile, codec: Codec): void {
  const fault = (cause: string): Error =>
    new Error(`Cannot write "${line.trim()}" to ${source.path}: ${cause}.`);
  // eslint-disable-next-line no-control-regex -- Ctrl-Z would end the file.
  if (/[\r\n\x85\x1a]/.test(line)) throw fault("it holds a line end");
  // U+FFFD stands for a byte that was not understood, which writing it would not bring back.
  const lacking = [...line].find(
    (each) => each === "\ufffd" || codec.decode(codec.encode(each)) !== each,
  );
  if (lacking !== undefined) throw fault(`${codec.name} has no character "${lacking}"`);
  if (source.recordLength && codec.encode(line).length !== line.length) {
    throw fault("the file's fixed records take one byte for each character");
  }
  if (line.length > (source.recordLength ?? Infinity)) {
    throw fault(`it is longer than the file's ${source.recordLength}-byte records`);
  }
}

/** The splices, in ascending order, that make these edits and change no other byte. */
export function splicesFor(source: SourceFile, edits: readonly LineEdit[]): Splice[] {
  const codec = codecFor(source.encoding);
  if (!codec) throw new Error(`Cannot write ${source.path}: ${source.encoding} is not known.`);
  const stored = storedLines(source, codec);
  const count = stored.length - 1;
  if (count !== source.lines.length) {
    throw new Error(`Cannot write ${source.path}: its bytes are not valid ${codec.name}.`);
  }
  const usualEnding = stored[0]?.ending || (codec.ebcdic ? "\x85" : "\n");
  const endsOpen = stored[count - 1]?.ending === "";
  let lastLineOpen = endsOpen;
  let free = 1;

  const ordered = edits.toSorted((a, b) => a.line - b.line || a.remove - b.remove);
  return ordered.map(({ line, remove, insert }) => {
    const [first, after] = [stored[line - 1], stored[line - 1 + remove]];
    if (!first || !after || remove < 0 || line < free) {
      throw new Error(`Cannot edit ${source.path}: line ${line} is absent, or is edited twice.`);
    }
    free = line + remove;
    for (const each of insert) checkWritable(each, source, codec);

    const ending = first.ending || usualEnding;
    let text = insert.map((each) => each + ending).join("");
    if (source.recordLength) {
      text = insert.map((each) => each.padEnd(source.recordLength ?? 0)).join("");
    } else if (endsOpen && free > count) {
      // The file has no final line end, and keeps none unless its last line would vanish.
      if (remove > 0) lastLineOpen = false;
      if (insert.length > 0) {
        if (lastLineOpen) text = ending + text;
        lastLineOpen = insert.at(-1) !== "";
        if (lastLineOpen) text = text.slice(0, -ending.length);
      }
    }
    const length = after.offset - first.offset;
    return { offset: first.offset, length, insert: Uint8Array.from(codec.encode(text)) };
  });
}

export function applySplices(bytes: Uint8Array, splices: readonly Splice[]): Uint8Array {
  const growth = splices.reduce((sum, splice) => sum + splice.insert.length - splice.length, 0);
  const result = new Uint8Array(bytes.length + growth);
  let [read, written] = [0, 0];
  for (const { offset, length, insert } of splices) {
    result.set(bytes.subarray(read, offset), written);
    written += offset - read;
    result.set(insert, written);
    written += insert.length;
    read = offset + length;
  }
  result.set(bytes.subarray(read), written);
  return result;
}
