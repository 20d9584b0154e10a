/** Reads the digits of one elementary item from its bytes. */
import type { DataEntry, Usage } from "../../grammar/index.js";
import { lineage, type Item } from "../layout/item.js";

export type Charset = "ascii" | "ebcdic";

export interface Digits {
  /** One character for each position: a digit, or `?` for anything else. */
  readonly text: string;
  readonly negative: boolean;
}

/** Nothing, for bytes that are no number of the item's usage. */
export type Decoder = (bytes: Uint8Array, at: number) => Digits | undefined;

export const SPACE: Readonly<Record<Charset, number>> = { ascii: 0x20, ebcdic: 0x40 };
const ZERO: Readonly<Record<Charset, number>> = { ascii: 0x30, ebcdic: 0xf0 };
const MINUS: Readonly<Record<Charset, number>> = { ascii: 0x2d, ebcdic: 0x60 };

/** The sign and the digit in one byte: as EBCDIC's come out in ASCII, and as GnuCOBOL has them. */
const ASCII_PUNCHES = [
  { bytes: "{ABCDEFGHI", negative: false },
  { bytes: "}JKLMNOPQR", negative: true },
  { bytes: "pqrstuvwxy", negative: true },
];

const isMinus = (half: number): boolean => half === 0xb || half === 0xd;

function punched(byte: number, charset: Charset): Digits | undefined {
  if (charset === "ebcdic") {
    const [zone, digit] = [byte >> 4, byte & 0xf];
    return zone > 9 && digit <= 9 ? { text: `${digit}`, negative: isMinus(zone) } : undefined;
  }
  for (const { bytes, negative } of ASCII_PUNCHES) {
    const digit = bytes.indexOf(String.fromCharCode(byte));
    if (digit >= 0) return { text: `${digit}`, negative };
  }
  return undefined;
}

const digitOf = (code: number, zero: number): string =>
  code >= zero && code <= zero + 9 ? `${code - zero}` : "?";

function characters(item: Item, charset: Charset, sign: DataEntry["sign"]): Decoder {
  const { category, positions, signed } = item.form;
  const isSigned = category === "number" && signed;
  const signAt = !isSigned ? -1 : sign?.leading ? 0 : positions - 1;
  return (bytes, at) => {
    let [text, negative] = ["", false];
    for (let index = 0; index < positions; index += 1) {
      const byte = bytes[at + index]!;
      const punch = index === signAt && !sign?.separate ? punched(byte, charset) : undefined;
      const isSuppressed = category === "edited-number" && byte === SPACE[charset];
      text += punch?.text ?? (isSuppressed ? "0" : digitOf(byte, ZERO[charset]));
      if (index === signAt) negative = punch?.negative ?? byte === MINUS[charset];
    }
    return { text, negative };
  };
}

function national({ form: { positions } }: Item): Decoder {
  return (bytes, at) => {
    let text = "";
    for (let index = at; index < at + 2 * positions; index += 2)
      text += digitOf(bytes[index]! * 256 + bytes[index + 1]!, ZERO.ascii);
    return { text, negative: false };
  };
}

function packed({ size, form: { positions } }: Item, hasSign: boolean): Decoder {
  return (bytes, at) => {
    let text = "";
    for (let index = at; index < at + size; index += 1)
      text += digitOf(bytes[index]! >> 4, 0) + digitOf(bytes[index]! & 0xf, 0);
    const sign = bytes[at + size - 1]! & 0xf;
    const digits = hasSign ? text.slice(0, -1) : text;
    if (digits.includes("?") || (hasSign && sign <= 9)) return undefined;
    return { text: digits.slice(-positions), negative: hasSign && isMinus(sign) };
  };
}

function binary({ size, form: { positions } }: Item, signed: boolean, lowFirst: boolean): Decoder {
  return (bytes, at) => {
    let whole = 0n;
    for (let index = 0; index < size; index += 1)
      whole = (whole << 8n) | BigInt(bytes[at + (lowFirst ? size - 1 - index : index)]!);
    const value = signed ? BigInt.asIntN(size * 8, whole) : whole;
    const text = `${value < 0n ? -value : value}`.padStart(positions, "0");
    return text.length > positions ? undefined : { text, negative: value < 0n };
  };
}

export function decoderOf(item: Item, charset: Charset): Decoder {
  const entries = lineage(item).map(({ entry }) => entry);
  const usage: Usage = entries.find((entry) => entry.usage)?.usage ?? "display";
  const { signed } = item.form;
  switch (item.form.encoding) {
    case "P":
      return packed(item, usage !== "comp-6" || signed);
    case "B":
      // Native binary has the byte order of the machine: a mainframe's high byte comes first.
      return binary(item, signed, charset === "ascii" && usage !== "binary" && usage !== "comp-x");
    case "U":
      return national(item);
    case undefined:
      return characters(item, charset, entries.find((entry) => entry.sign)?.sign);
  }
}
