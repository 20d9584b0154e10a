/** What an operand is, and how it reads as a number or as text. */
import { absolute, number } from "../logic/numbers.js";
import { isWhole } from "../logic/spans.js";
import type { Term } from "../logic/term.js";
import { characters, digits, PLAIN } from "../logic/text.js";
import { bytesAt, numberOfBytes, type Place } from "./places.js";
import type { Storage } from "./storage.js";
import { Unfollowed } from "./unfollowed.js";

export type Datum =
  | { readonly kind: "place"; readonly place: Place }
  /** `size` is how many digits a whole number is written with. */
  | { readonly kind: "number"; readonly term: Term; readonly size?: number }
  | { readonly kind: "text"; readonly term: Term }
  /** A figurative constant or an ALL literal, which is as long as it needs to be. */
  | { readonly kind: "fill"; readonly text: string; readonly isZero: boolean };

export const numeric = (term: Term): Datum => ({ kind: "number", term });

export const isNumeric = (datum: Datum): boolean =>
  datum.kind === "number" ||
  (datum.kind === "fill" && datum.isZero) ||
  (datum.kind === "place" && datum.place.kind === "number");

export const isGroup = (datum: Datum): boolean =>
  datum.kind === "place" && datum.place.kind === "group";

export function checkFollowed({ kind, item }: Place): void {
  if (kind === "other")
    throw new Unfollowed(`${item.name} is floating point, a pointer, an index or national text`);
}

export function numberOf(storage: Storage, datum: Datum): Term {
  if (datum.kind === "number") return datum.term;
  if (datum.kind === "fill" && datum.isZero) return number(0);
  if (datum.kind !== "place") throw new Unfollowed("text stands where a number is needed");
  const { place } = datum;
  checkFollowed(place);
  if (!place.format) throw new Unfollowed(`${place.item.name} is not numeric`);
  return numberOfBytes(bytesAt(storage, place), place.format);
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
  const { place } = datum;
  if (!isRaw) checkFollowed(place);
  if (isRaw || !place.format || (place.format.coding === PLAIN && place.format.scale === 0))
    return bytesAt(storage, place);
  const { digits: count, scale } = place.format;
  if (scale > 0) throw new Unfollowed(`${place.item.name} has decimal places, and is used as text`);
  return digits(absolute(numberOf(storage, datum)), count - scale);
}
