/** What INITIALIZE fills. */
import { extentOf, FILLER, isIndexOrPointer, ownFieldsOf, type Item } from "../layout/item.js";
import { merged, spanOf, type Place, type Span } from "./place.js";

const isPassedOver = (item: Item): boolean => item.name === FILLER || isIndexOrPointer(item);

/** The elementary items that it fills: all but FILLER, redefinitions, indexes and pointers. */
export function fieldsInitialized(item: Item): Item[] {
  const fields = ownFieldsOf(item);
  if (fields.length > 0) return fields.flatMap(fieldsInitialized);
  return isPassedOver(item) ? [] : [item];
}

/** The bytes of those fields. A table counts in full only where each occurrence is filled whole. */
export function bytesInitialized(item: Item): Span[] {
  const fields = ownFieldsOf(item);
  if (fields.length === 0) return isPassedOver(item) ? [] : [spanOf(item)];
  const spans = fields.flatMap((field) => {
    const first = bytesInitialized(field);
    const isWhole = first[0]?.from === field.offset && first[0].to === field.offset + field.size;
    return isWhole ? [spanOf({ offset: field.offset, size: extentOf(field) })] : first;
  });
  return merged(spans);
}

/** The word after REPLACING that picks a field out. */
export function categoryOf({ item, modifier }: Pick<Place, "item" | "modifier">): string {
  const { form, entry } = item.renames && !item.renames.through ? item.renames.from : item;
  if (form.encoding === "U" && form.category === "text") return "NATIONAL";
  if (modifier) return "ALPHANUMERIC";
  switch (form.category) {
    case "group":
    case "text":
      return form.picture?.isAlphabetic ? "ALPHABETIC" : "ALPHANUMERIC";
    case "edited-text":
      return form.encoding === "U" ? "NATIONAL-EDITED" : "ALPHANUMERIC-EDITED";
    case "edited-number":
      return "NUMERIC-EDITED";
    case "number":
    case "machine":
      return entry.blankWhenZero && !form.encoding ? "NUMERIC-EDITED" : "NUMERIC";
  }
}
