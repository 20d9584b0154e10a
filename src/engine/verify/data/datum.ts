/** An operand once it has been read: a region or a value. How it counts as a number, or as text. */
import { absolute, number } from "../logic/numbers.js";
import { isWhole } from "../logic/bounds.js";
import type { Term } from "../logic/term.js";
import { characters, digits, PLAIN } from "../logic/text.js";
import { bytesAt, numberOfBytes, type Region } from "./regions.js";
import type { Storage } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

export type Datum =
  | { readonly kind: "region"; readonly region: Region }
  /** `size` is how many digits a whole number is written with. */
  | { readonly kind: "number"; readonly term: Term; readonly size?: number }
  | { readonly kind: "text"; readonly term: Term }
  /** A figurative constant or an ALL literal, which is as long as it needs to be. */
  | { readonly kind: "fill"; readonly text: string; readonly isZero: boolean };

export const held = (region: Region): Datum => ({ kind: "region", region });

export const regionIn = (datum: Datum): Region | undefined =>
  datum.kind === "region" ? datum.region : undefined;

export const SPACES: Datum = { kind: "fill", text: " ", isZero: false };
export const ZERO: Datum = { kind: "fill", text: "0", isZero: true };

export const numeric = (term: Term): Datum => ({ kind: "number", term });

export const isNumeric = (datum: Datum): boolean =>
  datum.kind === "number" ||
  (datum.kind === "fill" && datum.isZero) ||
  regionIn(datum)?.kind === "number";

export const isGroup = (datum: Datum): boolean => regionIn(datum)?.kind === "group";

export function checkFollowed({ kind, item }: Region): void {
  if (kind === "other")
    throw new Unfollowed(`${item.name} is floating point, a pointer, an index or national text`);
}

export function numberOf(storage: Storage, datum: Datum): Term {
  if (datum.kind === "number") return datum.term;
  if (datum.kind === "fill" && datum.isZero) return number(0);
  if (datum.kind !== "region") throw new Unfollowed("text stands where a number is needed");
  const { region } = datum;
  checkFollowed(region);
  if (!region.format) throw new Unfollowed(`${region.item.name} is not numeric`);
  return numberOfBytes(bytesAt(storage, region), region.format);
}

export const filled = (text: string, size: number, from = 0): Term =>
  characters(text.repeat(Math.ceil((from + size) / text.length)).slice(from, from + size));

/** A whole number gives its digits, without its sign. Beside a group, it gives its bytes as they are. */
export function textOf(storage: Storage, datum: Datum, size: number, isRaw: boolean): Term {
  if (datum.kind === "text") return datum.term;
  if (datum.kind === "fill") return filled(datum.text, size);
  if (datum.kind === "number") {
    if (!datum.size || !isWhole(datum.term.shape))
      throw new Unfollowed("a computed number or a fraction is used as text");
    return digits(absolute(datum.term), datum.size);
  }
  const { region } = datum;
  if (!isRaw) checkFollowed(region);
  if (isRaw || !region.format || (region.format.coding === PLAIN && region.format.scale === 0))
    return bytesAt(storage, region);
  const { digits: count, scale } = region.format;
  if (scale > 0)
    throw new Unfollowed(`${region.item.name} has decimal places, and is used as text`);
  return digits(absolute(numberOf(storage, datum)), count - scale);
}
