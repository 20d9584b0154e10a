import { LIMITS } from "../base/limits.js";
import type { SourceFile, SourceFormat } from "../tree/source.js";
import { type Codec, codecFor, detectEncoding, ENCODINGS, markOf } from "./encodings.js";
import { detectFormat } from "./format.js";

/** Overrides of what is otherwise detected. A byte-order mark outranks `encoding`. */
export interface ReadOptions {
  readonly encoding?: string;
  readonly sourceFormat?: SourceFormat;
}

export type Decoded =
  | { readonly source: SourceFile }
  | {
      readonly problem: "empty" | "binary" | "too-large" | "undecodable";
      readonly message: string;
    };

/** Whether a file is in the small language of the AnnoDomini paper, and not in COBOL. */
export const isCalculusFile = (path: string): boolean => /\.cobol2000$/i.test(path);

const CARD_LENGTH = 80;
const END_OF_FILE = "\x1a";

/** The bytes of a file that hold its lines: all but a byte-order mark and a final Ctrl-Z. */
export function bodyOf(bytes: Uint8Array, codec: Codec): { start: number; end: number } {
  const start = markOf(bytes)?.length ?? 0;
  const mark = codec.encode(END_OF_FILE);
  // A tool that knows only bytes may put a one-byte Ctrl-Z after wide characters.
  let end = bytes.length - ((bytes.length - start) % mark.length);
  const endsInMark = (): boolean => mark.every((byte, i) => bytes[end - mark.length + i] === byte);
  while (end > start && endsInMark()) end -= mark.length;
  return { start, end };
}

function looksBinary(text: string): boolean {
  // Transfers pad a file's last block with zeros, and shift codes set off double-byte text.
  let end = Math.min(text.length, 8192);
  while (end > 1 && text[end - 1] === "\0") end--;
  const sample = text.slice(0, end);
  // eslint-disable-next-line no-control-regex -- Control codes are what is being counted.
  const controls = sample.match(/[\x00-\x08\x10-\x19\x1c-\x1f]/g)?.length ?? 0;
  // A literal may hold a few, typed in hexadecimal.
  return controls > sample.length / 25;
}

/** What may end a line, longest first. Text converted from EBCDIC may keep its NEL. */
export function lineEndsOf(text: string, codec: Codec): string[] {
  const hasNel = codec.ebcdic || (text.includes("\x85") && !/[\r\n]/.test(text));
  return hasNel ? ["\r\n", "\r\x85", "\x85", "\n", "\r"] : ["\r\n", "\n", "\r"];
}

function splitLines(text: string, codec: Codec): string[] {
  const isPlain = !codec.ebcdic && !text.includes("\r") && text.includes("\n");
  const lines = text.split(isPlain ? "\n" : new RegExp(lineEndsOf(text, codec).join("|")));
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

function splitCards(text: string): string[] {
  return Array.from({ length: text.length / CARD_LENGTH }, (_, index) =>
    text.slice(index * CARD_LENGTH, (index + 1) * CARD_LENGTH),
  );
}

/** Whether EBCDIC text is a run of records. A stray line-end byte in a literal does not count. */
function lacksLineEnds(text: string): boolean {
  const ends = text.match(/[\r\n\x85]/g)?.length ?? 0;
  return ends === 0 ? text.length >= CARD_LENGTH : text.length / ends > 3 * CARD_LENGTH;
}

/** Whether text of one byte to a character is records that were converted and given no line ends. */
function isConvertedCards(text: string, bytes: number): boolean {
  const isWhole = bytes === text.length && bytes > CARD_LENGTH && bytes % CARD_LENGTH === 0;
  return isWhole && !/[\r\n\x85]/.test(text) && detectFormat(splitCards(text)) === "fixed";
}

export function decodeSource(path: string, bytes: Uint8Array, options: ReadOptions = {}): Decoded {
  if (bytes.length > LIMITS.fileBytes) {
    const limit = `${LIMITS.fileBytes / 1024 / 1024} MB`;
    const message = `The file is over ${limit}, the limit for one source file. Split it up.`;
    return { problem: "too-large", message };
  }
  const encoding = markOf(bytes)?.encoding ?? options.encoding ?? detectEncoding(bytes);
  const codec = codecFor(encoding);
  if (!codec) {
    const message = `${encoding} is not a known encoding. Use one of ${ENCODINGS.join(", ")}.`;
    return { problem: "undecodable", message };
  }
  const { start, end } = bodyOf(bytes, codec);
  const text = codec.decode(bytes.subarray(start, end));
  if (!/[^\s\x85]/.test(text)) {
    return { problem: "empty", message: "The file is empty. Name a file that holds COBOL source." };
  }
  if (looksBinary(text)) {
    const message =
      `The file holds binary data, not ${codec.name} text. ` +
      "Name the COBOL source instead, or give its encoding with --encoding.";
    return { problem: "binary", message };
  }
  const forcedUtf8 = options.encoding !== undefined && codec.name === "utf-8";
  if (forcedUtf8 && text.includes("\ufffd") && detectEncoding(bytes) !== "utf-8") {
    const line = splitLines(text, codec).findIndex((each) => each.includes("\ufffd")) + 1;
    const message = `Line ${line} is not utf-8. Give another --encoding, or leave it out.`;
    return { problem: "undecodable", message };
  }
  const cards = codec.ebcdic ? lacksLineEnds(text) : isConvertedCards(text, end - start);
  if (cards && text.length % CARD_LENGTH !== 0) {
    const message =
      `The file is EBCDIC with no line ends, and its ${text.length} bytes are not a whole number ` +
      `of ${CARD_LENGTH}-byte records. Transfer it again with line ends, or as fixed records.`;
    return { problem: "undecodable", message };
  }
  const lines = cards ? splitCards(text) : splitLines(text, codec);
  const format = isCalculusFile(path) ? "free" : (options.sourceFormat ?? detectFormat(lines));
  const source = { path, bytes, encoding: codec.name, format, lines };
  return { source: cards ? { ...source, recordLength: CARD_LENGTH } : source };
}
