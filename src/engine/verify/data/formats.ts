/** How each elementary item holds its value. */
import type { DataEntry } from "../../../grammar/index.js";
import { lineage, type Item } from "../../layout/item.js";
import { readPicture } from "../../layout/picture.js";
import { ten } from "../logic/bounds.js";
import type { Format } from "../logic/term.js";
import { PLAIN } from "../logic/text.js";

/** `other` is floating point, a pointer or national text. */
export type Kind = "group" | "text" | "number" | "edited" | "other";

function inherited<Clause extends "usage" | "sign">(item: Item, clause: Clause): DataEntry[Clause] {
  return lineage(item).find(({ entry }) => entry[clause])?.entry[clause];
}

/** A level 66 for one item is that item under another name. */
const meant = (item: Item): Item =>
  item.renames && !item.renames.through ? item.renames.from : item;

export function kindOf(item: Item): Kind {
  const { form, entry } = meant(item);
  if (form.category === "machine" || form.encoding === "U") return "other";
  if (form.category === "group" || form.category === "text") return form.category;
  const isBlanked = !form.encoding && entry.blankWhenZero;
  return form.category === "number" && !isBlanked ? "number" : "edited";
}

function wholeFormat(digits: number, scale: number, signed: boolean): Format {
  const capacity = [signed ? 1n - ten(digits) : 0n, ten(digits) - 1n] as const;
  return { digits, scale, signed, coding: PLAIN, size: digits, capacity, isNative: false };
}

/** The longest run of one symbol in a picture that a claim gives. */
const LONGEST_RUN = 99;

/** The format of a picture of S, 9, V and P alone, in an order that COBOL allows. */
export function formatOfPicture(text: string): Format | undefined {
  const picture = readPicture(text);
  if (typeof picture === "string") return undefined;
  const { runs, positions, scale, signed } = picture;
  const isNumber =
    /^S?(?:V?P9|9?V?9|9P?V?)$/.test(runs.map(({ symbol }) => symbol).join("")) &&
    runs.every(({ symbol, count }) => count <= ("SV".includes(symbol) ? 1 : LONGEST_RUN));
  return isNumber ? wholeFormat(positions, scale, signed) : undefined;
}

/** Only a numeric item has a format. */
export function formatOf(named: Item): Format | undefined {
  if (kindOf(named) !== "number") return undefined;
  const item = meant(named);
  const { form, size } = item;
  const { signed } = form;
  const digits = form.carrying.reduce((sum, run) => sum + run.size, 0);
  const plain = wholeFormat(digits, form.scale, signed);
  if (!form.encoding) {
    const { leading = false, separate = false } = inherited(item, "sign") ?? {};
    const coding = `${separate ? "separate" : "zoned"} ${leading} ${size}`;
    return signed ? { ...plain, size, coding } : plain;
  }
  const usage = inherited(item, "usage");
  const coding = `${usage} ${signed} ${size}`;
  if (form.encoding === "P") {
    const { capacity } = wholeFormat(Math.max(2 * size - 1, plain.digits), 0, signed);
    return { ...plain, size, coding, capacity };
  }
  const count = 1n << BigInt(8 * size);
  const capacity = signed ? ([-count / 2n, count / 2n - 1n] as const) : ([0n, count - 1n] as const);
  const isNative = usage !== "binary" || form.picture?.category === "text";
  return { ...plain, size, coding, capacity, isNative };
}

/** The format with the capacity that every compiler has. GnuCOBOL gives a COMP-5 item of two digits one byte, and IBM two. */
export function narrowestOf(format: Format): Format {
  if (!format.coding.startsWith("comp-5") || format.digits > 2) return format;
  return { ...format, capacity: format.signed ? [-128n, 127n] : [0n, 255n] };
}
