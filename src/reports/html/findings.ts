/** The findings of the page: a table of their kinds, and each with its source and chains. */
import { groupedBy } from "../../engine/base/grouped-by.js";
import { EXPLANATIONS } from "../../engine/findings/catalogue.js";
import { SEVERITIES, type Explanation } from "../../engine/findings/finding.js";
import type { QuotedLine, ReportedFinding } from "../../workspace/report/finding.js";
import { counted } from "../text/doc.js";
import { tally } from "../text/findings.js";
import { gapText } from "../text/gaps.js";
import { excerptView, fullPlace, originText, type Placer } from "../text/source.js";
import { twinsText } from "../text/wording.js";
import { folded, linesOf, markup, proseOf, type Content, type Markup } from "./markup.js";

/** So many findings of one kind start open. The rest show their message alone. */
const OPEN_OF_A_KIND = 3;
/** More findings of one kind than this are listed under their files. */
const MOST_UNGROUPED = 24;

export interface Kind extends Explanation {
  readonly findings: readonly ReportedFinding[];
}

const rankOf = ({ severity }: Pick<Explanation, "severity">): number =>
  SEVERITIES.indexOf(severity);

/** The gravest come first, both among the kinds and within each. */
export function kindsOf(all: readonly ReportedFinding[]): Kind[] {
  return EXPLANATIONS.flatMap((explanation) => {
    const findings = all
      .filter(({ code }) => code === explanation.code)
      .sort((one, other) => rankOf(one) - rankOf(other));
    return findings[0] ? { ...explanation, severity: findings[0].severity, findings } : [];
  }).sort((one, other) => rankOf(one) - rankOf(other));
}

export function kindsTable(kinds: readonly Kind[]): Markup {
  const rows = kinds.map(
    ({ code, summary, severity, findings }) => markup`
      <tr>
        <td><a href="#${code}"><code>${code}</code></a></td>
        <td>${summary}</td>
        <td class="${severity}">${tally(findings)}</td>
      </tr>`,
  );
  return markup`<table class="list kinds">${rows}</table>`;
}

function chainOf(lines: readonly QuotedLine[], place: Placer): Markup {
  const gap = (omitted: number): Markup => markup`
      <li><span class="place">…</span><span><em>${gapText(omitted)}</em></span></li>`;
  const steps = lines.map(
    (line) => markup`${line.omitted ? gap(line.omitted) : ""}
      <li>
        <span class="place" title="${fullPlace(line)}">${place(line)}</span>
        <span><code>${line.text}</code>${line.note && markup` <em>${line.note}</em>`}</span>
      </li>`,
  );
  return markup`<ol class="chain">${steps}</ol>`;
}

function reasonsOf({ reasons = [] }: ReportedFinding, place: Placer): Content {
  return reasons.map(({ claim, chain }) =>
    chain.length > 0
      ? markup`<h4>${claim} because</h4>${chainOf(chain, place)}`
      : markup`<h4>${claim}</h4>`,
  );
}

function relatedOf({ related }: ReportedFinding, place: Placer): Content {
  const rows = related.map(
    (each) => markup`
      <tr>
        <td class="place" title="${fullPlace(each)}">${place(each)}</td>
        <td><code>${each.source}</code><br>${each.message}</td>
      </tr>`,
  );
  return (
    related.length > 0 &&
    markup`
      <details class="related">
        <summary>${related.length} more with the same cause or in the same statement</summary>
        <table class="list">${rows}</table>
      </details>`
  );
}

function findingOf(finding: ReportedFinding, isOpen: boolean, place: Placer): Markup {
  const { severity, message, program, excerpt, origins } = finding;
  const where = [
    `${fullPlace(finding)}:${finding.column}`,
    ...(program === undefined ? [] : [`in ${program}`]),
    ...origins.map((origin) => originText(origin, place)),
  ];
  const twins = twinsText(finding, place);
  return markup`
    <details class="finding is-${severity}"${isOpen && " open"}>
      <summary>
        <span class="badge ${severity}">${severity}</span>
        <span class="place">${place(finding)}</span>
        <span class="message">${message}</span>
      </summary>
      <div>
        <p class="dim where">${where.join(", ")}</p>
        ${excerpt.length > 0 && markup`<pre>${linesOf(excerptView(excerpt))}</pre>`}
        ${twins && markup`<p>${twins}</p>`}
        ${reasonsOf(finding, place)}
        ${relatedOf(finding, place)}
      </div>
    </details>`;
}

export function* kindSection(kind: Kind, place: Placer): Generator<Markup> {
  const { code, summary, meaning, remedy, findings } = kind;
  yield markup`
    <section id="${code}">
      <h3>${summary} <small><code>${code}</code> · ${counted(findings.length, "finding")}</small></h3>
      <p class="about">${proseOf(meaning)} <strong>${proseOf(remedy)}</strong></p>`;
  const listed = (some: readonly ReportedFinding[], open: number): Iterable<Markup> =>
    folded(some, (finding, index) => [findingOf(finding, index < open, place)]);
  const byFile = [...groupedBy(findings, ({ file }) => file)];
  if (findings.length <= MOST_UNGROUPED || byFile.length === 1) {
    yield* listed(findings, OPEN_OF_A_KIND);
  } else {
    yield* folded(byFile, function* ([file, own], index) {
      yield markup`
        <details class="file"${index === 0 && " open"}>
          <summary><code>${file}</code> <span class="dim">${tally(own)}</span></summary>`;
      yield* listed(own, 1);
      yield markup`</details>`;
    });
  }
  yield markup`</section>`;
}
