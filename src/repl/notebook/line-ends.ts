/** A checkout may give a file the other kind of line end. It is the same input for all that. */
import { createHash } from "node:crypto";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Bytes } from "./entry.js";

export const LINE_ENDS = ["\n", "\r\n"] as const;
export type LineEnd = (typeof LINE_ENDS)[number];

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");
const ended = (text: string, end: LineEnd): Buffer =>
  Buffer.from(text.replace(/\r?\n/g, end), "latin1");

export const withLineEnd = (bytes: Bytes, end: LineEnd): Bytes =>
  bytes && ended(textOf(bytes), end);

export function lineEndOf(bytes: Uint8Array): LineEnd {
  return bytes[bytes.indexOf(0x0a) - 1] === 0x0d ? "\r\n" : "\n";
}

export const isSameText = (one: Bytes, other: Bytes): boolean =>
  sameBytes(one, other) || sameBytes(withLineEnd(one, "\n"), withLineEnd(other, "\n"));

/** The SHA-256 that a file of any size would have with this line end, or with none, as it is. */
export function hashWithLineEnd(chunks: Iterable<Uint8Array>, end?: LineEnd): string {
  const hash = createHash("sha256");
  let carried = "";
  for (const chunk of chunks) {
    if (!end) {
      hash.update(chunk);
      continue;
    }
    const text = carried + textOf(chunk);
    carried = text.endsWith("\r") ? "\r" : "";
    hash.update(ended(text.slice(0, text.length - carried.length), end));
  }
  return hash.update(carried).digest("hex");
}
