/** A record drawn byte by byte, with the views that redefine it beneath. */
import { firstFew } from "../../workspace/base/figures.js";
import { counted } from "../text/doc.js";
import type { Field, RecordLayout } from "../../workspace/report/layouts.js";
import type { Placer } from "../text/source.js";
import { bandsOf, type Band, type Cut } from "./bands.js";
import { markup, type Content, type Markup } from "./markup.js";

const PROGRAMS_NAMED = 3;

const SHORT_YEAR = /WW|AA/;

export const holdsShortYear = ({ views }: RecordLayout): boolean =>
  views.some(({ fields }) => fields.some(({ type }) => SHORT_YEAR.test(type)));

/** Packed and binary bytes do not show their digits, so they take the colour of their field. */
function classOf(letter: string, { holdsYear, type }: Field): string {
  if (/[PBU]/.test(letter) && holdsYear) return SHORT_YEAR.test(type) ? "w" : "y";
  return /[WA]/.test(letter) ? "w" : /[YCK]/.test(letter) ? "y" : letter === "N" ? "n" : "u";
}

function bytesOf(field: Field, letters: string, size: number): Content {
  const shown = [...letters].map(
    (letter) => markup`<b class="${classOf(letter, field)}">${letter}</b>`,
  );
  return [shown, letters.length < size && markup`<b class="u">…</b>`];
}

/** The cells of a row, with an empty one for each gap between its cuts. */
function across(row: readonly Cut[], band: Band, cellsOf: (cut: Cut) => Content): Content {
  return row.map((cut, index) => {
    const gap = cut.from - (row[index - 1]?.to ?? band.from);
    return [gap > 0 && markup`<td colspan="${gap}"></td>`, cellsOf(cut)];
  });
}

function captionsOf(row: readonly Cut[], band: Band): Content {
  const starts = row.filter(({ caption }) => caption !== undefined);
  const spread = starts.map((cut, index) => ({ ...cut, to: starts[index + 1]?.from ?? band.to }));
  const cell = ({ from, to, caption }: Cut): Markup =>
    markup`<td colspan="${to - from}">↳ ${caption}</td>`;
  return starts.length > 0 && markup`<tr class="captions">${across(spread, band, cell)}</tr>`;
}

function groupsOf(row: readonly Cut[], band: Band): Content {
  const runs: Cut[] = [];
  for (const cut of row.filter(({ field }) => field.group)) {
    const last = runs.at(-1);
    const [one, other] = [last?.field.group, cut.field.group];
    const isSame = one?.name === other?.name && one?.offset === other?.offset;
    if (last && isSame && last.to === cut.from) runs[runs.length - 1] = { ...last, to: cut.to };
    else runs.push(cut);
  }
  const cell = ({ from, to, field }: Cut): Markup =>
    markup`<td class="in" colspan="${to - from}">${field.group?.name}</td>`;
  return runs.length > 0 && markup`<tr class="groups">${across(runs, band, cell)}</tr>`;
}

function bandOf(band: Band, edges: readonly number[]): Markup {
  const bytes = ({ field, from, letters }: Cut): Content =>
    letters.map((text, index) => {
      const size = edges[from + index + 1]! - edges[from + index]!;
      return markup`<td class="in${index === 0 && " first"}"><div>${bytesOf(field, text, size)}</div></td>`;
    });
  const name = ({ field, from, to }: Cut): Markup => {
    const title = `${field.name}: ${counted(field.size, "byte")} at ${field.offset}, ${field.type}`;
    const isEncoded = field.holdsYear && /^[PBU]<[^>]*>$/.test(field.type);
    const isContinued = edges[from]! > field.offset;
    return markup`<td class="in${field.holdsYear && " dated"}" colspan="${to - from}" title="${title}">${isContinued && "… "}${field.name}<small>${field.clauses}</small>${isEncoded && markup`<small>${field.type}</small>`}</td>`;
  };
  const rows = band.rows.map(
    (row) => markup`
      ${captionsOf(row, band)}
      <tr class="bytes">${across(row, band, bytes)}</tr>
      <tr class="names">${across(row, band, name)}</tr>
      ${groupsOf(row, band)}`,
  );
  const offsets = edges.slice(band.from, band.to).map((edge) => markup`<th>${edge}</th>`);
  return markup`<table class="band"><tr>${offsets}</tr>${rows}</table>`;
}

/** Unless `inFull`, a run of bands that hold no year is only named. */
export function* layoutOf(
  layout: RecordLayout,
  { isOpen, inFull }: { isOpen: boolean; inFull: boolean },
  place: Placer,
): Generator<Markup> {
  const { name, programs, edges, views, gapAt } = layout;
  const others = programs.length - PROGRAMS_NAMED;
  const facts = [
    counted(edges.at(-1)!, "byte"),
    ...(views.length > 1 ? [counted(views.length - 1, "other view")] : []),
    `in ${firstFew(programs, PROGRAMS_NAMED)}`,
  ];
  yield markup`
    <details class="record"${isOpen && " open"}>
      <summary>
        <code>${name}</code>
        <span class="place">${place(layout)}</span>
        <span class="dim">${facts.join(" · ")}</span>
      </summary>
      <div class="scroll">
        ${others > 0 && markup`<p class="dim where">The same in ${programs.join(", ")}</p>`}
        ${gapAt !== undefined && markup`<p class="warning">An entry at offset ${gapAt} could not be read, so later offsets may be wrong.</p>`}`;
  const bands = bandsOf(layout);
  let skippedFrom: number | undefined;
  for (const [index, band] of bands.entries()) {
    if (inFull || band.holdsYear) {
      yield bandOf(band, edges);
      continue;
    }
    skippedFrom ??= edges[band.from]!;
    if (bands[index + 1]?.holdsYear === false) continue;
    yield markup`<p class="skipped">Offsets ${skippedFrom} to ${edges[band.to]! - 1} hold no known year</p>`;
    skippedFrom = undefined;
  }
  yield markup`</div></details>`;
}

export const LEGEND = markup`
  <p class="legend">
    <span><b class="w">W</b> two-digit year</span>
    <span><b class="y">Y</b> four-digit year</span>
    <span><b class="y">C</b> century</span>
    <span><b class="n">N</b> not a year</span>
    <span><b class="u">?</b> not known</span>
    <span><b class="u">P</b><b class="u">B</b> packed, binary</span>
    <span><b class="u">…</b> bytes left out</span>
  </p>`;
