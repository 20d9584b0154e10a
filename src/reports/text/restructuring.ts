import { groupedBy } from "../../engine/base/grouped-by.js";
import type { DraftFile } from "../../workspace/drafts/rewrite.js";
import type { Measure, ProgramResult } from "../../workspace/restructure/draft.js";
import { cardiogramView } from "./cardiogram.js";
import { bold, counted, dim, figure, indent, prose, spaced, table, type Doc } from "./doc.js";
import type { Quoter } from "./source.js";

export type Figures = Pick<ProgramResult, "before" | "after" | "flags">;

export function totalOf(results: readonly ProgramResult[]): Figures {
  const sum = (part: (result: ProgramResult) => number): number =>
    results.reduce((total, each) => total + part(each), 0);
  const measure = (when: "before" | "after"): Measure => ({
    goTos: sum((each) => each[when].goTos),
    lines: sum((each) => each[when].lines),
  });
  return { before: measure("before"), after: measure("after"), flags: sum(({ flags }) => flags) };
}

function figuresView(results: readonly ProgramResult[], quoter: Quoter): Doc {
  const cells = ({ before, after, flags }: Figures): string[] => [
    ...[figure(before.goTos), `→ ${figure(after.goTos)}`],
    ...[figure(before.lines), `→ ${figure(after.lines)}`],
    figure(flags),
  ];
  const isQuiet = ({ status, before }: ProgramResult): boolean =>
    status === "unchanged" && before.goTos === 0;
  const quiet = results.filter(isQuiet);
  const quietName =
    quiet.length < results.length
      ? `${figure(quiet.length)} more`
      : counted(quiet.length, "program");
  const rest = quiet.length > 0 ? [[quietName, "", ...cells(totalOf(quiet)), "unchanged"]] : [];
  const rows = results
    .filter((each) => !isQuiet(each))
    .map((each) => [
      each.name,
      dim(quoter.file(each.path)),
      ...cells(each),
      each.status === "changed" ? "" : each.status,
    ]);
  const heading = ["program", "file", "GO TO", "", "lines", "", "flags added"].map(dim);
  const total = results.length > 1 ? [["in all", "", ...cells(totalOf(results))].map(bold)] : [];
  return indent(table([heading, ...rows, ...rest, ...total], [2, 4, 6]));
}

function parametersView({ name, parameters }: ProgramResult): Doc {
  if (!parameters) return [];
  if (parameters.length === 0) return [[`${name} passes no parameters.`]];
  const rows = parameters.map((each) => [each.name, each.mode]);
  return [[bold(`The parameters that ${name} passes`)], ...indent(table(rows))];
}

/** Lines of one file that have one reason stand together. */
function reasonsView({ remarks }: ProgramResult, prefix: string, quoter: Quoter): Doc {
  const groups = groupedBy(remarks, ({ at, reason }) => `${at.file} ${reason}`);
  return [...groups.values()].flatMap((own) => {
    const { at, reason } = own[0]!;
    const lines = [...new Set(own.map((each) => each.at.line))].join(", ");
    return [
      ...prose(`${quoter.file(at.file)}:${lines}`, 76),
      ...indent(prose(prefix + reason, 74)),
    ];
  });
}

function titleOf(results: readonly ProgramResult[]): string {
  const changed = results.filter(({ status }) => status === "changed").length;
  const [only] = results;
  if (results.length > 1) return `Restructured ${changed} of ${counted(results.length, "program")}`;
  return changed > 0
    ? `Restructured ${only!.name}`
    : `There is nothing to change in ${only!.name}.`;
}

/** What was done, and what is left for the user. One program alone gets its cardiogram. */
export function restructuringView(
  results: readonly ProgramResult[],
  drafts: readonly DraftFile[],
  quoter: Quoter,
): Doc {
  const only = results.length === 1 ? results[0] : undefined;
  const remarks = (title: string, isRefused: boolean): Doc => {
    const own = results.filter(({ status }) => (status === "refused") === isRefused);
    const lines = own.flatMap((each) => reasonsView(each, only ? "" : `${each.name}: `, quoter));
    return lines.length > 0 ? [[bold(title)], ...indent(lines)] : [];
  };
  if (only?.status === "refused") return remarks(`${only.name} is left as it is`, true);
  const title = titleOf(results);
  const made = drafts.filter(({ before }) => !before);
  return spaced(
    only?.status === "unchanged" ? [[title]] : [[bold(title)], ...figuresView(results, quoter)],
    made.map(({ path, linesAfter }) => [
      `New: ${quoter.file(path)}, ${counted(linesAfter.length, "line")}.`,
    ]),
    only ? cardiogramView(only.jumps, only.passes) : [],
    ...results.map(parametersView),
    remarks("What stays as it was", false),
    remarks("Programs that are left as they are", true),
  );
}
