/** How each elementary item holds its value. */
import type { DataEntry } from "../../../grammar/index.js";
import { wordsOn } from "../../layout/wording.js";
import { lineage, type Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { ten } from "../logic/spans.js";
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

export function kindOf({ file }: Program, item: Item): Kind {
  const { form, entry } = meant(item);
  if (form.category === "machine" || form.encoding === "U") return "other";
  if (form.category === "group" || form.category === "text") return form.category;
  const isBlanked = !form.encoding && wordsOn(file, entry).includes("BLANK");
  return form.category === "number" && !isBlanked ? "number" : "edited";
}

function wholeFormat(digits: number, scale: number, signed: boolean): Format {
  const capacity = [signed ? 1n - ten(digits) : 0n, ten(digits) - 1n] as const;
  return { digits, scale, signed, coding: PLAIN, size: digits, capacity, isNative: false };
}

/** For a picture of S, 9, V and P alone. */
export function formatOfPicture(picture: string): Format | undefined {
  const spelt = picture.replace(/(.)\((\d{1,2})\)/g, (_, symbol: string, count: string) =>
    symbol.repeat(Number(count)),
  );
  const [, sign, lead = "", whole = "", trail = "", decimals = ""] =
    /^(S?)(?:V?(P+))?(9*)(P*)V?(9*)$/.exec(spelt) ?? [];
  const digits = whole.length + decimals.length;
  const scale = lead ? lead.length + digits : decimals.length - trail.length;
  return digits > 0 ? wholeFormat(digits, scale, sign === "S") : undefined;
}

/** Of a numeric item. */
export function formatOf(program: Program, named: Item): Format {
  const item = meant(named);
  const { form, size, entry } = item;
  const signed = entry.picture
    ? entry.picture.text.startsWith("S")
    : !wordsOn(program.file, entry).includes("UNSIGNED");
  const plain = wholeFormat(
    form.carrying.reduce((sum, run) => sum + run.size, 0),
    form.scale,
    signed,
  );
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
  return {
    ...plain,
    size,
    coding,
    capacity,
    isNative: usage !== "binary" || /X/.test(entry.picture?.text ?? ""),
  };
}

/** What every compiler has room for. GnuCOBOL gives a COMP-5 item of two digits one byte, and IBM two. */
export function narrowestOf(format: Format): Format {
  if (!format.coding.startsWith("comp-5") || format.digits > 2) return format;
  return { ...format, capacity: format.signed ? [-128n, 127n] : [0n, 255n] };
}

const heads = new WeakMap<Program, string>();

/** The words before the data division, here and in the programs around, for clauses that the tree does not keep. */
export function headOf(program: Program): string {
  if (!heads.has(program)) {
    const { name, entries, headers } = program.unit;
    const end = headers.find(({ text }) => /^(?:DATA|PROCEDURE)$/.test(text)) ?? entries[0] ?? name;
    heads.set(program, wordsOn(program.file, { at: name.at, end: end.at }).join(" "));
  }
  return `${heads.get(program)} ${program.outer ? headOf(program.outer) : ""}`;
}

export const mentions = (program: Program, clause: RegExp): boolean => clause.test(headOf(program));
