/** Cuts a record into bands that fit across a page, and stacks the views of each band. */
import type { Field, RecordLayout, View } from "../../workspace/report/layouts.js";

/** Widths, in characters of the page's small type. */
const BAND_WIDTH = 175;
const BYTE_WIDTH = 2.6;
const NAME_WIDTH = 13;

/** The part of a field that lies in a band. `from` and `to` count the record's stretches. */
export interface Cut {
  readonly field: Field;
  readonly from: number;
  readonly to: number;
  readonly letters: readonly string[];
  /** The view's caption, on its first cut in this band. */
  readonly caption?: string;
}

export interface Band {
  readonly from: number;
  readonly to: number;
  /** The record's own fields first. Views that do not overlap share a row. */
  readonly rows: readonly (readonly Cut[])[];
  readonly holdsYear: boolean;
}

function boundsOf(widths: readonly number[], mayBreak: (stretch: number) => boolean): number[] {
  const bounds = [0];
  let used = 0;
  widths.forEach((width, stretch) => {
    const limit = mayBreak(stretch) ? BAND_WIDTH * 0.85 : BAND_WIDTH;
    if (used > 0 && used + width > limit) {
      bounds.push(stretch);
      used = 0;
    }
    used += width;
  });
  return [...bounds, widths.length];
}

function stacked(views: readonly (readonly Cut[])[]): Cut[][] {
  const rows: Cut[][] = [];
  views.forEach((cuts, index) => {
    if (cuts.length === 0) return;
    const isFree = (row: readonly Cut[], level: number): boolean =>
      level > 0 && row.at(-1)!.to <= cuts[0]!.from;
    const row = index > 0 ? rows.find(isFree) : undefined;
    if (row) row.push(...cuts);
    else rows.push([...cuts]);
  });
  return rows;
}

export function bandsOf({ edges, views }: RecordLayout): Band[] {
  const stretchAt = new Map(edges.map((edge, index) => [edge, index]));
  const widths = edges.slice(1).map(() => 0);
  const crossed = new Set<number>();
  for (const { offset, letters } of views.flatMap(({ fields }) => fields)) {
    letters.forEach((text, index) => {
      const stretch = stretchAt.get(offset)! + index;
      const width = Math.max((text.length + 1) * BYTE_WIDTH, NAME_WIDTH / letters.length);
      widths[stretch] = Math.max(widths[stretch]!, width);
      if (index > 0) crossed.add(stretch);
    });
  }
  const bounds = boundsOf(widths, (stretch) => !crossed.has(stretch));
  const bandAt = bounds
    .slice(1)
    .flatMap((end, band) => Array<number>(end - bounds[band]!).fill(band));
  const held = bounds.slice(1).map(() => new Map<View, Cut[]>());
  for (const view of views) {
    for (const field of view.fields) {
      const start = stretchAt.get(field.offset)!;
      const end = start + field.letters.length;
      for (let band = bandAt[start]!; band <= bandAt[end - 1]!; band += 1) {
        const [from, to] = [Math.max(start, bounds[band]!), Math.min(end, bounds[band + 1]!)];
        const cuts = held[band]!.get(view) ?? [];
        const letters = field.letters.slice(from - start, to - start);
        cuts.push({
          field,
          from,
          to,
          letters,
          caption: cuts.length === 0 ? view.caption : undefined,
        });
        held[band]!.set(view, cuts);
      }
    }
  }
  return held.map((cuts, band) => {
    const rows = stacked([...cuts.values()]);
    const holdsYear = rows.flat().some(({ field }) => field.holdsYear);
    return { from: bounds[band]!, to: bounds[band + 1]!, rows, holdsYear };
  });
}
