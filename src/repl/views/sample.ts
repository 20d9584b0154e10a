/** The years that a data file holds, and what windows would make of them. */
import {
  longestLasting,
  misplacedBy,
  totalOf,
  WEIGHT_OF_FUTURE,
  type Gap,
  type Placement,
} from "../../engine/sample/placement.js";
import type { StoredField } from "../../engine/sample/stored.js";
import type { FieldTally, Sample } from "../../engine/sample/tally.js";
import { choiceName, spanOf, twoDigits, windowName } from "../../engine/types/window.js";
import { Axis, rangeText, sparkline } from "../../reports/text/chart.js";
import {
  apart,
  bold,
  counted,
  dim,
  figure,
  hint,
  indent,
  prose,
  spaced,
  table,
  wrap,
  type Doc,
} from "../../reports/text/doc.js";

const DIGITS_AXIS = "00        20        40        60        80      99";
const [EARLIEST_YEAR, LATEST_YEAR] = [1601, 2999];

const gapText = ({ from, size }: Gap): string =>
  size === 1 ? twoDigits(from) : `${twoDigits(from)}–${twoDigits(from + size - 1)}`;

function headline({ path, record, records, framing: { charset, length } }: Sample): Doc {
  const form = length === "lines" ? "text lines" : `${length} bytes each`;
  return [
    [`${path}: ${counted(records, "record")} of ${record}, ${charset.toUpperCase()}, ${form}.`],
  ];
}

function faultsView({ badRecords, records, faults }: Sample): Doc {
  if (badRecords === 0) return [];
  const unnamed = badRecords - faults.length;
  return [
    [{ text: counted(badRecords, "bad record"), style: "warning" }, ":"],
    ...indent(faults.map(({ record, why }) => [`record ${figure(record)}: ${why}`])),
    ...(unnamed > 0 ? [[dim(`  … and ${figure(unnamed)} more`)]] : []),
    ...(2 * badRecords > records
      ? hint("Is this the file's layout? If so, add `ascii`, `ebcdic`, `lines` or `fixed LENGTH`.")
      : []),
  ];
}

function countsLine({ name, years, sentinels, unreadable, negative, hasCentury }: FieldTally): Doc {
  const counts = [
    counted(totalOf(years), hasCentury ? "full year" : "two-digit year"),
    ...Object.entries(sentinels).map(([kind, count]) => `${figure(count)} all ${kind}`),
    ...(negative > 0 ? [`${figure(negative)} with a minus sign`] : []),
    ...(unreadable > 0 ? [`${figure(unreadable)} unreadable`] : []),
  ];
  return [[bold(name), `: ${counts.join(", ")}`]];
}

function fullYearsView({ years }: FieldTally, thisYear: number): Doc {
  const real = years.filter(([year]) => year >= EARLIEST_YEAR && year <= LATEST_YEAR);
  const odd = years.filter(([year]) => year < EARLIEST_YEAR || year > LATEST_YEAR);
  const example = String(odd[0]?.[0]).padStart(4, "0");
  const oddities =
    odd.length > 0
      ? prose(
          `${figure(totalOf(odd))} of them, such as ${example}, cannot be years: the data may not have the type that the programs give it.`,
          76,
        )
      : [];
  if (real.length === 0) return oddities;
  const span = { first: real[0]![0], last: real.at(-1)![0] };
  const axis = new Axis([span], thisYear);
  return [[axis.histogram(real), `  ${rangeText(span)}`], [dim(axis.labels())], ...oddities];
}

function verdictOn(first: number, thisYear: number): string {
  const last = first + 99;
  return `${choiceName(first)} (${first}–${last}), which ${last < thisYear ? "has run out" : `fails from ${last + 1}`}`;
}

