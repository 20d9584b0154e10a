/** Every window as a bar along one axis of years, with a line at this year. */
import { rangeText } from "../text/chart.js";
import { disagreementLine, fateOf, KINDS } from "../text/windows.js";
import type { ReportedTimeline, ReportedWindow } from "../../workspace/report/timeline.js";
import { fullPlace, type Placer } from "../text/source.js";
import { folded, linesOf, markup, type Markup } from "./markup.js";

const MOST_LABELS = 8;
const STEPS = [10, 20, 25, 50, 100, 200, 500, 1000, 2000];

interface Scale {
  readonly ticks: readonly number[];
  /** The share of the axis, in per cent, that lies before the start of a year. */
  readonly at: (year: number) => number;
}

function scaleOf(entries: readonly ReportedWindow[], thisYear: number): Scale {
  const years = [thisYear, ...entries.flatMap(({ span }) => (span ? [span.first, span.last] : []))];
  const least = years.reduce((one, other) => Math.min(one, other));
  const most = years.reduce((one, other) => Math.max(one, other)) + 1;
  const step = STEPS.find((each) => (most - least) / each <= MOST_LABELS) ?? STEPS.at(-1)!;
  const [first, last] = [Math.floor(least / step) * step, Math.ceil(most / step) * step];
  return {
    ticks: Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step),
    at: (year) => (100 * (year - first)) / (last - first),
  };
}

const share = (value: number): string => `${value.toFixed(2)}%`;

export function* timelineSection(
  timeline: ReportedTimeline,
  thisYear: number,
  place: Placer,
): Generator<Markup> {
  const { entries, disagreements } = timeline;
  if (entries.length === 0) {
    yield markup`<p class="about">No window and no constant century is found among the years that are known.</p>`;
    return;
  }
  const { ticks, at } = scaleOf(entries, thisYear);
  const now = markup`<i class="now" style="left:${share(at(thisYear + 0.5))}"></i>`;
  const labels = ticks.map((year) => markup`<span style="left:${share(at(year))}">${year}</span>`);
  yield markup`
    <p class="about">Each bar is the years that two digits are read as. The soonest to run out come first, and the upright line is ${thisYear}.</p>
    <div class="scroll"><table class="list timeline">
      <tr><th></th><th>Year and place</th><th><div class="axis">${labels}</div></th><th>Outlook</th></tr>`;
  const disputed = new Set(disagreements.flatMap(({ between }) => between));
  for (const [index, entry] of entries.entries()) {
    const { span, slides, subject, kind, text } = entry;
    const hasFailed = span && (thisYear > span.last || thisYear < span.first);
    const bar =
      span &&
      markup`<span class="bar${hasFailed && " failed"}" style="left:${share(at(span.first))};width:${share(at(span.last + 1) - at(span.first))}">${rangeText(span)}${slides && " →"}</span>`;
    yield markup`
      <tr>
        <td class="number">${disputed.has(index) && "≠ "}${index + 1}</td>
        <td title="${fullPlace(entry)}: ${text}"><code>${subject}</code><br><span class="place">${place(entry)}</span> <span class="dim">${KINDS[kind]}</span></td>
        <td class="track">${bar}${now}</td>
        <td>${span ? linesOf([fateOf(span, slides, thisYear)]) : "pivot set at run time"}</td>
      </tr>`;
  }
  yield markup`</table></div>`;
  yield* folded(disagreements, (each) => [
    markup`<p class="dispute">${linesOf([disagreementLine(timeline, each)])}</p>`,
  ]);
}
