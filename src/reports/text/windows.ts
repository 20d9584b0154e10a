import { twoDigits, yearIn, type Span } from "../../engine/types/window.js";
import type { Disagreement, Timeline, TimelineEntry } from "../../engine/forecast/timeline.js";
import { Axis, rangeText } from "./chart.js";
import { atMost, counted, dim, hint, spaced, table, type Doc, type Line } from "./doc.js";
import type { Quoter } from "./source.js";

const MOST_ROWS = 30;

export const KINDS: Readonly<Record<TimelineEntry["kind"], string>> = {
  "hand-coded": "hand-coded",
  constant: "constant century",
  stated: "stated",
  intrinsic: "intrinsic",
};

/** When a window first reads the current year wrongly. */
export function fateOf(span: Span, slides: boolean, thisYear: number): Line {
  if (thisYear > span.last) return [{ text: `failed in ${span.last + 1}`, style: "error" }];
  if (thisYear < span.first) return [{ text: `wrong until ${span.first}`, style: "error" }];
  if (slides) return [`slides, ${counted(span.last - thisYear, "year")} ahead`];
  return [`fails from ${span.last + 1}`];
}

/** 30, 31 and 32 as `30–32`. */
function runsOf(digits: readonly number[]): string {
  const starts = digits.filter((each) => !digits.includes(each - 1));
  const ends = digits.filter((each) => !digits.includes(each + 1));
  return starts
    .map((start, index) => [...new Set([start, ends[index]!])].map(twoDigits).join("–"))
    .join(" and ");
}

export function disagreementLine(
  { entries }: { readonly entries: readonly Pick<TimelineEntry, "span">[] },
  { between, item, digits }: Disagreement,
): Line {
  const [one, other] = between.map((index) => yearIn(entries[index]!.span!.first, digits[0]!));
  return [
    { text: `≠ ${between[0] + 1} and ${between[1] + 1} disagree`, style: "warning" },
    ` about ${item} for ${runsOf(digits)}: ${twoDigits(digits[0]!)} is ${one} to one, ${other} to the other.`,
  ];
}

export function windowsView(timeline: Timeline, quoter: Quoter, showsAll: boolean): Doc {
  const { entries, disagreements, thisYear } = timeline;
  if (entries.length === 0) {
    return [
      ["No window and no constant century is found among the years that are known."],
      ...hint("`suggest` proposes seeds, which make more years known."),
    ];
  }
  const axis = new Axis(
    entries.flatMap(({ span }) => span ?? []),
    thisYear,
  );
  const disputed = new Set(disagreements.flatMap(({ between }) => between));
  const [head, ...bars] = table(
    [
      ["", dim(axis.labels()), dim(`● ${thisYear}`)],
      ...entries.map(({ span, slides }, index) => [
        `${disputed.has(index) ? "≠ " : ""}${index + 1}`,
        axis.bar(span, slides),
        span ? rangeText(span) : "",
        span ? fateOf(span, slides, thisYear) : "pivot set at run time",
      ]),
    ],
    [0],
  );
  const margin = " ".repeat(`${entries.length}`.length + (disputed.size > 0 ? 4 : 2));
  const rows = entries.flatMap(({ site, subject, kind }, index): Doc => [
    bars[index]!,
    [margin, `${quoter.place(site.at)}  ${subject}, `, dim(KINDS[kind])],
  ]);
  const most = showsAll ? Infinity : MOST_ROWS;
  const hidden = entries.length - most;
  const disputes = disagreements.map((each) => disagreementLine(timeline, each));
  return spaced(
    [
      head!,
      ...rows.slice(0, 2 * most),
      ...(hidden > 0 ? hint(`… and ${hidden} more: \`windows all\``) : []),
    ],
    atMost(disputes, most, "windows all"),
    hint("`try 30 50 70` sets other pivots side by side."),
  );
}
