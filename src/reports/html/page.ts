/** One page that needs nothing else: no network, no font and no script. */
import { membersOf, SEVERITIES } from "../../engine/findings/finding.js";
import { byText } from "../../engine/findings/grouping.js";
import type { Report } from "../../workspace/report/report.js";
import { counted, figure } from "../text/doc.js";
import type { Renderer } from "../text/renderer.js";
import { ShortNames, type Placer } from "../text/source.js";
import { baselineText, coverage, headline } from "../text/wording.js";
import { kindSection, kindsOf, kindsTable } from "./findings.js";
import { holdsShortYear, layoutOf, LEGEND } from "./layouts.js";
import { folded, Markup, markup } from "./markup.js";
import { STYLE } from "./style.js";
import { timelineSection } from "./timeline.js";
import manifest from "../../../package.json" with { type: "json" };

const GENERATOR = '<meta name="generator" content="yearglass';
/** A second guard behind the escaping: the browser may run nothing and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const OPEN_RECORDS = 3;

function opening(report: Report): Markup {
  const { findings, programs, baseline, timeline, layouts, thisYear } = report;
  const figures = SEVERITIES.map((severity) => {
    const count = findings.filter((each) => each.severity === severity).length;
    const [figure, noun] = counted(count, severity).split(" ");
    return markup`<li class="${count > 0 && severity}"><b>${figure}</b> ${baseline && "new "}${noun}</li>`;
  });
  const link = (id: string, text: string, count: number): Markup =>
    markup`<a href="#${id}">${text} <small>${figure(count)}</small></a>`;
  return markup`
    <!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      ${new Markup(GENERATOR)} ${manifest.version}">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>yearglass: ${headline(report)}</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
    <nav>
      <a class="brand" href="#top">yearglass</a>
      ${link("findings", "Findings", findings.length)}
      ${timeline && link("windows", "Windows", timeline.entries.length)}
      ${layouts && link("records", "Records", layouts.length)}
      ${link("programs", "Programs", programs.length)}
    </nav>
    <main>
      <h1>Two-digit years in ${counted(programs.length, "program")}</h1>
      <p class="about">${headline(report)}; ${coverage(report)}. A date is checked only if a seed reaches it. Windows are judged as of ${thisYear}.</p>
      ${baseline && markup`<p class="about">${baselineText(baseline)}.</p>`}
      <ul class="figures">${figures}</ul>`;
}

function* recordsSection({ layouts, programs }: Report, place: Placer): Generator<Markup> {
  if (!layouts) return;
  const inFull = programs.some(({ units }) => units);
  const which = inFull ? "Every record" : "Each record that holds a year";
  yield markup`<h2 id="records">Records</h2>`;
  yield layouts.length > 0
    ? markup`<p class="about">${which}, with a letter to a byte and offsets from 0. Views that redefine it lie beneath.</p>${LEGEND}`
    : markup`<p class="about">No record is known to hold a year.</p>`;
  const sorted = layouts.toSorted((one, other) => byText(one.name, other.name));
  const groups = [
    ["With a two-digit year", sorted.filter(holdsShortYear)],
    [
      "With centuries or four-digit years only",
      sorted.filter((each) => each.holdsYear && !holdsShortYear(each)),
    ],
    ["With no known year", sorted.filter(({ holdsYear }) => !holdsYear)],
  ] as const;
  for (const [rank, [title, group]] of groups.filter(([, each]) => each.length > 0).entries()) {
    yield markup`<h3>${title} <small>${counted(group.length, "record")}</small></h3>`;
    yield* folded(group, (layout, index) =>
      layoutOf(layout, { isOpen: rank === 0 && index < OPEN_RECORDS, inFull }, place),
    );
  }
}

function* programsSection({ programs, findings }: Report): Generator<Markup> {
  const counts = new Map<string, number>();
  for (const finding of findings) {
    // A fault of reading has no program, and belongs to the file that it was met in.
    const keys = membersOf(finding).map(({ program = "", programFile, origins, file }) =>
      [programFile ?? origins.at(-1)?.file ?? file, program].join("\0"),
    );
    for (const key of new Set(keys)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  yield markup`
    <h2 id="programs">Programs</h2>
    <div class="scroll"><table class="list programs">
      <tr><th>Program</th><th>File</th><th>Read</th><th>Findings</th><th>Comparisons and sums</th><th>On unknown types</th></tr>`;
  for (const { name, file, complete, operations } of programs) {
    const count = (counts.get(`${file}\0${name}`) ?? 0) + (counts.get(`${file}\0`) ?? 0);
    yield markup`
      <tr>
        <td><code>${name}</code></td>
        <td class="place">${file}</td>
        <td>${complete ? "in full" : markup`<span class="error">in part</span>`}</td>
        <td>${count}</td><td>${operations.total}</td><td>${operations.unknown}</td>
      </tr>`;
  }
  yield markup`</table></div>`;
}

function* partsOf(report: Report): Generator<Markup> {
  const { findings, timeline, thisYear, baseline } = report;
  const { place } = new ShortNames(report.sources);
  const kinds = kindsOf(findings);
  yield opening(report);
  yield markup`<h2 id="findings">Findings</h2>`;
  yield kinds.length > 0
    ? kindsTable(kinds)
    : markup`<p class="about">Nothing ${baseline && "new "}is found.</p>`;
  for (const kind of kinds) yield* kindSection(kind, place);
  if (timeline) {
    yield markup`<h2 id="windows">Windows</h2>`;
    yield* timelineSection(timeline, thisYear, place);
  }
  yield* recordsSection(report, place);
  yield* programsSection(report);
  yield markup`</main></body></html>`;
}

export const renderer: Renderer = {
  needs: { layouts: true, timeline: true, reasons: true },
  *render(report) {
    for (const { text } of partsOf(report)) yield `${text}\n`;
  },
  recognises: (head) => head.startsWith("<!doctype html>") && head.includes(GENERATOR),
};
