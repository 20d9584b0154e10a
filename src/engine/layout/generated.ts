import { recordOf, type Item } from "./item.js";

/** The record that holds the work fields which conversion adds. Later ones have a suffix. */
export const GENERATED_RECORD = "YEAR-CONVERSION";

export const isGenerated = (item: Item): boolean =>
  `${recordOf(item).name}-`.startsWith(`${GENERATED_RECORD}-`);
