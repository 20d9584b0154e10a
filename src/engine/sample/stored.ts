/** What the samples of a session say, in the light of the windows that are stated now. */
import type { Analysis } from "../analysis/analysis.js";
import { yearFieldsOf } from "./fields.js";
import { placementOf, type Placement } from "./placement.js";
import type { FieldTally, Sample } from "./tally.js";

export interface StoredField {
  readonly tally: FieldTally;
  readonly stated?: number;
  /** Absent where the data gives no clue. */
  readonly placement?: Placement;
}

/** The fields of a sample that hold two-digit years. */
export function storedFields(analysis: Analysis, sample: Sample): StoredField[] {
  const record = analysis.estate.programs
    .flatMap(({ items }) => items)
    .find(({ name, entry }) => name === sample.record && entry.at.file === sample.declaredIn);
  const fields = record ? yearFieldsOf(analysis, record) : [];
  return sample.fields
    .filter(({ hasCentury, years }) => !hasCentury && years.length > 0)
    .map((tally) => {
      const stated = fields.find(({ name }) => name === tally.name)?.window;
      return { tally, stated, placement: placementOf(tally, analysis.options.thisYear, stated) };
    });
}
