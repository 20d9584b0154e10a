/** Choices of window, side by side. */
import { totalOf } from "../../engine/sample/placement.js";
import type { StoredField } from "../../engine/sample/stored.js";
import type { Dependent } from "../../engine/forecast/answers.js";
import { choiceName, spanOf } from "../../engine/types/window.js";
import { Axis, rangeText } from "../../reports/text/chart.js";
import {
  bold,
  counted,
  dim,
  figure,
  hint,
  indent,
  prose,
  spaced,
  table,
  type Doc,
} from "../../reports/text/doc.js";
import { misplacedView } from "./sample.js";
import type { Quoter } from "../../reports/text/source.js";
import { fateOf } from "../../reports/text/windows.js";

export interface WindowChoices {
  readonly windows: readonly number[];
  readonly thisYear: number;
  readonly dependents: readonly Dependent[];
  /** Absent before any sample. */
  readonly stored?: readonly StoredField[];
}

const MOST_STATEMENTS = 8;
const NOUNS: Readonly<Record<Dependent["kind"], string>> = {
  comparison: "comparison",
  sum: "sum",
  window: "hand-coded window",
};

function chartView({ windows, thisYear, stored = [] }: WindowChoices): Doc {
  const spans = windows.map((window) => spanOf(window, thisYear));
  const placements = stored.flatMap(({ placement }) => placement ?? []);
  const axis = new Axis([...spans, ...placements.map(({ span }) => span)], thisYear);
  return table([
    ["", dim(axis.labels()), dim(`● ${thisYear}`)],
    ...windows.map((window, index) => [
      bold(choiceName(window)),
      axis.bar(spans[index], window < 0),
      rangeText(spans[index]!),
      fateOf(spans[index]!, window < 0, thisYear),
    ]),
    ...placements.map(({ name, years, span }) => [
      name,
      axis.histogram(years),
      rangeText(span),
      dim(`${figure(totalOf(years))} stored`),
    ]),
  ]);
}

function answersView(
  { windows, dependents }: WindowChoices,
  quoter: Quoter,
  showsAll: boolean,
): Doc {
  if (dependents.length === 0) return [["No comparison or sum changes its answer."]];
  const shown = showsAll ? dependents : dependents.slice(0, MOST_STATEMENTS);
  const [head, ...rows] = table([
    [dim("years"), dim("as written"), ...windows.map((window) => dim(choiceName(window)))],
    ...shown.flatMap(({ examples }) =>
      examples.map(({ question, asWritten, answers }) => [question, asWritten, ...answers]),
    ),
  ]);
  const kinds = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const count = dependents.filter((each) => each.kind === kind).length;
    return count > 0 ? counted(count, noun) : [];
  });
  const hidden = dependents.length - shown.length;
  return [
    ...prose(`Answers change in ${kinds.join(", ")}. Months and days are taken as equal.`),
    ...indent([head!], 4),
    ...shown.flatMap(({ site, examples }) => [
      [`  ${quoter.place(site.at)}  `, quoter.text(site)],
      ...indent(rows.splice(0, examples.length), 4),
    ]),
    ...(hidden > 0 ? hint(`… and ${hidden} more: put \`all\` after the command.`) : []),
  ];
}

export function tryView(choices: WindowChoices, quoter: Quoter, showsAll: boolean): Doc {
  const { windows, thisYear, stored } = choices;
  const data = !stored
    ? []
    : stored.length === 0
      ? [["No sampled field takes this window."]]
      : misplacedView(stored, windows, thisYear);
  return spaced(
    chartView(choices),
    data,
    answersView(choices, quoter, showsAll),
    stored ? [] : hint("After `sample FILE RECORD`, this also counts the stored years that move."),
  );
}
