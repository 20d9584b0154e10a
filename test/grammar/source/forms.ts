import { codecFor } from "../../../src/grammar/source/encodings.js";

const encoded = (text, encoding) => Buffer.from(codecFor(encoding).encode(text));

/** A way to store lines: an encoding, and what comes before, between and after them. */
export function stored(lines, { encoding, mark = false, ending = "\n", last = ending, tail = "" }) {
  const body =
    ending === "" ? lines.map((line) => line.padEnd(80)).join("") : lines.join(ending) + last;
  return encoded((mark ? "\ufeff" : "") + body + tail, encoding);
}

const ENCODINGS = [
  { encoding: "utf-8" },
  { encoding: "utf-8", mark: true },
  { encoding: "utf-16le" },
  { encoding: "utf-16le", mark: true },
  { encoding: "utf-16be" },
  { encoding: "utf-16be", mark: true },
  { encoding: "windows-1252" },
  { encoding: "ibm037" },
];

export const FORMS = [
  ...ENCODINGS.flatMap((form) =>
    ["\n", "\r\n", "\r"].flatMap((ending) => [
      { ...form, ending },
      { ...form, ending, last: "" },
      { ...form, ending, tail: "\x1a" },
    ]),
  ),
  { encoding: "ibm037", ending: "\x85" },
  { encoding: "utf-8", ending: "\x85" },
  { encoding: "ibm037", ending: "" },
  { encoding: "windows-1252", ending: "" },
];