function shortYearsView({ tally, stated, placement }: StoredField, thisYear: number): Doc {
  const counts = Array<number>(50).fill(0);
  for (const [digits, count] of tally.years) counts[Math.floor(digits / 2)]! += count;
  const chart = [[sparkline(counts)], [dim(DIGITS_AXIS)]];
  if (!placement) {
    const text = "All hundred values occur, so there is no gap to put a pivot in: no pivot fits.";
    return [...chart, ...prose(text, 76)];
  }
  const { span, gap, rival } = placement;
  const first = longestLasting([placement], thisYear);
  const sentences = [
    gap
      ? `Taken as ${rangeText(span)}, since none is ${gapText(gap)}.`
      : `Taken as ${rangeText(span)}, by ${windowName(stated!)}, which is stated.`,
    ...(rival ? [`That is doubtful: none is ${gapText(rival)} either.`] : []),
    first === undefined ? "No pivot fits." : `Longest lasting: ${verdictOn(first, thisYear)}.`,
  ];
  return [...chart, ...sentences.flatMap((each) => prose(each, 76))];
}

function misplacedCell(placement: Placement | undefined, window: number, thisYear: number): string {
  if (!placement) return "not known";
  const years = misplacedBy(placement, spanOf(window, thisYear));
  if (years.length === 0) return "0";
  return `${figure(totalOf(years))} (${rangeText({ first: years[0]![0], last: years.at(-1)![0] })})`;
}

/** How many stored years each window would read a century off, and what that rests on. */
export function misplacedView(
  stored: readonly StoredField[],
  windows: readonly number[],
  thisYear: number,
): Doc {
  const total = stored.reduce((sum, { tally }) => sum + totalOf(tally.years), 0);
  const isGuessed = stored.some(({ stated }) => stated === undefined);
  const basis = `Two digits do not say their century. Each field is taken to start after the widest gap in its years, in the century that keeps it nearest to ${thisYear}; a year ahead counts as ${WEIGHT_OF_FUTURE} back. If you know better, state it: window 1930 ITEM.`;
  return [
    [`Stored years that would be misplaced by a century, of ${figure(total)}:`],
    ...indent(
      table([
        ["", ...stored.map(({ tally }) => dim(tally.name))],
        ...windows.map((window) => [
          choiceName(window),
          ...stored.map(({ placement }) => misplacedCell(placement, window, thisYear)),
        ]),
      ]),
    ),
    ...(isGuessed ? wrap(basis).map((line) => [dim(line)]) : []),
  ];
}

function conclusionView(stored: readonly StoredField[], thisYear: number): Doc {
  const placements = stored.flatMap(({ placement }) => placement ?? []);
  const gapless = stored.find(({ placement }) => !placement);
  if (gapless)
    return prose(`No pivot fits: ${gapless.tally.name} has no gap, and needs its century stored.`);
  const first = longestLasting(placements, thisYear);
  if (first !== undefined)
    return prose(
      `Of the pivots that misplace none, the longest lasting is ${verdictOn(first, thisYear)}.`,
    );
  const span = {
    first: Math.min(...placements.map((each) => each.span.first)),
    last: Math.max(...placements.map((each) => each.span.last)),
  };
  return prose(
    `No one pivot fits: the years span ${rangeText(span)}, which is over a hundred. Give fields windows of their own, as in window ${span.first} ${placements.find((each) => each.span.first === span.first)!.name}, or expand them.`,
  );
}

export function sampleView(
  sample: Sample,
  stored: readonly StoredField[],
  windows: readonly number[],
  thisYear: number,
): Doc {
  const fields = sample.fields.map((tally) => {
    const short = stored.find((each) => each.tally === tally);
    const detail = short ? shortYearsView(short, thisYear) : fullYearsView(tally, thisYear);
    return [...countsLine(tally), ...indent(detail)];
  });
  const open = stored.filter(({ stated }) => stated === undefined);
  return spaced(
    headline(sample),
    faultsView(sample),
    apart(fields),
    open.length > 0 ? misplacedView(open, windows, thisYear) : [],
    open.length > 0 ? conclusionView(open, thisYear) : [],
  );
}
