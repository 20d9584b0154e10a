import iconv from "iconv-lite";
import { EBCDIC_PAGES } from "./ebcdic.js";

export const ENCODINGS: readonly string[] = [
  ...["utf-8", "utf-16le", "utf-16be", "windows-1252", "iso-8859-1", "shift_jis", "ebcdic"],
  ...EBCDIC_PAGES.keys(),
];

export interface Codec {
  readonly name: string;
  readonly ebcdic: boolean;
  /** Keeps a byte-order mark as a character. */
  decode(bytes: Uint8Array): string;
  /** Puts a stand-in for a character that the encoding lacks. */
  encode(text: string): Uint8Array;
}

const UNICODE_FORMS = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];

/** The usual case needs none of iconv-lite's tables. */
const UTF_8: Codec = {
  name: "utf-8",
  ebcdic: false,
  decode: (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
  encode: (text) => new TextEncoder().encode(text),
};

function ebcdicCodec(name: string, page: string): Codec {
  return {
    name,
    ebcdic: true,
    decode: (bytes) => {
      const units = new Uint8Array(bytes.length * 2);
      bytes.forEach((byte, index) => {
        units[index * 2] = page.charCodeAt(byte) & 0xff;
        units[index * 2 + 1] = page.charCodeAt(byte) >> 8;
      });
      return iconv.decode(units, "utf-16le");
    },
    encode: (text) => Uint8Array.from([...text], (character) => page.indexOf(character)),
  };
}

/** The codec for an encoding's name, in any of its usual spellings. */
export function codecFor(spelling: string): Codec | undefined {
  const bare = spelling.toLowerCase().replace(/[^a-z0-9]/g, "");
  const number = /^(?:ebcdic|ibm|cp|ccsid)+0*(\d*)$/.exec(bare)?.[1];
  const pageName = bare === "ebcdic" ? "ibm037" : `ibm${number?.padStart(3, "0")}`;
  const page = EBCDIC_PAGES.get(pageName);
  if (page !== undefined) return ebcdicCodec(pageName, page);

  const unicode = bare === "utf16" || bare === "utf32" ? `${bare}le` : bare;
  const name =
    UNICODE_FORMS.find((form) => form.replace("-", "") === unicode) ?? spelling.toLowerCase();
  if (name === UTF_8.name) return UTF_8;
  // Bytes can be spliced only where a character's bytes do not depend on those before it.
  if (/base64|hex|utf7/.test(bare) || !iconv.encodingExists(name)) return undefined;
  return {
    name,
    ebcdic: false,
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

export function isKnownEncoding(name: string): boolean {
  return codecFor(name) !== undefined;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that a byte-order mark declares, and the mark's length. */
export function markOf(bytes: Uint8Array): { encoding: string; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

const SAMPLE_BYTES = 4096;

/** A stray byte in UTF-8 must not turn each other accent into two columns of the wrong letters. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = UTF_8.decode(bytes).replace(/[^\x80-\uffff]+/g, "");
  const valid = beyondAscii.replaceAll("\ufffd", "").length;
  return valid >= 2 * (beyondAscii.length - valid);
}

/** The encoding of a file that has no byte-order mark. */
export function detectEncoding(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let [evenZeros, oddZeros, ascii, ebcdic] = [0, 0, 0, 0];
  for (let index = 0; index < sample.length; index++) {
    const byte = sample[index] ?? 0;
    if (byte === 0 && index % 2 === 0) evenZeros++;
    else if (byte === 0) oddZeros++;
    else if (byte === 0x20 || byte === 0x0a) ascii++;
    else if (byte === 0x40 || byte >= 0x81) ebcdic++;
  }
  if (oddZeros > sample.length / 4 && evenZeros < oddZeros / 8) return "utf-16le";
  if (evenZeros > sample.length / 4 && oddZeros < evenZeros / 8) return "utf-16be";
  // The ASCII space and line feed are control codes that EBCDIC text does not use.
  if (ebcdic > sample.length / 4 && ascii * 100 < ebcdic && sample.includes(0x40)) return "ibm037";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return isMostlyUtf8(bytes) ? "utf-8" : "windows-1252";
  }
}
